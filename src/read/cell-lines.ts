import type { Location } from '../base/source-file.ts';
import { ASIDE_LABELS, itemLabel } from '../document/labels.ts';
import { plainText } from '../document/plain-text.ts';
import type { Block, Inline } from '../document/text.ts';

type CellLine = readonly Inline[];

/** Our cells hold only running text, so the blocks in one become lines. */
export function cellContent(blocks: readonly Block[], at: Location): Inline[] {
  return inLines(linesOf(blocks, at));
}

export function inLines(lines: readonly CellLine[]): Inline[] {
  return lines.flatMap((line, index) => (index === 0 ? line : [{ kind: 'line-break' }, ...line]));
}

function linesOf(blocks: readonly Block[], at: Location): CellLine[] {
  const labelled = (label: string, body: readonly Block[]): CellLine[] => {
    const [first = [], ...rest] = linesOf(body, at);
    return [[{ kind: 'text', text: `${label} `, at }, ...first], ...rest];
  };
  return blocks.flatMap((block): CellLine[] => {
    switch (block.kind) {
      case 'paragraph':
      case 'subheading':
        return [
          block.content.map((inline) =>
            inline.kind === 'formula' ? { ...inline, displayed: false } : inline,
          ),
        ];
      case 'code-block':
        return plainText(block.content)
          .split('\n')
          .map((text) =>
            text.trim() ? [{ kind: 'code', content: [{ kind: 'text', text, at: block.at }] }] : [],
          );
      case 'list':
        return block.items.flatMap((item, index) =>
          labelled(block.ordered ? `${itemLabel(block, index)}.` : '•', item),
        );
      case 'aside':
        return labelled(`${ASIDE_LABELS[block.role]}:`, block.body);
      case 'definitions':
        return block.entries.flatMap(({ term, body }) => [term, ...linesOf(body, at)]);
      case 'table':
        return block.rows.flat().map(({ content }) => content);
      case 'float':
        return [block.caption, ...linesOf(block.body, at)];
      case 'figure':
        return [[{ kind: 'image', file: block.file, description: '' }]];
      default:
        return 'body' in block ? linesOf(block.body, at) : [];
    }
  });
}
