import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import type { SourceFile } from '../../base/source-file.ts';
import { MKDOC_NOTICE } from '../../document/placeholder.ts';
import type { SideChoice } from '../../read/comments/sides.ts';

/** How a page was made. */
export interface Recipe {
  /** The SML files, from the working folder. None, if they alone would not give the page again. */
  readonly sources: readonly string[];
  readonly side?: SideChoice;
}

/** The comment with which mkdoc ends a page, so that it can tell later whether anyone has edited it. */
export interface Stamp extends Recipe {
  readonly isIntact: boolean;
  /** The page without it. */
  readonly text: string;
}

const FIELD = /^ *(from|comments|fingerprint) (\S+)/gm;
const SIDES: readonly SideChoice[] = ['before', 'after'];

/** `path` is the page's, from the working folder. */
export function stamped(text: string, path: string, { sources, side }: Recipe): string {
  const fields = [
    ...sources.map((source) => `from ${encodePath(relativeTo(path, source))}`),
    ...SIDES.filter((each) => each === side).map((each) => `comments ${each}`),
    'fingerprint ',
  ];
  const head = `${text}\n${MKDOC_NOTICE}${fields.map((field) => `     ${field}`).join('\n')}`;
  return `${head}${fingerprint(head)} -->\n`;
}

/** A source's line ends are LF however it was saved, so they make no difference here. */
export function stampOf({ text, path }: SourceFile): Stamp | undefined {
  const start = text.lastIndexOf(MKDOC_NOTICE);
  const end = text.indexOf(' -->', start);
  if (start < 0 || end < 0) return undefined;
  const fields = [...text.slice(start, end).matchAll(FIELD)];
  const values = (key: string): string[] =>
    fields.flatMap(([, name, value = '']) => (name === key ? [value] : []));
  const [recorded = ''] = values('fingerprint');
  const rest = text.slice(end + ' -->'.length).trim();
  return {
    sources: values('from').map((source) => posix.join(posix.dirname(path), decodePath(source))),
    side: SIDES.find((side) => values('comments').includes(side)),
    isIntact: rest === '' && recorded === fingerprint(text.slice(0, end - recorded.length)),
    text: text.slice(0, Math.max(0, start - 1)) + rest,
  };
}

function fingerprint(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

function relativeTo(page: string, source: string): string {
  return posix.relative(posix.dirname(page), source);
}

/** A comment ends at `--`, and ML-Doc 2 reads only some characters. */
function encodePath(path: string): string {
  return new URLSearchParams({ '': path })
    .toString()
    .slice(1)
    .replaceAll('%2F', '/')
    .replace(/-(?=-)/g, '%2D');
}

function decodePath(text: string): string {
  return new URLSearchParams(`=${text}`).get('') ?? text;
}
