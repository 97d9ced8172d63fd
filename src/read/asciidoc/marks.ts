import type { Inline as InlineNode } from '@asciidoctor/core';

// Asciidoctor has no tree for running text: it rewrites a string, and asks a converter to spell each piece of
// markup that it finds. Ours spells them as numbered tags, which its later patterns treat as they would HTML.
const OPEN = '\x02';
const CLOSE = '\x03';
const TAG = new RegExp(`<([${OPEN}${CLOSE}])(\\d+)>`, 'g');
/** What stands for a passthrough while Asciidoctor rewrites the text around it. */
const SLOT = /\x96(\d+)\x97/g;
const RESERVED = new RegExp(`[\x01${OPEN}${CLOSE}\x96\x97]`, 'g');

/** Text in which `&`, `<` and `>` are entities, or a piece of markup with what it encloses. */
export type Marked = string | { readonly node: InlineNode; readonly content: Marked[] };

/** So that no source can forge one of our tags, or of Asciidoctor's own. */
export function withoutReserved(text: string): string {
  return text.replace(RESERVED, '\uFFFD');
}

export function withoutTags(text: string): string {
  return text.replace(TAG, '');
}

/** A converter for Asciidoctor, and the reader of what it writes. */
export class Marks {
  private readonly nodes: InlineNode[] = [];

  convert(node: InlineNode): string {
    restorePassthroughs(node);
    const number = this.nodes.push(node) - 1;
    const text = isFormula(node) ? '' : (node.text ?? '');
    return `<${OPEN}${number}>${text}<${CLOSE}${number}>`;
  }

  /** Markup can overlap, as in `*a _b* c_`. The inner piece then ends with the outer. */
  read(text: string): Marked[] {
    const whole: Marked[] = [];
    const open: { number: string; content: Marked[] }[] = [];
    const parts = text.split(TAG);
    for (let index = 0; index < parts.length; index += 3) {
      const [before, mark, number = ''] = [parts[index], parts[index + 1], parts[index + 2]];
      const current = open.at(-1)?.content ?? whole;
      if (before) current.push(before);
      const node = this.nodes[Number(number)];
      if (mark === OPEN && node) {
        const content: Marked[] = [];
        current.push({ node, content });
        open.push({ number, content });
      } else if (mark === CLOSE) {
        const depth = open.findLastIndex((entry) => entry.number === number);
        if (depth >= 0) open.length = depth;
      }
    }
    return whole;
  }
}

/** As in `link:++a_b++[]`. Asciidoctor puts them back only into the text that we give it. */
function restorePassthroughs(node: InlineNode): void {
  const { passthroughs } = node.getParent() as unknown as { passthroughs: readonly { text: string }[] };
  if (passthroughs.length === 0) return;
  const restored = <T>(value: T): T | string =>
    typeof value === 'string' ? value.replace(SLOT, (_, index) => passthroughs[index]?.text ?? '') : value;
  node.target = restored(node.target);
  for (const [name, value] of Object.entries(node.attributes))
    node.attributes[name] = Array.isArray(value) ? value.map(restored) : restored(value);
}

export function isFormula({ type }: InlineNode): boolean {
  return type === 'latexmath' || type === 'asciimath';
}
