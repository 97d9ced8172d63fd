import type { Diagnostics } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { compareText } from '../../base/text.ts';

/** How an index marks the page of a spec, of its description, or of both. */
export const PAGE_FORMATS = {
  spec: 'mldSPECIXPP',
  description: 'mldDESCIXPP',
  both: 'mldSPECDESCIXPP',
} as const;
export type PageFormat = (typeof PAGE_FORMATS)[keyof typeof PAGE_FORMATS];

/** Takes the entry to see instead, and shows no page. */
export const SEE_FORMAT = 'mldSee';
const LAST_PAGE = '99999';

/** A line of a raw index. */
export interface RawEntry {
  readonly key: string;
  /** What follows `|`; empty if nothing does. */
  readonly format: string;
  readonly page: string;
}

const OUR_FORMATS: readonly string[] = Object.values(PAGE_FORMATS);

export function readRawIndex(source: SourceFile, diagnostics: Diagnostics): RawEntry[] {
  return source.text.split('\n').flatMap((line, index) => {
    const [, argument, page] = /^\\indexentry\s*\{(.*)\}\s?\{([^{}]*)\}$/.exec(line.trim()) ?? [];
    if (argument !== undefined && page !== undefined) return [{ ...splitFormat(argument), page }];
    if (line.trim() !== '') {
      const message = 'this is not an index entry; each line must read \\indexentry{key}{page}';
      diagnostics.error('index-syntax', source.at(source.offsetOfLine(index + 1)), message);
    }
    return [];
  });
}

/** `"` quotes the next character, unless `\` comes before it. */
function splitFormat(argument: string): Omit<RawEntry, 'page'> {
  let depth = 0;
  for (const { 0: token, index } of argument.matchAll(/\\[\\"{}]|".|[{}|]/g)) {
    if (token === '{') depth++;
    if (token === '}') depth--;
    if (token === '|' && depth <= 0)
      return { key: argument.slice(0, index), format: argument.slice(index + 1) };
  }
  return { key: argument, format: '' };
}

/** Sorts, and leaves one entry of ours for each key and page: makeindex would list the page once for each format. */
export function mergeEntries(entries: readonly RawEntry[]): RawEntry[] {
  const merged: RawEntry[] = [];
  const positions = new Map<string, number>();
  for (const entry of entries) {
    const isOurs = entry.format === '' || OUR_FORMATS.includes(entry.format);
    const place = `${entry.key}\n${entry.page}`;
    const position = (isOurs ? positions.get(place) : undefined) ?? merged.length;
    if (isOurs) positions.set(place, position);
    merged[position] = { ...entry, format: mergeFormats(merged[position]?.format ?? '', entry.format) };
  }
  return merged.sort((a, b) => compareText(a.key, b.key) || comparePages(a.page, b.page));
}

function mergeFormats(a: string, b: string): string {
  if (a === '') return b;
  return b === '' || b === a ? a : PAGE_FORMATS.both;
}

/** The front matter, which has other numerals, comes first and keeps its order. */
function comparePages(a: string, b: string): number {
  return (Number(a) || 0) - (Number(b) || 0);
}

/** Makes plain page numbers links too, and puts a redirection once, after the pages, wherever it was written. */
export function forMakeindex(entry: RawEntry): RawEntry {
  if (entry.format.startsWith(`${SEE_FORMAT}{`)) return { ...entry, page: LAST_PAGE };
  return /^[()]?$/.test(entry.format) ? { ...entry, format: `${entry.format}hyperpage` } : entry;
}

export function writeRawIndex(entries: readonly RawEntry[]): string {
  return entries
    .map(({ key, format, page }) => `\\indexentry {${key}${format && `|${format}`}}{${page}}\n`)
    .join('');
}
