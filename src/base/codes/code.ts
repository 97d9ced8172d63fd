import type { CodeTable } from './table.ts';

export const CODE = {
  'sml-syntax': ['error', 'An SML file has a syntax error, and is left out'],
  'duplicate-module': ['other', 'mkdoc is given two different modules with one name'],
} satisfies CodeTable;
