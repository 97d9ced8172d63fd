import type { Command } from 'commander';
import type { Session } from '../session.ts';
import { define as defineProof } from './proof.ts';

export function define(command: Command, session: Session): void {
  defineProof(command, session);
  command.description('the same as proof');
}
