import type { Command } from 'commander';
import { generatePages } from '../../project/site/commands.ts';
import { addHtmlFlags, type HtmlFlags } from '../html-options.ts';
import { openManual, positiveInteger } from '../options.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command
    .description('write the HTML page of each source')
    .argument('[sources...]', 'ML-Doc/x.mldoc or ML-Doc/x')
    .option('--wid <n>', 'the width of printed SML (default: 60)', positiveInteger);
  addHtmlFlags(command).action((sources: string[], flags: HtmlFlags & { wid?: number }) => {
    generatePages(openManual(session, flags, { tool: 'HTML-Gen' }), sources, { ...flags, width: flags.wid });
  });
}
