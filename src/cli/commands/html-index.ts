import type { Command } from 'commander';
import { generateIndexes, type IndexKind } from '../../project/site/commands.ts';
import { addHtmlFlags, type HtmlFlags } from '../html-options.ts';
import { openManual, positiveInteger } from '../options.ts';
import type { Session } from '../session.ts';

type IndexFlags = HtmlFlags & Partial<Record<IndexKind, boolean>> & { readonly cols?: number };

const KIND_FLAGS: readonly (readonly [IndexKind, string])[] = [
  ['all', 'every name, in index-all.html, with the other five indexes and the search index (the default)'],
  ['sig', 'signatures, in index-sig.html'],
  ['struct', 'structures and functors, in index-struct.html'],
  ['exn', 'exceptions, in index-exn.html'],
  ['type', 'types, in index-type.html'],
  ['val', 'values and constructors, in index-val.html'],
];

export function define(command: Command, session: Session): void {
  command.description('write the HTML indexes of names');
  for (const [kind, description] of KIND_FLAGS) command.option(`--${kind}`, description);
  command
    .option('-o, --output <file>', 'write one index, to this page; a bare name goes into the output folder')
    .option('--cols <n>', 'the number of columns (default: 3)', positiveInteger);
  addHtmlFlags(command).action((flags: IndexFlags) => {
    const kinds = KIND_FLAGS.map(([kind]) => kind).filter((kind) => flags[kind]);
    if (kinds.length > 1 && flags.output !== undefined)
      command.error('error: -o names one page, so it goes with one kind of index');
    const manual = openManual(session, flags, { tool: 'HTML-Index' });
    generateIndexes(manual, kinds.length > 0 ? kinds : ['all'], { ...flags, columns: flags.cols });
  });
}
