import type { Location } from '../../base/source-file.ts';
import type { Interface } from '../../document/document.ts';
import type { Block, Inline } from '../../document/text.ts';
import { walkBlocks } from '../../document/walk.ts';

/** "The List structure". */
export function headingOf(
  kind: string,
  name: string,
  at: Location,
): Pick<Interface, 'heading' | 'title' | 'ordinal' | 'at'> {
  const heading: Inline[] = [
    ...plainInlines('The ', at),
    { kind: 'code', content: plainInlines(name, at) },
    ...plainInlines(` ${kind}`, at),
  ];
  return { heading, title: { text: `The ${name} ${kind}` }, ordinal: 0, at };
}

export function plainInlines(text: string, at: Location): Inline[] {
  return [{ kind: 'text', text, at }];
}

export function sameText(a: readonly Block[], b: readonly Block[]): boolean {
  return a === b || textOf(a) === textOf(b);
}

function textOf(blocks: readonly Block[]): string {
  let text = '';
  walkBlocks(blocks, {
    inline(inline) {
      if ('text' in inline) text += inline.text;
    },
  });
  return text;
}
