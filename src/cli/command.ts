import type { Command } from 'commander';
import type { Session } from './session.ts';

/** What each file in commands/ exports. */
export interface CommandModule {
  /** Gives the command its description, flags and action. Long flags are declared with two dashes. */
  define(command: Command, session: Session): void;
  /** For flags that commander cannot read as they are. */
  rewriteArguments?(args: readonly string[]): string[];
}

export const COMMAND_NAMES = [
  'build',
  'check',
  'serve',
  'init',
  'convert',
  'mkdoc',
  'extract-info',
  'merge-info',
  'html-gen',
  'html-index',
  'html-toc',
  'latex-gen',
  'proof',
  'proof-latex',
  'filter-index',
  'run-latex',
  'extract-sig',
  'mk-mldoc-makefile',
];

export function loadCommand(name: string): Promise<CommandModule> {
  return import(`./commands/${name}.ts`);
}
