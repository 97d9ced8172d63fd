import type { Command } from 'commander';
import { definePrintCommand } from '../print-command.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command.description('write the LaTeX of each source, for the book');
  definePrintCommand(command, session, 'LaTeX-Gen', 'Hardcopy');
}
