import type { Command } from 'commander';
import { filterIndex } from '../../project/print/run-latex.ts';
import type { Session } from '../session.ts';
import { print, readStandardInput } from '../terminal.ts';

export function define(command: Command, session: Session): void {
  command
    .description('sort a raw LaTeX index from standard input, and merge its entries for one page')
    .action(() => print(filterIndex(readStandardInput(), session.diagnostics)));
}
