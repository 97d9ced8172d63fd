import type { FunctorModule, Module, NamedSignature, Signature } from '../../../document/modules.ts';
import { asReference } from '../../../document/names.ts';
import { isElement } from '../../../read/mldoc/elements.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import type { Name, WhereType } from '../../../syntax/sml/ast.ts';
import { typeText } from '../../../syntax/sml/print.ts';
import { idTag, signatureTags, whereTypeTags } from '../specs.ts';
import { leaveToAuthor, setType, type UpdateContext } from './context.ts';
import { holdsProse } from './prose.ts';

/** What a structure, an instance or a functor says of itself, apart from the specs that it writes out. */
export interface Header {
  readonly kind: 'structure' | 'functor';
  readonly name: Name;
  readonly argument?: FunctorModule['argument'];
  readonly opaque: boolean;
  readonly signature: Signature;
}

export function headersOf(module: Module): Header[] {
  if (module.kind !== 'signature') return [module];
  return module.instances.map(({ name, opaque, whereTypes }) => ({
    kind: 'structure',
    name,
    opaque,
    signature: { kind: 'named', name: asReference('signature', module.name), whereTypes },
  }));
}

/** Whether the arguments are of one form. If not, the specs of one functor say nothing of the other's. */
export function takesAlike(old: Header, now: Header): boolean {
  return !old.argument?.name === !now.argument?.name;
}

/** Corrects the names of signatures and the `where type`s, where a check would find drift. */
export function updateHeader(old: Header, now: Header, context: UpdateContext): void {
  const { editor, changes } = context;
  const what = `${old.kind} ${old.name.text}`;
  const element = editor.enclosing(old.name.at, ['SIGINSTANCE', 'STRUCTURE', 'FUNCTOR']);
  if (!element || outlineOf(old) === outlineOf(now) || !context.hasDrifted(old.kind, old.name.text)) return;
  const parts = element.children.filter((child) => child.kind === 'element');
  const isInEntity = ![element, ...parts.filter(({ name }) => name === 'WHERETYPE')].every((each) =>
    editor.canEdit(each),
  );
  if (isInEntity || needsAuthor(old, now, element)) {
    leaveToAuthor(element, `the code now says "${what}${outlineOf(now)}"`, context);
    return;
  }
  const count = editor.edits.length;
  const [argumentName, argumentSignature] = parts;
  if (old.argument?.name && now.argument?.name && argumentName && argumentSignature) {
    if (old.argument.name.text !== now.argument.name.text)
      editor.replace(argumentName, idTag(now.argument.name));
    rename(argumentSignature, old.argument.signature, now.argument.signature, context);
  }
  const result = parts.findLast(({ name }) => name === 'ID' || name === 'SIGREF');
  if (result && old.signature.kind === 'named' && now.signature.kind === 'named') {
    rename(result, old.signature, now.signature, context);
    updateWheres(result, parts, old.signature, now.signature, now.opaque, context);
  }
  if (editor.edits.length > count) changes.push(`corrected ${what}`);
}

/** A page may write out a signature that the code names. Any other change of form would move or lose text. */
function needsAuthor(old: Header, now: Header, element: Element): boolean {
  const { signature } = old;
  const isRenamed = old.argument?.name?.text !== now.argument?.name?.text;
  if (!takesAlike(old, now)) return true;
  if (old.argument?.signature.kind === 'named' && now.argument?.signature.kind === 'body') return true;
  if (signature.kind === 'body') return isRenamed || nameOf(now.signature) !== textOf(now.signature);
  if (now.signature.kind === 'body') return true;
  return element.name === 'SIGINSTANCE' && nameOf(signature) !== nameOf(now.signature);
}

function rename(element: Element, old: Signature, now: Signature, { editor, sheet }: UpdateContext): void {
  if (old.kind === 'named' && now.kind === 'named' && old.name.text !== now.name.text)
    editor.replace(element, signatureTags(now, sheet)[0]);
}

function updateWheres(
  signature: Element,
  parts: readonly Element[],
  old: NamedSignature,
  now: NamedSignature,
  isOpaque: boolean,
  context: UpdateContext,
): void {
  const { editor, sheet, force } = context;
  const elements = parts.filter((part) => isElement(part, ['WHERETYPE']));
  const lacking = new Map(now.whereTypes.map((where) => [leftSideOf(where), where]));
  let last = signature;
  for (const [index, where] of old.whereTypes.entries()) {
    const [element, written] = [elements[index], lacking.get(leftSideOf(where))];
    if (!element) continue;
    lacking.delete(leftSideOf(where));
    // A manual may say more of a type than a transparent ascription does.
    const isGone = !written && (isOpaque || old.name.text !== now.name.text);
    if (isGone && (force || !holdsProse(element))) {
      editor.replace(element, undefined);
      continue;
    }
    last = element;
    if (isGone) leaveToAuthor(element, `"${whereText(where)}" is no longer in the code`, context);
    else if (written && whereText(where) !== whereText(written))
      setType(element, written.definition, context);
  }
  if (lacking.size > 0) editor.insertAfter(last, whereTypeTags([...lacking.values()], sheet), false);
}

/** What follows the module's name in SML. */
function outlineOf({ argument, signature }: Header): string {
  const taken = argument?.name ? `${argument.name.text} : ${nameOf(argument.signature)}` : '...';
  return `${argument ? ` (${taken})` : ''} : ${textOf(signature)}`;
}

function nameOf(signature: Signature): string {
  return signature.kind === 'named' ? signature.name.text : 'sig ... end';
}

function textOf(signature: Signature): string {
  return [nameOf(signature), ...(signature.kind === 'named' ? signature.whereTypes.map(whereText) : [])].join(
    ' ',
  );
}

function whereText(where: WhereType): string {
  return `where type ${leftSideOf(where)} = ${typeText(where.definition)}`;
}

function leftSideOf({ parameters, name }: WhereType): string {
  const list = parameters.join(', ');
  return [parameters.length > 1 ? `(${list})` : list, name.text].filter(Boolean).join(' ');
}
