import type { CodeTable } from './table.ts';

export const ASCIIDOC = {} satisfies CodeTable;
