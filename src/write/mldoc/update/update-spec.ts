import type { DatatypeSpec, Spec } from '../../../document/modules.ts';
import { differenceOf, type Strictness } from '../../../modules/difference.ts';
import { Environment } from '../../../modules/environment.ts';
import { sameType } from '../../../modules/same-type.ts';
import { isElement } from '../../../read/mldoc/elements.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import type { Type } from '../../../syntax/sml/ast.ts';
import { constructorTag, parametersTag, specTag } from '../specs.ts';
import type { Tag } from '../tag.ts';
import { childNamed, leaveToAuthor, setType, type UpdateContext } from './context.ts';
import { type DocumentedSpec, identityOf, memberOf, SPEC_ELEMENTS } from './documented.ts';
import type { Editor } from './editor.ts';
import { holdsProse } from './prose.ts';

/** One signature, as the page and the code have it. */
export interface Pairing {
  readonly old: Environment;
  readonly now: Environment;
  readonly strictness: Strictness;
}

const NEEDS_FORCE = 'only --force would drop the descriptions inside it';

export function specDiffers(old: Spec, now: Spec, pairing: Pairing, { agree }: UpdateContext): boolean {
  if (old.kind === 'include' && now.kind === 'include')
    return !agree(
      new Environment(old.signature, pairing.old.scope),
      new Environment(now.signature, pairing.now.scope),
    );
  // An author may know a type that the code does not state.
  if (old.kind === 'value' && now.kind === 'value' && [old, now].some(({ type }) => type.kind === 'unstated'))
    return (
      old.type.kind === 'unstated' &&
      (now.type.kind !== 'unstated' || !`${old.type.text} *)`.startsWith(`${now.type.text} *)`))
    );
  const [documented, written] = [memberOf(old, pairing.old), memberOf(now, pairing.now)];
  if (!documented || !written) return false;
  if (old.kind !== 'structure' || now.kind !== 'structure')
    return differenceOf(documented, written, pairing.strictness) !== undefined;
  const [a, b] = [documented.inside(), written.inside()];
  return (
    (old !== now && old.signature.kind === 'body' && now.signature.kind === 'body') ||
    !(a && b && agree(a, b))
  );
}

export function correctSpec(
  documented: DocumentedSpec,
  now: Spec,
  pairing: Pairing,
  context: UpdateContext,
): void {
  const { spec: old, element } = documented;
  if (old.kind === 'datatype' && now.kind === 'datatype' && context.editor.canEdit(element)) {
    correctDatatype(element, old, now, pairing, context);
    return;
  }
  const obstacle = rewrite(documented, now, context);
  if (obstacle) leaveToAuthor(element, `${identityOf(now)} has changed, but ${obstacle}`, context);
  else context.changes.push(`corrected ${identityOf(now)}`);
}

/** Gives the reason if it cannot. */
function rewrite(
  { spec: old, element, holder }: DocumentedSpec,
  now: Spec,
  context: UpdateContext,
): string | undefined {
  const { editor, force, sheet } = context;
  if (!editor.canEdit(element)) return 'it comes from an entity';
  if (now.kind === 'value' || now.kind === 'exception')
    return setType(element, now.type, context) ? undefined : NEEDS_FORCE;
  const isType = old.kind === 'type' && now.kind === 'type';
  if (isType && old.equality === now.equality && old.parameters.join() === now.parameters.join())
    return setType(element, now.definition, context) ? undefined : NEEDS_FORCE;
  if (old.kind !== now.kind && holder.children.filter((child) => isElement(child, SPEC_ELEMENTS)).length > 1)
    return 'it can no longer share its SPEC';
  if (!force && holdsProse(element)) return NEEDS_FORCE;
  editor.replace(element, specTag(now.kind === 'datatype' ? { ...now, recursive: false } : now, sheet));
  return undefined;
}

/** Constructor by constructor, since each may have a description. */
function correctDatatype(
  element: Element,
  old: DatatypeSpec,
  now: DatatypeSpec,
  pairing: Pairing,
  context: UpdateContext,
): void {
  const { editor, changes, sheet } = context;
  const isSame = (a: Type | undefined, b: Type | undefined): boolean =>
    a && b
      ? sameType(
          { type: a, scope: pairing.old.scope, parameters: old.parameters },
          { type: b, scope: pairing.now.scope, parameters: now.parameters },
        )
      : a === b;
  const remaining = new Map(old.constructors.map((each) => [each.name.text, each]));
  const differing = new Set(
    now.constructors.filter(
      ({ name, type }) => !remaining.has(name.text) || !isSame(remaining.get(name.text)?.type, type),
    ),
  );
  // New text uses the source's type variables, so then the old text must too.
  const renames =
    old.parameters.join() !== now.parameters.join() &&
    (differing.size > 0 || old.parameters.length !== now.parameters.length);
  if (renames) {
    setParameters(element, parametersTag(now.parameters), editor);
    changes.push(`corrected the parameters of ${now.name.text}`);
  }
  let previous: Element | undefined;
  for (const each of now.constructors) {
    const what = `constructor ${each.name.text}`;
    const before = remaining.get(each.name.text);
    const cons = before && editor.enclosing(before.name.at, ['CONS']);
    remaining.delete(each.name.text);
    if (!cons) addConstructor(element, previous, constructorTag(each, sheet), editor);
    if (cons && (renames || differing.has(each)) && !setType(cons, each.type, context))
      leaveToAuthor(cons, `${what} has changed, but ${NEEDS_FORCE}`, context);
    else if (differing.has(each)) changes.push(`${cons ? 'corrected' : 'added'} ${what}`);
    previous = cons ?? previous;
  }
  for (const { name } of remaining.values()) context.removed.push({ what: `constructor ${name.text}`, name });
}

function setParameters(datatype: Element, parameters: Tag | undefined, editor: Editor): void {
  const [typaram, id] = [childNamed(datatype, 'TYPARAM'), childNamed(datatype, 'ID')];
  if (typaram) editor.replace(typaram, parameters);
  else if (id && parameters) editor.insertInline(id, 'before', parameters);
}

function addConstructor(datatype: Element, previous: Element | undefined, added: Tag, editor: Editor): void {
  const first = childNamed(datatype, 'CONS');
  if (previous) editor.insertAfter(previous, [added], false);
  else if (first) editor.insertBefore(first, [added], false);
}
