import type { GrammarItem, GrammarSymbol, Production } from '../../document/notation.ts';
import type { Context } from './context.ts';
import { escapeText } from './escape.ts';
import { indexIdentifier } from './index-entries.ts';
import { environment, lines, macro } from './tex.ts';

const FONTS: Record<GrammarSymbol['kind'], string> = {
  nonterminal: 'mldNonterminal',
  terminal: 'mldTerminal',
  keyword: 'mldGrammarKeyword',
  literal: 'mldLiteral',
};

export function renderGrammar(productions: readonly Production[], context: Context): string {
  const side = (items: readonly GrammarItem[]): string => renderGrammarItems(items, context);
  const rules = productions.map(({ left, alternatives: [first = [], ...others] }) =>
    lines([
      macro('mldProduction', side(left), side(first) || '\\mldEmpty'),
      ...others.map((items) => macro('mldAlternative', side(items) || '\\mldEmpty')),
    ]),
  );
  const lefts = productions.map(({ left }) =>
    macro('mldWiden', renderGrammarItems(left, { ...context, original: false })),
  );
  return environment('mldGrammar', lines([...new Set(lefts), ...rules]));
}

export function renderGrammarItems(items: readonly GrammarItem[], context: Context): string {
  return items.map((item) => renderItem(item, context)).join(' ');
}

function renderItem(item: GrammarItem, context: Context): string {
  switch (item.kind) {
    case 'character-set': {
      const members = item.members.map(({ from, to }) =>
        (to ? [from, to] : [from]).map((end) => renderSymbol(end, context)).join(meta('-')),
      );
      return meta('[') + members.join('') + meta(']');
    }
    case 'choice':
      return parenthesized(
        item.options.map((option) => renderItem(option, context)).join(` ${meta('\\textbar')} `),
      );
    case 'group':
      return renderGroup(item, context);
    default:
      return renderSymbol(item, context);
  }
}

/** A repetition with a separator reads `(item , …)+`. */
function renderGroup(
  { items, repeat, separator }: Extract<GrammarItem, { kind: 'group' }>,
  context: Context,
): string {
  const body = renderGrammarItems([...items, ...separator], context);
  const sign = repeat ? macro('mldRepeat', repeat) : '';
  if (separator.length > 0) return parenthesized(`${body} ${meta('\\dots')}`) + sign;
  const isAtom = items.length === 1 && items[0]?.kind !== 'group';
  return (isAtom ? body : parenthesized(body)) + sign;
}

function renderSymbol({ kind, text, subscript, indexed, at }: GrammarSymbol, context: Context): string {
  const isLiteral = kind === 'literal';
  const shown = isLiteral ? text.replace(/ /g, '␣') : text;
  const symbol = macro(FONTS[kind], escapeText(shown, at, { ...context, code: isLiteral }));
  const script = subscript === undefined ? '' : macro('textsubscript', escapeText(subscript, at, context));
  const isName = kind === 'nonterminal' || kind === 'terminal';
  return symbol + script + (isName && indexed ? indexIdentifier({ name: text, kind }, at, context) : '');
}

function parenthesized(tex: string): string {
  return meta('(') + tex + meta(')');
}

/** A sign of the notation, as against one of the language. */
function meta(sign: string): string {
  return macro('mldMeta', sign);
}
