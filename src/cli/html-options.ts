import type { Command } from 'commander';
import { addManualFlags, type ManualFlags } from './options.ts';

export interface HtmlFlags extends ManualFlags {
  readonly dir?: string;
  readonly info?: string;
  readonly output?: string;
}

/** The flags that html-gen, html-index and html-toc share. */
export function addHtmlFlags(command: Command): Command {
  return addManualFlags(
    command
      .option('--dir <dir>', 'the output folder (default: HTML)')
      .option('--info <file>', 'the merged index (default: Info/HTML.info)'),
  );
}
