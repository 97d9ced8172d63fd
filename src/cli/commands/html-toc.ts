import type { Command } from 'commander';
import { generateContents } from '../../project/site/commands.ts';
import { addHtmlFlags, type HtmlFlags } from '../html-options.ts';
import { openManual, positiveInteger } from '../options.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command
    .description('write the HTML table of contents')
    .option('-o, --output <file>', 'the page; a bare name goes into the output folder (default: toc.html)')
    .option('--depth <n>', 'the levels of sections to list (default: 3)', positiveInteger);
  addHtmlFlags(command).action((flags: HtmlFlags & { depth?: number }) => {
    generateContents(openManual(session, flags, { tool: 'HTML-TOC' }), flags);
  });
}
