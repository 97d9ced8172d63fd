import type { Command } from 'commander';
import { type MakefileOptions, writeMakefile } from '../../project/make/makefile.ts';
import { openManual } from '../options.ts';
import type { Session } from '../session.ts';
import { readStandardInput } from '../terminal.ts';

export function define(command: Command, session: Session): void {
  command
    .description('write a Makefile for a list of sources')
    .argument('[list]', 'one source a line, perhaps marked !html or !tex (default: standard input)')
    .option('--bin <dir>', 'the folder of the commands (default: that of this one)')
    .option('--mldoc <dir>', 'the folder of sources (default: ML-Doc)')
    .option('--html <dir>', 'the folder for pages (default: HTML)')
    .option('--info <dir>', 'the folder for .info files (default: Info)')
    .option('--latex <dir>', 'the folder for LaTeX (default: Hardcopy)')
    .option('--proof <dir>', 'the folder for proofs (default: Proof)')
    .option('--sigs <dir>', 'the folder for signatures (default: Sigs)')
    .option('--template <file>', 'one more file whose change rebuilds everything')
    .option('--root <name>', 'have "make Hardcopy" turn NAME.tex, in the LaTeX folder, into NAME.pdf')
    .action((path: string | undefined, flags: MakefileOptions & { mldoc?: string }) => {
      const manual = openManual(session, flags, {});
      const list = path === undefined ? readStandardInput() : manual.files.require(path, 'correct the path');
      writeMakefile(manual, list, flags);
    });
}
