import type { Diagnostics } from '../../../base/diagnostics.ts';
import type { Module } from '../../../document/modules.ts';
import type { Environment } from '../../../modules/environment.ts';
import { isElement } from '../../../read/mldoc/elements.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import type { Name, Type } from '../../../syntax/sml/ast.ts';
import type { Sheet } from '../sheet.ts';
import { typeTag } from '../specs.ts';
import { remarksOnClause } from './clause.ts';
import type { Editor } from './editor.ts';
import { holdsProse } from './prose.ts';

// What the updates of a signature and of a datatype share.

export interface UpdateContext {
  readonly editor: Editor;
  /** Of the code's own page, from which new specs are taken. */
  readonly sheet: Sheet;
  /** Gets what is left to the author. */
  readonly diagnostics: Diagnostics;
  /** Replace a spec even if descriptions inside it are lost. */
  readonly force: boolean;
  /** Whether the check for drift would find nothing between a documented signature and one of the code. */
  agree(documented: Environment, written: Environment): boolean;
  /** Whether it would find anything in this module of the page. */
  hasDrifted(kind: 'structure' | 'functor', name: string): boolean;
  /** Whether several files define this module, and the page agrees with one of them. */
  fitsNamesake(module: Module): boolean;
  /** What was done, as in `added val map`. */
  readonly changes: string[];
  /** What the page has and the code no longer does, as in `val map`. */
  readonly removed: { readonly what: string; readonly name: Name }[];
}

export function childNamed({ children }: Element, name: string): Element | undefined {
  return children.find((child): child is Element => isElement(child, [name]));
}

export function leaveToAuthor({ at }: Element, cause: string, { diagnostics }: UpdateContext): void {
  diagnostics.warning('update-by-hand', at, `${cause}; edit it by hand`);
}

/** Gives a spec or constructor this type, or none. False if that would drop a comment. */
export function setType(
  element: Element,
  type: Type | undefined,
  { editor, sheet, force }: UpdateContext,
): boolean {
  const [id, ty] = [childNamed(element, 'ID'), childNamed(element, 'TY')];
  if (ty && !type && !force && holdsProse(ty)) return false;
  if (ty && type?.kind === 'unstated' && !force && remarksOnClause(ty, type) !== '') return false;
  if (ty && type) editor.replaceType(ty, type);
  else if (ty) editor.replace(ty, undefined);
  else if (id && type) editor.insertInline(id, 'after', typeTag(type, sheet));
  return true;
}
