import type { Command } from 'commander';
import { extractInfoFiles } from '../../project/info-files.ts';
import { addManualFlags, type ManualFlags, openManual } from '../options.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command
    .description('write the .info index of each source')
    .argument('[sources...]', 'ML-Doc/x.mldoc or ML-Doc/x')
    .option('--dir <dir>', 'the output folder (default: Info)');
  addManualFlags(command).action((sources: string[], flags: ManualFlags & { dir?: string }) => {
    extractInfoFiles(openManual(session, flags, { tool: 'Extract-Info' }), sources, flags.dir);
  });
}
