import { ASCIIDOC } from './asciidoc.ts';
import { CODE } from './code.ts';
import { COMPILER } from './compiler.ts';
import { MARKUP } from './markup.ts';
import { MEANING } from './meaning.ts';
import { MKDOC } from './mkdoc.ts';
import { PROJECT } from './project.ts';
import { PROSE } from './prose.ts';
import { SITE } from './site.ts';
import type { CodeTable } from './table.ts';
import { TEX } from './tex.ts';

/** Every code that any command reports, under its heading in docs/codes.md. */
export const CODE_TABLES = {
  Markup: MARKUP,
  'Names, pages and drift': MEANING,
  'Prose and figures': PROSE,
  'SML code': CODE,
  AsciiDoc: ASCIIDOC,
  'The compiler': COMPILER,
  Templates: SITE,
  TeX: TEX,
  mkdoc: MKDOC,
  'Files and settings': PROJECT,
};

type KeysOfEach<Table> = Table extends unknown ? keyof Table : never;

/** Stable and kebab-case: users name it in Config.cfg. */
export type DiagnosticCode = KeysOfEach<(typeof CODE_TABLES)[keyof typeof CODE_TABLES]>;

export const CODES: ReadonlyMap<string, CodeTable[string]> = new Map(
  Object.values<CodeTable>(CODE_TABLES).flatMap((table) => Object.entries(table)),
);
