import type { Location } from '../../base/source-file.ts';
import type { Binder, CommentPart } from '../../document/modules.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, DefinitionEntry, Inline, PageReference } from '../../document/text.ts';
import { walkInlines } from '../../document/walk.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import { trimInlines } from '../typography.ts';
import { paragraph } from './blocks.ts';
import { placeOf } from './terms.ts';

/** An entry of a description list, without the anchors that name it. */
export interface Described extends DefinitionEntry {
  readonly bookmarks: readonly string[];
}

/** An anchor may stand before the term, or open the text under it. */
export function takeBookmarks({ term, body }: DefinitionEntry): Described {
  const [first, ...rest] = body;
  const opening = first?.kind === 'paragraph' ? first.content : [];
  const count = opening.findIndex(
    (inline) => inline.kind !== 'bookmark' && plainText([inline]).trim() !== '',
  );
  const leading = opening.slice(0, count < 0 ? undefined : count);
  const hasAnchor =
    leading.some(({ kind }) => kind === 'bookmark') &&
    leading.every(({ kind }) => kind === 'bookmark' || kind === 'text');
  return {
    bookmarks: bookmarksIn([...term, ...(hasAnchor ? leading : [])]),
    term: withoutBookmarks(term),
    body: hasAnchor ? [...paragraph(trimInlines(opening.slice(leading.length))), ...rest] : body,
  };
}

export function withBookmarks(name: Binder, bookmarks: readonly string[]): Binder {
  return bookmarks.length === 0 ? name : { ...name, bookmarks: [...(name.bookmarks ?? []), ...bookmarks] };
}

export function pageReferencesIn(inlines: readonly Inline[]): PageReference[] {
  const links: PageReference[] = [];
  walkInlines(inlines, { inline: (inline) => inline.kind === 'page-reference' && links.push(inline) });
  return links;
}

function bookmarksIn(inlines: readonly Inline[]): string[] {
  const ids: string[] = [];
  walkInlines(inlines, { inline: (inline) => inline.kind === 'bookmark' && ids.push(inline.id) });
  return ids;
}

function withoutBookmarks(inlines: readonly Inline[]): Inline[] {
  return inlines.flatMap((inline): Inline[] => {
    if (inline.kind === 'code' || inline.kind === 'style')
      return [{ ...inline, content: withoutBookmarks(inline.content) }];
    return inline.kind === 'bookmark' ? [] : [inline];
  });
}

export function plainComment(body: readonly Block[]): CommentPart[] {
  return body.length === 0 ? [] : [{ prototypes: [], body }];
}

/** The description of values. Code that opens it as the subject of a sentence is a prototype, if it is a call. */
export function valueComment(body: readonly Block[], names: readonly string[], at: Location): CommentPart[] {
  const [first, ...rest] = body;
  const [code, ...sentence] = first?.kind === 'paragraph' ? first.content : [];
  if (code?.kind !== 'code' || !/^ \p{Ll}/u.test(plainText(sentence))) return plainComment(body);
  const [head, argument] = lexemesOf(plainText(code.content));
  const isCall =
    head?.kind !== 'keyword' &&
    argument !== undefined &&
    argument.kind !== 'keyword' &&
    !/^[:=.]$/.test(argument.text);
  if (!isCall && !names.includes(head?.text ?? '')) return plainComment(body);
  const prototypes = [{ call: code.content, at: placeOf(code.content, at) }];
  return [{ prototypes, body: [...paragraph(trimInlines(sentence)), ...rest] }];
}
