import { Refusal } from '../../base/diagnostics.ts';
import type { Location } from '../../base/source-file.ts';
import type { Binder } from '../../document/modules.ts';
import { isQualifiedName, withinLimit } from '../../document/names.ts';
import type { Element } from '../../syntax/sgml/tree.ts';
import type { Name, Type, WhereType } from '../../syntax/sml/ast.ts';
import { parseType, parseTypeParameters } from '../../syntax/sml/parse-type.ts';
import { Children, type MldocContext, rawText, spelledText, trimmedText } from './elements.ts';
import { buildNameReference } from './references.ts';

/** Shown where a mistake, already reported, left no name or type. */
export const MISSING = '?';

export function buildBinder(id: Element | undefined, owner: Element, context: MldocContext): Binder {
  if (!id) return { text: MISSING, at: owner.at };
  const { text, spelling } = spelledText(id.children, 'sml');
  const bare = (name: string): string => name.replace(/^op(?: |(?=[^\w']))/, '');
  return checkedBinder(
    { text: bare(text), spelling: spelling && bare(spelling), at: startOfText(id) },
    context,
  );
}

export function checkedBinder(binder: Binder, { diagnostics }: MldocContext): Binder {
  if (!isQualifiedName(withinLimit(binder.text, binder.at))) {
    const message = `"${binder.text}" is not an SML name, so nothing can link to it; check the tags around it`;
    diagnostics.warning('bad-name', binder.at, message);
  }
  return binder;
}

export function buildName(id: Element): Name {
  return { text: withinLimit(trimmedText(id.children, 'sml'), id.at), at: startOfText(id) };
}

function startOfText(element: Element): Location {
  return element.children[0]?.at ?? element.at;
}

export function buildParameters(typaram: Element | undefined, { diagnostics }: MldocContext): string[] {
  if (!typaram) return [];
  const text = trimmedText(typaram.children, 'sml');
  const parameters = text === '' ? [] : parseTypeParameters(text);
  if (parameters) return parameters;
  diagnostics.warning(
    'bad-type',
    typaram.at,
    `"${text}" is not a list of type variables; write 'a or ('a, 'b)`,
  );
  return [text];
}

export function buildWhereType(element: Element, context: MldocContext): WhereType {
  const children = new Children(element);
  const id = children.take('ID');
  return {
    parameters: buildParameters(children.take('TYPARAM'), context),
    name: id ? buildName(id) : { text: MISSING, at: element.at },
    definition: buildType(children.take('TY'), context),
  };
}

export function buildOptionalType(ty: Element | undefined, context: MldocContext): Type | undefined {
  return ty && buildType(ty, context);
}

/** Where the code states no type, mkdoc writes a TY that holds only a comment with the head of the clause. */
export function unstatedClause(ty: Element): string | undefined {
  const [first] = ty.children;
  if (first?.kind !== 'text' || !first.text.includes('(*')) return undefined;
  return /^\(\* ((?:fun|val) .*) \*\)$/.exec(trimmedText(ty.children, 'sml'))?.[1];
}

export function buildType(ty: Element | undefined, context: MldocContext): Type {
  if (!ty) return { kind: 'malformed', text: MISSING };
  const clause = unstatedClause(ty);
  if (clause !== undefined) return { kind: 'unstated', text: clause };
  const ends: number[] = [];
  let text = '';
  for (const node of ty.children) {
    text += rawText([node], 'sml');
    ends.push(text.length);
  }
  let index = 0;
  // A name belongs to the child in which it ends, so that `List.<TYREF/list/` is one reference.
  const makeName = (name: string, offset: number): Name => {
    const end = offset + withinLimit(name, ty.at).length;
    while (index > 0 && (ends[index - 1] ?? 0) >= end) index--;
    while ((ends[index] ?? end) < end) index++;
    const node = ty.children[index] ?? ty;
    if (node.kind === 'element') return { ...buildNameReference(node, 'type', context), text: name } as Name;
    const within = node.kind === 'text' ? Math.max(0, offset - (ends[index - 1] ?? 0)) : 0;
    return { text: name, at: node.at.source.at(node.at.offset + within) };
  };
  try {
    return parseType(text, makeName, ty.at);
  } catch (thrown) {
    if (!(thrown instanceof Refusal) || thrown.diagnostic.code === 'limit-exceeded') throw thrown;
    context.diagnostics.warning('bad-type', ty.at, `this TY is not an SML type: ${thrown.message}`);
    return { kind: 'malformed', text: trimmedText(ty.children, 'sml') };
  }
}
