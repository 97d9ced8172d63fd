import { BIG_OPERATOR_SIGNS, FENCE_SIGNS } from './math-shape.ts';
import type { GrammarItem, MathNode, Production } from './notation.ts';
import type { Inline } from './text.ts';

/** The text without its markup, for titles, search and messages. */
export function plainText(inlines: readonly Inline[]): string {
  let text = '';
  for (const inline of inlines) text += inlineText(inline);
  return text;
}

function inlineText(inline: Inline): string {
  switch (inline.kind) {
    case 'text':
    case 'argument':
    case 'keyword':
    case 'foreign-name':
      return inline.text;
    case 'name-reference':
      return inline.label ? plainText(inline.label) : inline.text;
    case 'style':
    case 'code':
    case 'anchor':
    case 'anchor-reference':
    case 'manual-reference':
    case 'page-reference':
      return plainText(inline.content);
    case 'url':
      return plainText(inline.content) || inline.href;
    case 'math':
      return mathText(inline.content);
    case 'regexp':
      return grammarText(inline.items);
    case 'citation':
      return `[${inline.keys.join(', ')}]`;
    case 'section-reference':
    case 'float-reference':
      return inline.label;
    case 'line-break':
      return ' ';
    case 'footnote':
      return ` (${plainText(inline.content)})`;
    case 'formula':
      return inline.tex;
    case 'image':
      return inline.description;
    case 'bookmark':
    case 'index-entry':
      return '';
  }
}

export function mathText(nodes: readonly MathNode[]): string {
  return nodes.map(mathNodeText).join('');
}

function mathNodeText(node: MathNode): string {
  const operand = (nodes: readonly MathNode[]): string =>
    nodes.length > 1 ? `(${mathText(nodes)})` : mathText(nodes);
  const script = (sign: string, nodes: readonly MathNode[] = []): string =>
    nodes.length > 0 ? sign + operand(nodes) : '';
  switch (node.kind) {
    case 'identifier':
    case 'number':
    case 'operator':
      return node.text;
    case 'text':
      return plainText(node.content);
    case 'group':
      return mathText(node.content);
    case 'scripts':
      return (node.base ? mathNodeText(node.base) : '') + script('_', node.sub) + script('^', node.sup);
    case 'modulus':
      return ` (mod ${mathText(node.content)})`;
    case 'fraction':
      return `${operand(node.numerator)}/${operand(node.denominator)}`;
    case 'fenced':
      return FENCE_SIGNS[node.fence].charAt(0) + mathText(node.content) + FENCE_SIGNS[node.fence].charAt(1);
    case 'big-operator':
      return `${BIG_OPERATOR_SIGNS[node.operator]}${script('_', node.lower)}${script('^', node.upper)} ${mathText(node.operand)}`;
  }
}

export function productionText({ left, alternatives }: Production): string {
  return `${grammarText(left)} ::= ${alternatives.map(grammarText).join(' | ')}`;
}

export function grammarText(items: readonly GrammarItem[]): string {
  return items.map(grammarItemText).join(' ');
}

function grammarItemText(item: GrammarItem): string {
  switch (item.kind) {
    case 'character-set':
      return `[${item.members.map(({ from, to }) => (to ? `${from.text}-${to.text}` : from.text)).join('')}]`;
    case 'group':
      return `(${grammarText([...item.items, ...item.separator])})${item.repeat ?? ''}`;
    case 'choice':
      return `(${item.options.map(grammarItemText).join(' | ')})`;
    default:
      return item.text + (item.subscript ?? '');
  }
}
