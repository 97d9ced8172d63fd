import { basename, dirname, isAbsolute, join, normalize } from 'node:path';
import { type Diagnostics, Refusal } from '../../base/diagnostics.ts';
import type { FileReader } from '../../base/file-reader.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { didYouMean } from '../../base/suggest.ts';
import { collapseSpace } from '../../base/text.ts';
import { endOf } from './syntax/characters.ts';

/** Each map leads to a path from the manual's root. */
export interface Catalog {
  readonly parameterEntities: ReadonlyMap<string, string>;
  readonly generalEntities: ReadonlyMap<string, string>;
  readonly publicIds: ReadonlyMap<string, string>;
  readonly systemIds: ReadonlyMap<string, string>;
}

type Tables = { readonly [Name in keyof Catalog]: Map<string, string> };

interface CatalogEntry {
  readonly keyword: string;
  readonly key: string;
  readonly path: string;
  readonly at: Location;
}

const ONE_ARGUMENT = ['BASE', 'CATALOG', 'DOCUMENT', 'OVERRIDE', 'SGMLDECL'];
const TWO_ARGUMENTS = [
  'DELEGATE',
  'DOCTYPE',
  'DTDDECL',
  'ENTITY',
  'LINKTYPE',
  'NOTATION',
  'PUBLIC',
  'SYSTEM',
];

const KEYWORDS = [...ONE_ARGUMENT, ...TWO_ARGUMENTS];
const WORD = /--([\s\S]*?)--|--.*|"([^"]*)"|'([^'\n]*)'|%\s+(\S+)|([^\s"'][^\s"]*)|"/g;

export function emptyCatalog(): Tables {
  return {
    parameterEntities: new Map(),
    generalEntities: new Map(),
    publicIds: new Map(),
    systemIds: new Map(),
  };
}

export function withParameterEntity(catalog: Catalog, name: string, path: string): Catalog {
  return { ...catalog, parameterEntities: new Map(catalog.parameterEntities).set(name, path) };
}

/** Reads an SGML Open catalog and those that it names. The first entry for a name wins. */
export function readCatalog(catalog: SourceFile, read: FileReader, diagnostics: Diagnostics): Catalog {
  const tables = emptyCatalog();
  const seen = new Set<string>();
  const visit = (entries: readonly CatalogEntry[], chain: readonly string[]): void => {
    for (const entry of entries) addEntry(tables, entry);
    for (const entry of entries) {
      if (entry.keyword !== 'CATALOG') continue;
      checkChain(entry, chain);
      if (seen.has(entry.path)) continue;
      seen.add(entry.path);
      visit(nestedEntries(entry, read, diagnostics), [...chain, entry.path]);
    }
  };
  visit(parseEntries(catalog, diagnostics), [normalize(catalog.path)]);
  return tables;
}

export function resolveBeside(file: string, path: string): string {
  return isAbsolute(path) ? normalize(path) : join(dirname(file), path);
}

export function normalizePublicId(id: string): string {
  return collapseSpace(id).trim();
}

function checkChain({ path, at }: CatalogEntry, chain: readonly string[]): void {
  if (chain.includes(path)) {
    throw new Refusal('recursive-catalog', at, `catalog "${path}" includes itself; remove this line`);
  }
  if (chain.length >= LIMITS.fileNesting) {
    const message = `catalogs nest more than ${LIMITS.fileNesting} deep; flatten them`;
    throw new Refusal('limit-exceeded', at, message);
  }
}

/** The catalog of an installation, here or on another machine, gives nothing: our own DTD stands in for it. */
function nestedEntries(
  { path, at }: CatalogEntry,
  read: FileReader,
  diagnostics: Diagnostics,
): CatalogEntry[] {
  const mayBeInstallation = basename(path).toLowerCase() === 'catalog';
  let source: SourceFile | undefined;
  try {
    source = read(path, at);
  } catch (thrown) {
    if (!(mayBeInstallation && thrown instanceof Refusal)) throw thrown;
  }
  if (!source && !mayBeInstallation) {
    diagnostics.warning(
      'catalog-missing',
      at,
      `catalog "${path}" does not exist; correct or remove this line`,
    );
  }
  const entries = source ? parseEntries(source, diagnostics) : [];
  return mayBeInstallation && entries.some(({ keyword }) => keyword === 'DOCTYPE') ? [] : entries;
}

function addEntry(tables: Tables, { keyword, key, path }: CatalogEntry): void {
  const add = (table: Map<string, string>, name: string): void => {
    if (!table.has(name)) table.set(name, path);
  };
  if (keyword === 'PUBLIC') add(tables.publicIds, normalizePublicId(key));
  else if (keyword === 'SYSTEM') add(tables.systemIds, key);
  else if (keyword === 'ENTITY' && key.startsWith('%')) add(tables.parameterEntities, key.slice(1));
  else if (keyword === 'ENTITY') add(tables.generalEntities, key);
}

/** Other words are ignored, as the standard asks: catalogs often treat `--` as a line comment, and so leak prose. */
function parseEntries(source: SourceFile, diagnostics: Diagnostics): CatalogEntry[] {
  const entries: CatalogEntry[] = [];
  const words = scanWords(source, diagnostics);
  let base = source.path;
  let isInProse = false;
  for (const { text, at } of words) {
    const keyword: string = isInProse ? text : text.toUpperCase();
    isInProse = !KEYWORDS.includes(keyword);
    if (isInProse) {
      const meant = /^[A-Z]+$/.test(text) && didYouMean(text, KEYWORDS);
      if (meant) diagnostics.warning('catalog-syntax', at, `"${text}" is not a kind of entry${meant}`);
      continue;
    }
    const key = TWO_ARGUMENTS.includes(keyword) ? words.next().value?.text : '';
    const file = words.next().value?.text;
    if (file === undefined) diagnostics.warning('catalog-syntax', at, `${keyword} names no file; add one`);
    else if (keyword === 'BASE') base = resolveBeside(base, file.endsWith('/') ? `${file}catalog` : file);
    else entries.push({ keyword, key: key ?? '', path: resolveBeside(base, file), at });
  }
  return entries;
}

function* scanWords(
  source: SourceFile,
  diagnostics: Diagnostics,
): Generator<{ text: string; at: Location }, undefined> {
  for (const match of source.text.matchAll(WORD)) {
    const [written, comment, doubleQuoted, singleQuoted, parameter, bare] = match;
    const at = source.at(match.index);
    const text = parameter ? `%${parameter}` : (doubleQuoted ?? singleQuoted ?? bare);
    if (text !== undefined) yield { text, at };
    if (written === '"') diagnostics.warning('catalog-syntax', at, 'this quotation is never closed; add a "');
    const endsAtNextComment =
      comment?.endsWith('\n') && /^ *\w/.test(source.text.slice(endOf(match), endOf(match) + 8));
    if (endsAtNextComment && /^ENTITY\s+%/m.test(comment ?? '')) {
      diagnostics.warning(
        'catalog-syntax',
        at,
        'this comment runs on over an ENTITY entry; end it with "--"',
      );
    }
  }
}
