import type { CodeTable } from './table.ts';

export const ASCIIDOC = {
  'asciidoc-include': ['error', 'An `include::` names a URL, or a file or tag that does not exist'],
  'asciidoc-syntax': ['error', 'Asciidoctor finds fault with the markup'],
  'description-differs': ['error', 'The spec over a description is not that of the Interface'],
  'description-repeated': ['error', 'A spec is described twice'],
  'description-unlisted': ['error', 'A described spec is missing from the Interface'],
} satisfies CodeTable;
