import { ASIDE_LABELS, itemLabel } from '../../document/labels.ts';
import type { Comment } from '../../document/modules.ts';
import { isPlaceholder } from '../../document/placeholder.ts';
import { grammarText, mathText, plainText, productionText } from '../../document/plain-text.ts';
import type { Block, Inline, Style } from '../../document/text.ts';

/** A description as lines of plain text, in the conventions that mkdoc reads. */
export function commentLines(comment: Comment, width: number): string[] {
  return spaced(
    comment.map(({ prototypes, body }) => {
      const text = blockLines(body, width);
      const uses = prototypes.map(
        ({ call, result }) => `[${plainText(call)}]${result ? ` = ${plainText(result)}` : ''}`,
      );
      return text.length > 0 || prototypes.some(({ result }) => result) ? [...uses, ...text] : [];
    }),
  );
}

function blockLines(blocks: readonly Block[], width: number): string[] {
  return spaced(blocks.map((block) => linesOf(block, width)));
}

function linesOf(block: Block, width: number): string[] {
  switch (block.kind) {
    case 'paragraph':
      return isPlaceholder(plainText(block.content)) ? [] : brokenLines(block.content, width);
    case 'subheading':
      return [`# ${wrap(inlineText(block.content), Number.POSITIVE_INFINITY).join('')}`];
    case 'quotation':
      return blockLines(block.body, width - 2).map((line) => `> ${line}`.trimEnd());
    case 'rule':
      return ['---'];
    case 'list':
      return block.items.flatMap((item, index) =>
        hang(block.ordered ? `${itemLabel(block, index)}. ` : '- ', blockLines(item, width - 3)),
      );
    case 'definitions':
      return block.entries.flatMap(({ term, body }) =>
        hang('- ', [inlineText(term), ...blockLines(body, width - 2)]),
      );
    case 'code-block':
      return display(plainText(block.content).replace(/^\n+/, '').trimEnd().split('\n'));
    case 'display-math':
      return display([mathText(block.content)]);
    case 'equations':
      return display(
        block.equations.map(({ left, relation, right }) => [left, relation, right].map(mathText).join(' ')),
      );
    case 'display-regexp':
      return display([grammarText(block.items)]);
    case 'grammar':
      return display(block.productions.map(productionText));
    case 'aside':
      return [[`${ASIDE_LABELS[block.role]}:`, ...block.systems].join(' '), ...blockLines(block.body, width)];
    case 'table':
      return display(block.rows.map((cells) => cells.map(({ content }) => plainText(content)).join(' | ')));
    case 'figure':
      return [`(Figure: ${block.file.value ?? block.file.entity})`];
    case 'float':
      return spaced([wrap(inlineText(block.caption), width), blockLines(block.body, width)]);
  }
}

function brokenLines(inlines: readonly Inline[], width: number): string[] {
  const lines: Inline[][] = [[]];
  for (const inline of inlines) {
    if (inline.kind === 'line-break') lines.push([]);
    else lines.at(-1)?.push(inline);
  }
  return lines.flatMap((line) => wrap(inlineText(line), width));
}

/** Styles without which the words would say something else. */
const STYLE_MARKS: Partial<Record<Style, readonly [string, string]>> = {
  struck: ['~~', '~~'],
  subscript: ['<sub>', '</sub>'],
  superscript: ['<sup>', '</sup>'],
};

function inlineText(inlines: readonly Inline[]): string {
  return inlines
    .map((inline) => {
      const text = plainText([inline]);
      if (inline.kind === 'url' && text !== inline.href) return `[${text}](${inline.href})`;
      if (inline.kind === 'name-reference' && inline.label) return `{@link ${inline.text} ${text}}`;
      if (inline.kind === 'formula') return `$${text}$`;
      if (inline.kind === 'image') return `![${text}](${inline.file.value ?? inline.file.entity})`;
      if (inline.kind === 'style') return STYLE_MARKS[inline.style]?.join(text) ?? text;
      const isCode = inline.kind === 'code' || inline.kind === 'argument' || inline.kind === 'name-reference';
      return isCode && !text.includes('`') ? `\`${text.trim()}\`` : text;
    })
    .join('');
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.match(/[^ \t\n]+/g) ?? []) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function display(lines: readonly string[]): string[] {
  return hang('    ', lines);
}

function hang(marker: string, lines: readonly string[]): string[] {
  return lines.map((line, index) => ((index === 0 ? marker : ' '.repeat(marker.length)) + line).trimEnd());
}

function spaced(groups: readonly (readonly string[])[]): string[] {
  return groups
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
}
