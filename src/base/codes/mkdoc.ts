import type { CodeTable } from './table.ts';

export const MKDOC = {
  'displaced-page': ['other', "A new page of mkdoc's hides pages in AsciiDoc or Markdown"],
  'flags-ignored': ['other', "mkdoc's `-s`, `-i` or `-f` has no single signature to apply to"],
  'inexpressible-form': ['other', 'ML-Doc has no markup for a form in the SML or the AsciiDoc'],
  'nothing-to-document': ['other', 'The SML given to mkdoc has no module'],
  'nothing-to-update': [
    'other',
    'The SML given to `mkdoc --update` has none of the signatures, or the pages are not in ML-Doc',
  ],
  'page-not-listed': ['other', 'mkdoc cannot add a new page to a root page that was edited'],
  'spec-removed': ['other', '`mkdoc --update` finds a documented spec gone from the source'],
  'stale-page': ['warning', 'A page that mkdoc wrote is behind its code, or has outlived it'],
  'update-by-hand': ['other', '`mkdoc --update` cannot edit this markup safely'],
  'would-lose-prose': ['other', 'mkdoc would overwrite a page that was edited'],
} satisfies CodeTable;
