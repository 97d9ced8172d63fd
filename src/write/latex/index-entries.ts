import type { Location } from '../../base/source-file.ts';
import type { IndexEntry, NameKind, NameReference } from '../../document/text.ts';
import { type Definition, qualifiedName } from '../../modules/targets.ts';
import { asCopy, type Context, type RenderInlines } from './context.ts';
import { escapeName, escapeText } from './escape.ts';
import { type PageFormat, SEE_FORMAT } from './filter-index.ts';
import { renderName } from './names.ts';
import { macro } from './tex.ts';

interface IndexKeyLevel {
  readonly key: string;
  /** TeX. */
  readonly view: string;
}

/** What the index of identifiers says of a name. */
export interface Identifier {
  readonly name: string;
  /** Left out for values, which are most of the index. */
  readonly kind?: string;
  readonly home?: string;
}

const MAKEINDEX_LEVELS = 3;
const LONGEST_KEY = 100;
/** Letters that are not a plain one with an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  æ: 'ae',
  ð: 'd',
  đ: 'd',
  ł: 'l',
  ø: 'o',
  œ: 'oe',
  ß: 'ss',
  þ: 'th',
};
const RANGE_MARKS = { start: '(', stop: ')' } as const;

export function renderIndexEntry(entry: IndexEntry, context: Context, render: RenderInlines): string {
  const { index, see, range, at } = entry;
  const copy = inIndex(context);
  const levels = entry.levels
    .map(({ key, view }) => ({ key, view: view ? render(view, copy) : escapeText(key, at, copy) }))
    .filter(({ view }) => view.trim() !== '');
  const redirection = see === undefined ? undefined : `${SEE_FORMAT}{${quoted(escapeText(see, at, copy))}}`;
  return indexCommand(index, levels, redirection ?? (range && RANGE_MARKS[range]), context);
}

export function indexIdentifier(
  identifier: Identifier,
  at: Location,
  context: Context,
  format?: PageFormat,
): string {
  return indexCommand('id', [levelOf(identifier, at, context)], format, context);
}

/** The entry of an exception in the index of raised exceptions, with the value that raises it below. */
export function indexRaise(exception: NameReference, raiser: Definition, context: Context): string {
  const name = qualifiedName(raiser);
  const levels = [
    levelOf({ ...identifierOfReference(exception, context), kind: undefined }, exception.at, context),
    { key: name, view: renderName(name, exception.at, inIndex(context)) },
  ];
  return exception.indexed ? indexCommand('raises', levels, undefined, context) : '';
}

export function identifierOf({ name, kind, owner }: Definition): Identifier {
  return { name, kind: shownKind(kind), home: owner?.path.join('.') };
}

export function identifierOfReference(reference: NameReference, { links }: Context): Identifier {
  const target = links.targets.get(reference);
  if (target?.kind === 'definition') return identifierOf(target.definition);
  const { text, refersTo, home } = reference;
  const qualifier = text.split('.');
  const name = qualifier.pop() ?? text;
  const kind =
    refersTo === 'any'
      ? undefined
      : refersTo === 'functor-argument'
        ? 'functor argument'
        : shownKind(refersTo);
  return { name, kind, home: (qualifier.length > 0 ? qualifier : home?.path)?.join('.') };
}

function shownKind(kind: NameKind): string | undefined {
  return kind === 'value' ? undefined : kind;
}

function levelOf({ name, kind = '', home = '' }: Identifier, at: Location, context: Context): IndexKeyLevel {
  const copy = inIndex(context);
  const remark = [escapeText(kind, at, copy), home && renderName(home, at, copy)].filter(Boolean);
  return {
    key: [name, home, kind].join(' '),
    view:
      renderName(name, at, copy) + (remark.length > 0 ? macro('mldIndexRemark', remark.join(' in ')) : ''),
  };
}

function inIndex(context: Context): Context {
  return { ...asCopy(context), code: false };
}

function indexCommand(
  index: IndexEntry['index'],
  levels: readonly IndexKeyLevel[],
  format: string | undefined,
  { original }: Context,
): string {
  if (!original || levels.length === 0) return '';
  const key = withinDepth(levels).map(({ key, view }) => `${sortKey(key)}@${quoted(view)}`);
  return macro('mldIndex', index, key.join('!') + (format ? `|${format}` : ''));
}

/** Levels that makeindex lacks are run together in its last. */
function withinDepth(levels: readonly IndexKeyLevel[]): readonly IndexKeyLevel[] {
  if (levels.length <= MAKEINDEX_LEVELS) return levels;
  const rest = levels.slice(MAKEINDEX_LEVELS - 1);
  const last = { key: rest.map(({ key }) => key).join(' '), view: rest.map(({ view }) => view).join(', ') };
  return [...levels.slice(0, MAKEINDEX_LEVELS - 1), last];
}

/** Accented letters sort with plain ones, and signs come first. */
function sortKey(key: string): string {
  const bare = key.slice(0, LONGEST_KEY).normalize('NFD').replace(/\p{M}/gu, '');
  const plain = Array.from(bare, (letter) => PLAIN_LETTERS[letter.toLowerCase()] ?? letter).join('');
  return (plain.match(/\S+/g) ?? ['+']).map(escapeName).join(' ');
}

/** makeindex's other signs, `|` and `"`, are spelt as macros. */
function quoted(tex: string): string {
  return tex.replace(/[!@]/g, '"$&');
}
