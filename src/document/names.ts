import { checkNesting, LIMITS } from '../base/limits.ts';
import type { Location } from '../base/source-file.ts';
import type { Name } from '../syntax/sml/ast.ts';
import type { Inline, NameReference, Reference } from './text.ts';

/** The structure that stands for what code declares outside any module. No real one can have this name. */
export const TOP_LEVEL_NAME = 'top-level';

// Braces mark a family, as in Int{N}.
const SIMPLE_NAME = /^(?:[A-Za-z][\w'{}]*|[-!%&$#+/:<=>?@\\~`^|*]+)$/;

export function isSimpleName(text: string): boolean {
  return SIMPLE_NAME.test(text);
}

export function isQualifiedName(text: string): boolean {
  return text.split('.').every(isSimpleName);
}

/** Look-up takes a step for each structure in a name. Gives the name back. */
export function withinLimit(name: string, at: Location): string {
  if (name.length > LIMITS.nesting) checkNesting(name.split('.').length, at, 'the structures in this name');
  return name;
}

export function isReference(inline: Inline): inline is Reference {
  return inline.kind.endsWith('-reference');
}

/** Whether the author marked a name in a spec as a reference. */
export function isNameReference(name: Name): name is NameReference {
  return 'refersTo' in name;
}

/** `Int{N}Array` as `Int`, `N` and `Array`. A family's index is shown in italics, between angle brackets. */
export function familyParts(name: string): { text: string; isIndex: boolean }[] {
  return name
    .split(/\{(\w+)\}/)
    .map((text, position) => ({ text, isIndex: position % 2 === 1 }))
    .filter(({ text }) => text !== '');
}

/** A plain link to what the name means. */
export function asReference(refersTo: NameReference['refersTo'], name: Name): NameReference {
  return { ...name, kind: 'name-reference', refersTo, linked: true, indexed: false };
}
