import type { Diagnostics } from '../../../base/diagnostics.ts';
import { isElement } from '../../../read/mldoc/elements.ts';
import { typeTag } from '../../../signature/mkdoc/write-specs.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import type { Name, Type } from '../../../syntax/sml/ast.ts';
import type { Editor } from './editor.ts';

// What the updates of a signature and of a datatype share.

export interface UpdateContext {
  readonly editor: Editor;
  readonly diagnostics: Diagnostics;
  /** Replace a spec even if descriptions inside it are lost. */
  readonly force: boolean;
  /** What was done, as in `added val map`. */
  readonly changes: string[];
}

export function childNamed({ children }: Element, name: string): Element | undefined {
  return children.find((child): child is Element => isElement(child, [name]));
}

export function reportRemoved(what: string, { at }: Name, { diagnostics }: UpdateContext): void {
  diagnostics.warning(
    'spec-removed',
    at,
    `${what} is no longer in the source; delete it, or move its description`,
  );
}

/** Gives a VAL, EXN or CONS this type, or none. */
export function setType(element: Element, type: Type | undefined, editor: Editor): void {
  const [id, ty] = [childNamed(element, 'ID'), childNamed(element, 'TY')];
  if (ty && type) editor.replaceType(ty, type);
  else if (ty) editor.replace(ty, undefined);
  else if (id && type) editor.insertInline(id, 'after', typeTag(type));
}
