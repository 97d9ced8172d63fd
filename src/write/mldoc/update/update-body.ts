import { addTo } from '../../../base/lists.ts';
import { isElement } from '../../../read/mldoc/elements.ts';
import { type Item, itemsOf, nameOf } from '../../../signature/mkdoc/items.ts';
import type { Scope } from '../../../signature/mkdoc/scope.ts';
import { itemTag, specTag } from '../../../signature/mkdoc/write-specs.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import type { Spec } from '../../../syntax/sml/ast.ts';
import type { Tag } from '../tag.ts';
import { identityOf, meaningOf } from './compare.ts';
import { childNamed, reportRemoved, setType, type UpdateContext } from './context.ts';
import { proseWithin } from './prose.ts';
import { updateDatatype } from './update-datatype.ts';

const ITEM_ELEMENTS = [
  'VAL',
  'TYPE',
  'EQTYPE',
  'DATATYPE',
  'DATATYPEDEF',
  'EXN',
  'SUBSTRUCT',
  'INCLUDE',
  'SHARING',
];

/** An item of the document, with its place. */
interface Documented {
  readonly item: Item;
  readonly element: Element;
  readonly spec: Element;
  /** The SPEC of the last datatype that is joined to this one; else its own. */
  groupEnd: Element;
}

/** Makes the SIGBODY `body`, which says `old`, say `now`. A new spec goes after the one before it in the source. */
export function updateBody(
  body: Element,
  old: readonly Spec[],
  now: readonly Spec[],
  scope: Scope,
  context: UpdateContext,
): void {
  const remaining = documentedItems(old, context);
  const additions = new Map<Element | undefined, Tag[]>();
  let previous: Element | undefined;
  for (const item of itemsOf(now.map((spec) => withKnownDatatypesFirst(spec, remaining)))) {
    const identity = identityOf(item);
    const documented = remaining.get(identity)?.shift();
    if (documented) {
      updateItem(documented, item, scope, context);
      if (item.kind === 'datatype' && item.recursive && documented.groupEnd !== previous) {
        leaveToAuthor(
          documented.element,
          `${identity} is now joined with "and", so it must follow its fellow and have REC`,
          context,
        );
      }
      previous = documented.groupEnd;
    } else if (context.editor.canEdit(previous ?? body)) {
      const added = specTag(item, scope);
      addTo(additions, previous, added);
      context.changes.push(`added ${identity}`);
    } else {
      leaveToAuthor(previous ?? body, `${identity} is new, but its place is inside an entity`, context);
    }
  }
  for (const [anchor, tags] of additions) insertSpecs(body, anchor, tags, context);
  for (const { item } of [...remaining.values()].flat()) {
    const name = nameOf(item);
    if (name) reportRemoved(identityOf(item), name, context);
  }
}

function documentedItems(specs: readonly Spec[], { editor }: UpdateContext): Map<string, Documented[]> {
  const all = itemsOf(specs).flatMap((item): Documented[] => {
    const at = nameOf(item)?.at;
    const element = at && editor.enclosing(at, ITEM_ELEMENTS);
    const spec = at && editor.enclosing(at, ['SPEC']);
    return element && spec ? [{ item, element, spec, groupEnd: spec }] : [];
  });
  for (const [index, each] of [...all.entries()].reverse()) {
    const next = all[index + 1];
    if (next?.item.kind === 'datatype' && next.item.recursive) each.groupEnd = next.groupEnd;
  }
  const byIdentity = new Map<string, Documented[]>();
  for (const each of all) {
    addTo(byIdentity, identityOf(each.item), each);
  }
  return byIdentity;
}

/** REC joins a datatype to the one before it, so a new one must follow those that the document has. */
function withKnownDatatypesFirst(spec: Spec, known: ReadonlyMap<string, unknown>): Spec {
  if (spec.kind !== 'datatypes') return spec;
  const isNew = ({ name }: (typeof spec.datatypes)[number]): number =>
    Number(!known.has(`type ${name.text}`));
  return { ...spec, datatypes: spec.datatypes.toSorted((a, b) => isNew(a) - isNew(b)) };
}

function insertSpecs(
  body: Element,
  anchor: Element | undefined,
  tags: readonly Tag[],
  { editor }: UpdateContext,
): void {
  const first = childNamed(body, 'SPEC');
  if (anchor) editor.insertAfter(anchor, tags, true);
  else if (first && editor.canEdit(first)) editor.insertBefore(first, tags, true);
  else editor.fill(body, tags);
}

function updateItem(documented: Documented, now: Item, scope: Scope, context: UpdateContext): void {
  const { item: old, element } = documented;
  const inner = childNamed(element, 'SIGBODY');
  if (
    old.kind === 'structure' &&
    now.kind === 'structure' &&
    inner &&
    old.signature.kind === 'specs' &&
    now.signature.kind === 'specs'
  ) {
    updateBody(inner, old.signature.specs, now.signature.specs, scope.enter(now.name), context);
  } else if (old.kind === 'datatype' && now.kind === 'datatype' && context.editor.canEdit(element)) {
    updateDatatype(element, old, now, scope, context);
  } else if (meaningOf(old) !== meaningOf(now)) {
    const obstacle = correct(documented, now, scope, context);
    if (obstacle) leaveToAuthor(element, `${identityOf(now)} has changed, but ${obstacle}`, context);
    else context.changes.push(`corrected ${identityOf(now)}`);
  }
}

/** Gives the reason if it cannot. */
function correct(
  { item: old, element, spec }: Documented,
  now: Item,
  scope: Scope,
  { editor, force }: UpdateContext,
): string | undefined {
  if (!editor.canEdit(element)) return 'it comes from an entity';
  const sameHead =
    old.kind === 'type' &&
    now.kind === 'type' &&
    old.equality === now.equality &&
    `${old.parameters}` === `${now.parameters}`;
  if (now.kind === 'value' || now.kind === 'exception') setType(element, now.type, editor);
  else if (sameHead) setType(element, now.definition, editor);
  else if (
    old.kind !== now.kind &&
    spec.children.filter((child) => isElement(child, ITEM_ELEMENTS)).length > 1
  ) {
    return 'it can no longer share its SPEC';
  } else if (!force && proseWithin(element).length > 0)
    return 'only --force would drop the descriptions inside it';
  else editor.replace(element, itemTag(now, scope));
  return undefined;
}

function leaveToAuthor({ at }: Element, cause: string, { diagnostics }: UpdateContext): void {
  diagnostics.warning('update-by-hand', at, `${cause}; edit it by hand`);
}
