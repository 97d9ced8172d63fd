import { plainText } from '../../document/plain-text.ts';
import type { Cell, Inline } from '../../document/text.ts';

/** How wide some text is in Latin Modern, in ems, erring on the wide side. */
export interface Extent {
  /** Its longest word. */
  readonly least: number;
  /** All on one line. */
  readonly most: number;
}

const BOLD = 1.15;
const TYPEWRITER = 0.53;
const FORMULA = 0.8;
/** A word can break before it is this wide. */
const LONGEST_WORD = 16;

export function extentOf({ content, header }: Cell): Extent {
  let [least, most, word] = [0, 0, 0];
  const measure = (inlines: readonly Inline[], weight: number): void => {
    for (const inline of inlines) {
      if (inline.kind === 'style' && inline.style !== 'typewriter') {
        measure(inline.content, inline.style === 'bold' ? BOLD : weight);
        continue;
      }
      for (const character of plainText([inline]).replace(/\s+/g, ' ')) {
        const width = widthOf(character, inline.kind) * weight;
        most += width;
        word = character === ' ' ? 0 : word + width;
        least = Math.max(least, word);
      }
    }
  };
  measure(content, header ? BOLD : 1);
  return { least: Math.min(least, LONGEST_WORD), most };
}

function widthOf(character: string, kind: Inline['kind']): number {
  if (kind === 'math') return FORMULA;
  if (['code', 'style', 'name-reference', 'foreign-name', 'argument', 'keyword'].includes(kind))
    return TYPEWRITER;
  if (/[ fijlrt.,:;'()]/.test(character)) return 0.35;
  return /[a-ln-vx-z\d]/.test(character) ? 0.53 : 0.82;
}
