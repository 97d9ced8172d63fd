import type { Style } from '../../document/text.ts';

// The raw HTML that we understand. Any other tag stays text.

export const STYLES = new Map<string, Style>([
  ['em', 'emphasis'],
  ['i', 'italic'],
  ['var', 'italic'],
  ['b', 'bold'],
  ['strong', 'bold'],
  ['kbd', 'typewriter'],
  ['samp', 'typewriter'],
  ['s', 'struck'],
  ['del', 'struck'],
  ['strike', 'struck'],
  ['sub', 'subscript'],
  ['sup', 'superscript'],
]);

/** They count only in pairs, since `<a>` and `<i>` may be a grammar's variables. */
export const PHRASES = new Set([
  ...STYLES.keys(),
  'a',
  'code',
  'tt',
  'span',
  'small',
  'u',
  'ins',
  'mark',
  'abbr',
  'cite',
  'picture',
]);

export const EMPTY = new Set(['br', 'hr', 'img', 'source']);

/** Each of their tags only ends a paragraph. */
export const WRAPPERS = new Set([
  'p',
  'div',
  'center',
  'details',
  'figure',
  'figcaption',
  'caption',
  'thead',
  'tbody',
  'tfoot',
]);

/** Their end tags may be left out. Each stands in one of the elements given, and ends the part before it. */
export const PARTS = new Map([
  ['li', ['ul', 'ol']],
  ['dt', ['dl']],
  ['dd', ['dl']],
  ['tr', ['table']],
  ['td', ['tr']],
  ['th', ['tr']],
]);

export const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

export const CONTAINERS = new Set([
  ...HEADINGS,
  ...PARTS.keys(),
  'ul',
  'ol',
  'dl',
  'table',
  'blockquote',
  'summary',
]);

export function isKnownTag(name: string): boolean {
  return PHRASES.has(name) || EMPTY.has(name) || WRAPPERS.has(name) || CONTAINERS.has(name);
}

const ATTRIBUTE = /\s([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g;

/** The values are as written, with their entities. */
export function attributesOf(tag: string): [string, string][] {
  return [...tag.matchAll(ATTRIBUTE)].map(([, name = '', double, single, bare]) => [
    name.toLowerCase(),
    double ?? single ?? bare ?? '',
  ]);
}

/** Such a tag is one that the author is talking about. */
export function hasScript(tag: string): boolean {
  return attributesOf(tag).some(([name]) => name.startsWith('on'));
}
