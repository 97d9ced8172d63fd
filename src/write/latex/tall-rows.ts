import type { Cell, Inline } from '../../document/text.ts';
import { linesOf } from './extent.ts';

// A page can break only between the rows of a table, so a tall row is cut into several.

const TALLEST_ROW = 24;
/** In lines. A cut waits for the end of a sentence from half of this on. */
const SLICE = 12;

/** `widths` are those of the cells, in ems. */
export function sliceRow(row: readonly Cell[], widths: readonly number[]): (readonly Cell[])[] {
  if (row.every(({ content }, index) => linesOf(content, widths[index] ?? 1) <= TALLEST_ROW)) return [row];
  const slices = row.map(({ content }, index) => sliceText(content, widths[index] ?? 1));
  const count = slices.reduce((most, { length }) => Math.max(most, length), 1);
  return Array.from({ length: count }, (_, slice) =>
    row.map((cell, index) => ({ ...cell, content: slices[index]?.[slice] ?? [] })),
  );
}

function sliceText(content: readonly Inline[], width: number): Inline[][] {
  const slices: Inline[][] = [[]];
  let lines = 0;
  for (const word of wordsOf(content)) {
    const isBreak = word.kind === 'line-break';
    lines = isBreak ? Math.floor(lines) + 1 : lines + linesOf([word], width);
    const isPause = isBreak || (word.kind === 'text' && /[.!?] $/.test(word.text));
    const isCut = lines >= (isPause ? SLICE / 2 : SLICE);
    if (!isCut || !isBreak) slices.at(-1)?.push(word);
    if (!isCut) continue;
    slices.push([]);
    lines = 0;
  }
  return slices.filter((slice) => slice.length > 0);
}

/** Each word with the space after it, in a copy of the markup around it. A reference stays whole. */
export function wordsOf(inlines: readonly Inline[]): Inline[] {
  return inlines.flatMap((inline): Inline[] => {
    if (inline.kind === 'text')
      return (inline.text.match(/\S{1,200}\s*|\s+/gu) ?? []).map((text) => ({ ...inline, text }));
    const isDivisible = inline.kind === 'style' || inline.kind === 'code' || inline.kind === 'url';
    if (!isDivisible || inline.content.length === 0) return [inline];
    return wordsOf(inline.content).map((word) =>
      word.kind === 'line-break' ? word : { ...inline, content: [word] },
    );
  });
}
