import type { Command } from 'commander';
import { definePrintCommand } from '../print-command.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command.description('write the LaTeX of each source, for proofreading');
  definePrintCommand(command, session, 'Proof-LaTeX', 'Proof');
}
