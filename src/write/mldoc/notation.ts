import type {
  BigOperator,
  GrammarItem,
  GrammarSymbol,
  MathNode,
  Production,
} from '../../document/notation.ts';
import { grammarText } from '../../document/plain-text.ts';
import type { Inline } from '../../document/text.ts';
import { type Markup, type Tag, tag, tagWith } from './tag.ts';

type WriteText = (inlines: readonly Inline[]) => Markup[];

const BIG_OPERATORS: Record<BigOperator, string> = {
  sum: 'SUM',
  product: 'PROD',
  union: 'UNION',
  intersection: 'INTERSECT',
};
/** Signs that have no entity, and that a formula spells in ASCII. */
const SIGNS: Readonly<Record<string, string>> = { '→': '->', '⇒': '=>', '…': '...' };
const SYMBOLS: Record<GrammarSymbol['kind'], string> = {
  nonterminal: 'GRAM.NONTERM',
  terminal: 'GRAM.TERM',
  keyword: 'GRAM.KW',
  literal: 'GRAM.LIT',
};
const COUNTS = { '?': 'ZERO-OR-ONE', '*': 'ZERO-OR-MORE', '+': 'ONE-OR-MORE' };

/** Math and text hold each other, so this is given the writer of text, to avoid a cycle of imports. */
export function mathMarkup(nodes: readonly MathNode[], writeText: WriteText): Markup[] {
  return nodes.flatMap((node, index) => [...(index > 0 ? [' '] : []), ...nodeMarkup(node, writeText)]);
}

function nodeMarkup(node: MathNode, writeText: WriteText): Markup[] {
  const math = (nodes: readonly MathNode[]): Markup[] => mathMarkup(nodes, writeText);
  switch (node.kind) {
    case 'identifier':
    case 'number':
      return [node.text];
    case 'operator':
      return [SIGNS[node.text] ?? node.text];
    case 'text': {
      const content = writeText(node.content);
      return node.content.length === 1 && node.content[0]?.kind === 'argument'
        ? content
        : [tag('MTEXT', content)];
    }
    case 'group':
      return [tag('MGROUP', math(node.content))];
    case 'scripts':
      return [
        ...math(node.base ? [node.base] : []),
        ...(node.sub ? [tag('SUB', math(node.sub))] : []),
        ...(node.sup ? [tag('SUP', math(node.sup))] : []),
      ];
    case 'modulus':
      return [tag('MOD', math(node.content))];
    case 'fraction':
      return [tag('FRAC', math(node.numerator), tag('OVER'), math(node.denominator))];
    case 'fenced':
      return [tag(node.fence.toUpperCase(), math(node.content))];
    case 'big-operator': {
      const operand = node.operand.length > 0 && tag('OPD', math(node.operand));
      return [
        tag(BIG_OPERATORS[node.operator], tag('LL', math(node.lower)), tag('UL', math(node.upper)), operand),
      ];
    }
  }
}

export function productionTag({ left, alternatives }: Production): Tag {
  const [name] = left;
  const isNamed = name?.kind === 'nonterminal' && left.length === 1;
  return tag(
    'GRAM.PROD',
    isNamed ? symbolTag(name) : tag('GRAM.NONTERM', grammarText(left)),
    (alternatives.length > 0 ? alternatives : [[]]).map((items) => tag('GRAM.RHS', items.map(grammarTag))),
  );
}

export function grammarTag(item: GrammarItem): Tag {
  switch (item.kind) {
    case 'character-set':
      return tag(
        'GRAM.CSET',
        item.members.map(({ from, to }) =>
          to ? tag('GRAM.RANGE', symbolTag(from), symbolTag(to)) : symbolTag(from),
        ),
      );
    case 'group': {
      const separator = item.separator.length > 0 && tag('GRAM.SEP', item.separator.map(grammarTag));
      return tagWith(
        'GRAM.GRP',
        { COUNT: item.repeat && COUNTS[item.repeat] },
        item.items.map(grammarTag),
        separator,
      );
    }
    case 'choice':
      return tag('GRAM.ALT', item.options.map(grammarTag));
    default:
      return symbolTag(item);
  }
}

function symbolTag({ kind, text, subscript, indexed }: GrammarSymbol): Tag {
  const isName = kind === 'nonterminal' || kind === 'terminal';
  return tagWith(SYMBOLS[kind], isName ? { ID: subscript, NOINDEX: !indexed } : {}, text);
}
