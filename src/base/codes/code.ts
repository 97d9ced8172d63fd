import type { CodeTable } from './table.ts';

export const CODE = {
  'sml-syntax': ['error', 'An SML file has a syntax error'],
  'duplicate-module': ['warning', 'Two different modules have one name'],
  'ambiguous-comment': ['warning', "`(*)` hides code in SML '97 that it leaves in Successor ML"],
} satisfies CodeTable;
