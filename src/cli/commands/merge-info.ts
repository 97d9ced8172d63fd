import type { Command } from 'commander';
import { mergeInfoFiles } from '../../project/info-files.ts';
import { addManualFlags, type ManualFlags, openManual } from '../options.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command
    .description('merge .info files into one index')
    .argument('[files...]', 'the .info files')
    .option('-o, --output <file>', 'the merged index (default: Info/Master.info)');
  addManualFlags(command).action((files: string[], flags: ManualFlags & { output?: string }) => {
    mergeInfoFiles(openManual(session, flags, { tool: 'Merge-Info' }), files, flags.output);
  });
}
