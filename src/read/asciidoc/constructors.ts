import { addTo } from '../../base/lists.ts';
import type { CommentPart, Constructor, DatatypeSpec } from '../../document/modules.ts';
import type { Block } from '../../document/text.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import { type Described, pageReferencesIn, plainComment, takeBookmarks, withBookmarks } from './comment.ts';
import type { ModulePage } from './context.ts';
import { agreesWithConstructor, placeOf, specText, termText } from './terms.ts';

/** A list of its constructors that ends a datatype's description describes each of them. */
export function describeConstructors(
  datatype: DatatypeSpec,
  body: readonly Block[],
  page: ModulePage,
): { spec: DatatypeSpec; body: readonly Block[] } {
  // An anchor before an entry begins a new list.
  const start = body.findLastIndex(({ kind }) => kind !== 'definitions') + 1;
  const entries = body.slice(start).flatMap((block) => (block.kind === 'definitions' ? block.entries : []));
  const byName = new Map<string, Described[]>();
  for (const entry of entries)
    addTo(byName, lexemesOf(termText(entry.term))[0]?.text ?? '', takeBookmarks(entry));
  const known = new Set(datatype.constructors.map(({ name }) => name.text));
  const isShared = entries.some((entry) => entry.body.length === 0);
  if (isShared || [...byName.keys()].some((name) => !known.has(name))) return { spec: datatype, body };
  const constructors = datatype.constructors.map((each): Constructor => {
    const own = byName.get(each.name.text) ?? [];
    const name = withBookmarks(
      each.name,
      own.flatMap(({ bookmarks }) => bookmarks),
    );
    return { ...each, name, comment: own.flatMap((entry) => commentOf(entry, each, page)) };
  });
  return { spec: { ...datatype, constructors }, body: body.slice(0, start) };
}

/** A term is the constructor's spec, or a use of it such as `Node (left, right)`. */
function commentOf({ term, body }: Described, listed: Constructor, page: ModulePage): CommentPart[] {
  const text = termText(term);
  const at = placeOf(term, listed.name.at);
  const second = lexemesOf(text)[1]?.text;
  if (second === undefined || (second === 'of' && agreesWithConstructor(text, listed))) {
    page.replacedLinks.push(...pageReferencesIn(term));
    return plainComment(body);
  }
  if (second === 'of') {
    const wanted = specText({ kind: 'exception', ...listed }).replace('exception ', '');
    page.diagnostics.warning('description-differs', at, `the Interface has "${wanted}"; make the two agree`);
  }
  const code = term.find((inline) => inline.kind === 'code');
  const call = code && termText([code]) === text ? code.content : term;
  return [{ prototypes: [{ call, at }], body }];
}
