import type { GrammarItem, GrammarSymbol, Production } from '../../document/notation.ts';
import { escapeHtml } from './escape.ts';

const SYMBOL_ELEMENTS: Record<GrammarSymbol['kind'], string> = {
  nonterminal: 'i',
  terminal: 'span',
  keyword: 'b',
  literal: 'code',
};

export function renderGrammar(productions: readonly Production[]): string {
  const bodies = productions.map(({ left, alternatives }) => {
    const rows = (alternatives.length > 0 ? alternatives : [[]]).map((items, index) => {
      const lead = index === 0 ? `<td>${renderItems(left)}</td><td>::=</td>` : '<td></td><td>|</td>';
      return `<tr>${lead}<td>${items.length > 0 ? renderItems(items) : 'ε'}</td></tr>`;
    });
    return `<tbody>${rows.join('')}</tbody>`;
  });
  return `<table class="grammar">${bodies.join('\n')}</table>`;
}

export function renderItems(items: readonly GrammarItem[]): string {
  return items.map(renderItem).join(' ');
}

function renderItem(item: GrammarItem): string {
  switch (item.kind) {
    case 'character-set': {
      const members = item.members.map(
        ({ from, to }) => renderItem(from) + (to ? meta('-') + renderItem(to) : ''),
      );
      return meta('[') + members.join('') + meta(']');
    }
    case 'choice':
      return parenthesized(item.options.map(renderItem).join(` ${meta('|')} `));
    case 'group':
      return renderGroup(item);
    default: {
      const name = SYMBOL_ELEMENTS[item.kind];
      const subscript = item.subscript ? `<sub>${escapeHtml(item.subscript)}</sub>` : '';
      return `<${name}>${escapeHtml(item.text)}</${name}>${subscript}`;
    }
  }
}

/** A repetition with a separator is spelled out: `x (, x)*`. */
function renderGroup({ items, separator, repeat }: Extract<GrammarItem, { kind: 'group' }>): string {
  const content = renderItems(items);
  if (separator.length > 0) return renderSeparated(content, renderItems(separator), repeat);
  const isAtom = items.length === 1 && items[0]?.kind !== 'group';
  return (isAtom ? content : parenthesized(content)) + (repeat ? meta(repeat, 'sup') : '');
}

// Writing the content twice would double the output at each level of nesting, so a long one is written once.
const LONGEST_REPEATED = 400;

function renderSeparated(content: string, separator: string, repeat: string | undefined): string {
  const again = content.length > LONGEST_REPEATED ? meta('…') : content;
  const list = `${content} ${parenthesized(`${separator} ${again}`)}${meta('*', 'sup')}`;
  return repeat === '*' || repeat === '?' ? parenthesized(list) + meta('?', 'sup') : list;
}

function parenthesized(html: string): string {
  return meta('(') + html + meta(')');
}

function meta(sign: string, element = 'span'): string {
  return `<${element} class="meta">${sign}</${element}>`;
}
