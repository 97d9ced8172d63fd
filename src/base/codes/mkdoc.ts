import type { CodeTable } from './table.ts';

export const MKDOC = {
  'flags-ignored': ['other', "mkdoc's `-s`, `-i` or `-f` has no single signature to apply to"],
  'inexpressible-form': ['other', 'ML-Doc has no markup for a form in the SML'],
  'nothing-to-document': ['other', 'The SML given to mkdoc has no signature'],
  'nothing-to-update': ['other', 'The SML given to `mkdoc --update` has none of the signatures'],
  'page-not-listed': ['other', 'mkdoc cannot add a new page to a root page that was edited'],
  'spec-removed': ['other', '`mkdoc --update` finds a documented spec gone from the source'],
  'update-by-hand': ['other', '`mkdoc --update` cannot edit this markup safely'],
  'would-lose-prose': ['other', 'mkdoc would overwrite a description'],
} satisfies CodeTable;
