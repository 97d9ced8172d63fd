import { plainText } from '../../document/plain-text.ts';
import type { Cell, Inline } from '../../document/text.ts';

/** How wide some text is in Latin Modern, in ems, erring on the wide side. */
export interface Extent {
  /** Its longest word. */
  readonly least: number;
  /** Its longest line, if none is wrapped. */
  readonly most: number;
}

const BOLD = 1.15;
const TYPEWRITER = 0.53;
const FORMULA = 0.8;
/** A word can break before it is this wide. */
const LONGEST_WORD = 16;

/** The most that `\mldSmallImage` takes: its width, and its height in lines. */
const IMAGE = { width: 12, lines: 7 };

export function extentOf({ content, header }: Pick<Cell, 'content' | 'header'>): Extent {
  const { least, lines } = measureLines(content, header);
  return { least, most: lines.reduce((most, line) => Math.max(most, line), 0) };
}

/** About how many lines the text takes at that width. The last may be a fraction. */
export function linesOf(content: readonly Inline[], width: number, header = false): number {
  const { lines, images } = measureLines(content, header);
  const last = (lines.pop() ?? 0) / width;
  return lines.reduce((count, line) => count + (Math.ceil(line / width) || 1), last + images * IMAGE.lines);
}

function measureLines(
  content: readonly Inline[],
  header: boolean,
): { least: number; lines: number[]; images: number } {
  const lines: number[] = [];
  let [least, line, word, images] = [0, 0, 0, 0];
  const measure = (inlines: readonly Inline[], weight: number): void => {
    for (const inline of inlines) {
      if (inline.kind === 'style' && inline.style !== 'typewriter') {
        measure(inline.content, inline.style === 'bold' ? BOLD : weight);
        continue;
      }
      if (inline.kind === 'line-break') {
        lines.push(line);
        [line, word] = [0, 0];
        continue;
      }
      if (inline.kind === 'image') {
        images++;
        line += IMAGE.width;
        least = Math.max(least, IMAGE.width);
      }
      for (const character of plainText([inline]).replace(/\s*\n\s*|\s/g, ' ')) {
        const width = widthOf(character, inline.kind) * weight;
        line += width;
        word = character === ' ' ? 0 : word + width;
        least = Math.max(least, word);
      }
    }
  };
  measure(content, header ? BOLD : 1);
  return { least: Math.min(least, LONGEST_WORD), lines: [...lines, line], images };
}

function widthOf(character: string, kind: Inline['kind']): number {
  if (kind === 'math' || kind === 'formula') return FORMULA;
  // What the fonts lack is printed as its code in a box.
  if (character >= '\u2e80') return 2.2;
  if (['code', 'style', 'name-reference', 'foreign-name', 'argument', 'keyword'].includes(kind))
    return TYPEWRITER;
  if (/[ fijlrt.,:;'()]/.test(character)) return 0.35;
  return /[a-ln-vx-z\d]/.test(character) ? 0.53 : 0.82;
}
