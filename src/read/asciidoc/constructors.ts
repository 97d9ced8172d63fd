import { addTo } from '../../base/lists.ts';
import type { CommentPart, Constructor, DatatypeSpec, Spec } from '../../document/modules.ts';
import type { Block } from '../../document/text.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import { type Agreement, specText } from './agreement.ts';
import { type Described, pageReferencesIn, plainComment, takeBookmarks, withBookmarks } from './comment.ts';
import type { ModulePage } from './context.ts';
import { placeOf, splitTerm, termText } from './terms.ts';

/** A list of its constructors that ends a datatype's description describes each of them. */
export function describeConstructors(
  datatype: DatatypeSpec,
  body: readonly Block[],
  agreement: Agreement,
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
    return { ...each, name, comment: own.flatMap((entry) => commentOf(entry, each, agreement, page)) };
  });
  return { spec: { ...datatype, constructors }, body: body.slice(0, start) };
}

/** A term is the constructor's spec, or a use of it such as `Node (left, right)`. */
function commentOf(
  entry: Described,
  listed: Constructor,
  agreement: Agreement,
  page: ModulePage,
): CommentPart[] {
  const { spec: term, remarks } = splitTerm(entry.term);
  const body = [...entry.body, ...remarks];
  const text = termText(term);
  const at = placeOf(term, listed.name.at);
  const second = lexemesOf(text)[1]?.text;
  // An exception is written as a constructor is.
  const spec: Spec = { kind: 'exception', name: listed.name, type: listed.type };
  if (
    second === undefined ||
    (second === 'of' && agreement.holds(`exception ${text}`, { spec, text: specText(spec) }))
  ) {
    page.replacedLinks.push(...pageReferencesIn(term));
    return plainComment(body);
  }
  if (second === 'of') {
    const wanted = specText(spec).replace('exception ', '');
    page.diagnostics.warning('description-differs', at, `the Interface has "${wanted}"; make the two agree`);
  }
  const code = term.find((inline) => inline.kind === 'code');
  const call = code && termText([code]) === text ? code.content : term;
  return [{ prototypes: [{ call, at }], body }];
}
