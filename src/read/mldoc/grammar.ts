import type { GrammarItem, GrammarSymbol, Production } from '../../document/notation.ts';
import type { Element, Node } from '../../syntax/sgml/tree.ts';
import { attribute, Children, rawText, trimmedText } from './elements.ts';

const SYMBOL_KINDS = new Map<string, GrammarSymbol['kind']>([
  ['GRAM.NONTERM', 'nonterminal'],
  ['GRAM.TERM', 'terminal'],
  ['GRAM.KW', 'keyword'],
  ['GRAM.LIT', 'literal'],
]);

const REPEATS = new Map<string | undefined, '?' | '*' | '+'>([
  ['ZERO-OR-ONE', '?'],
  ['ZERO-OR-MORE', '*'],
  ['ONE-OR-MORE', '+'],
]);

export function buildProductions(grammar: Element): Production[] {
  return grammar.children.filter(isVisible).map((node) => {
    if (node.kind !== 'element') return { left: [buildSymbol(node)], alternatives: [] };
    const children = new Children(node);
    const alternatives = children.takeAll('GRAM.RHS').map((side) => buildGrammarItems(side.children));
    return { left: buildGrammarItems(children.rest()), alternatives };
  });
}

export function buildGrammarItems(nodes: readonly Node[]): GrammarItem[] {
  return nodes.filter(isVisible).map(buildItem);
}

function isVisible(node: Node): boolean {
  return node.kind !== 'text' || node.text.trim() !== '';
}

function buildItem(node: Node): GrammarItem {
  if (node.kind !== 'element') return buildSymbol(node);
  switch (node.name) {
    case 'GRAM.ALT':
      return { kind: 'choice', options: buildGrammarItems(node.children) };
    case 'GRAM.CSET':
      return { kind: 'character-set', members: node.children.filter(isVisible).map(buildSetMember) };
    case 'GRAM.GRP': {
      const children = new Children(node);
      const separator = buildGrammarItems(children.take('GRAM.SEP')?.children ?? []);
      const repeat = REPEATS.get(attribute(node, 'COUNT'));
      return { kind: 'group', repeat, items: buildGrammarItems(children.rest()), separator };
    }
    default:
      return buildSymbol(node);
  }
}

function buildSetMember(node: Node): { from: GrammarSymbol; to?: GrammarSymbol } {
  const ends = node.kind === 'element' && node.name === 'GRAM.RANGE' ? node.children.filter(isVisible) : [];
  const [from, to, surplus] = ends;
  return from && to && !surplus
    ? { from: buildSymbol(from), to: buildSymbol(to) }
    : { from: buildSymbol(node) };
}

function buildSymbol(node: Node): GrammarSymbol {
  if (node.kind !== 'element')
    return { kind: 'terminal', text: trimmedText([node]), indexed: false, at: node.at };
  const kind = SYMBOL_KINDS.get(node.name) ?? 'terminal';
  return {
    kind,
    text: kind === 'literal' ? rawText(node.children) : trimmedText(node.children),
    subscript: attribute(node, 'ID'),
    indexed: !node.attributes.has('NOINDEX'),
    at: node.at,
  };
}
