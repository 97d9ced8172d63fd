import type { Command } from 'commander';
import { extractSignatureFiles } from '../../project/signature-files.ts';
import { addManualFlags, type ManualFlags, openManual } from '../options.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command
    .description('write the signatures that sources document, as SML')
    .argument('[sources...]', 'ML-Doc/x.mldoc, ML-Doc/x or ML-Doc/x.adoc')
    .option('--dir <dir>', 'the output folder (default: Sigs)')
    .option('--comments', 'add the descriptions, as doc comments');
  addManualFlags(command).action(
    async (sources: string[], flags: ManualFlags & { dir?: string; comments?: boolean }) => {
      await extractSignatureFiles(openManual(session, flags, { tool: 'Extract-Sig' }), sources, flags);
    },
  );
}
