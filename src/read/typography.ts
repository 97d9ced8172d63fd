import { compact } from '../document/compact.ts';
import type { Inline } from '../document/text.ts';

type TextInline = Extract<Inline, { kind: 'text' }>;

/** Drops the spaces at both ends. Index entries take no room, so it looks past them. */
export function trimInlines(inlines: Inline[]): Inline[] {
  trimEdge(inlines, 0, 1, (text) => text.replace(/^ +/, ''));
  trimEdge(inlines, inlines.length - 1, -1, (text) => text.slice(0, lengthWithout(text, ' ')));
  return withoutEmptyText(inlines);
}

/** Drops the blank lines at both ends of a code block, and keeps the indentation of its first line. */
export function trimBlankLines(inlines: Inline[]): Inline[] {
  trimEdge(inlines, 0, 1, (text) => text.slice(text.lastIndexOf('\n', text.search(/[^ \t\n]|$/)) + 1));
  trimEdge(inlines, inlines.length - 1, -1, (text) => text.slice(0, lengthWithout(text, ' \t\n')));
  return withoutEmptyText(inlines);
}

function trimEdge(inlines: Inline[], start: number, step: 1 | -1, trim: (text: string) => string): void {
  for (let index = start; ; index += step) {
    const inline = inlines[index];
    if (inline?.kind === 'index-entry') continue;
    if (inline?.kind !== 'text') return;
    const text = trim(inline.text);
    inlines[index] = withText(inline, text);
    if (text) return;
  }
}

/** A pattern such as / +$/ would take quadratic time. */
function lengthWithout(text: string, trailing: string): number {
  let length = text.length;
  while (length > 0 && trailing.includes(text.charAt(length - 1))) length--;
  return length;
}

function withoutEmptyText(inlines: Inline[]): Inline[] {
  return compact(inlines.filter((inline) => inline.kind !== 'text' || inline.text !== ''));
}

function withText({ at }: TextInline, text: string): TextInline {
  return { kind: 'text', text, at };
}

/** Manuals quote in TeX's manner, ``like this''. Only pairs change, since `x''` and `''a` are SML. */
export function curlQuotes(inlines: Inline[]): Inline[] {
  if (!inlines.some((inline) => inline.kind === 'text' && inline.text.includes('``'))) return inlines;
  const pieces = inlines.map((inline) => (inline.kind === 'text' ? inline.text.split(/(``|''(?!'))/) : []));
  let opening: { parts: string[]; index: number } | undefined;
  for (const parts of pieces) {
    for (const [index, part] of parts.entries()) {
      if (part === '``') opening = { parts, index };
      if (part !== "''" || !opening) continue;
      opening.parts[opening.index] = '“';
      parts[index] = '”';
      opening = undefined;
    }
  }
  return inlines.map((inline, index) =>
    inline.kind === 'text' ? withText(inline, pieces[index]?.join('') ?? '') : inline,
  );
}
