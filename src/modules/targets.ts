import { TOP_LEVEL_NAME } from '../document/names.ts';
import type { NameKind } from '../document/text.ts';
import type { Info, Named, Outline } from '../info/model.ts';

/** Whose member a name is. `path` begins with the module's name, and goes on through substructures. */
export interface Owner {
  readonly context: 'SIG' | 'STR' | 'FCT' | 'ARG';
  readonly path: readonly string[];
}

/** A module, which has no owner, or a member of one. */
export interface Definition extends Named {
  readonly kind: NameKind;
  readonly owner?: Owner;
  readonly file: string;
}

/** Another manual. Its URLs have a scheme, or are relative to the root of our own site. */
export interface ExternalManual {
  readonly name: string;
  /** Ends in `/`. */
  readonly baseUrl: string;
  readonly rootUrl: string;
}

/** Where a reference leads. It is in this manual unless `manual` says otherwise. */
export type Target = (
  | { readonly kind: 'definition'; readonly definition: Definition }
  | { readonly kind: 'anchor'; readonly file: string; readonly tag: string }
  /** With a `bookmark`, that place on it. */
  | { readonly kind: 'page'; readonly file: string; readonly bookmark?: string; readonly title: string }
  | { readonly kind: 'section'; readonly file: string; readonly label: string; readonly title: string }
  | {
      readonly kind: 'float';
      readonly file: string;
      readonly label: string;
      /** Absent in an index that ML-Doc 2 wrote. */
      readonly number?: number;
    }
  | { readonly kind: 'manual'; readonly manual: ExternalManual }
) & { readonly manual?: ExternalManual };

export function within({ context, path }: Owner, substructure: string): Owner {
  return { context, path: [...path, substructure] };
}

export function qualifiedName({ owner, name }: Definition): string {
  const path = owner?.path.filter((step) => step !== TOP_LEVEL_NAME) ?? [];
  return [...path, name].join('.');
}

/** Every module and member that a manual defines. */
export function definitionsIn(info: Info): Definition[] {
  const definitions: Definition[] = [];
  const addMembers = (outline: Outline, owner: Owner, file: string): void => {
    const add = (kind: NameKind, members: readonly Named[]): void => {
      for (const { name, spelling } of members) definitions.push({ kind, name, spelling, owner, file });
    };
    add('structure', outline.structures);
    add('type', outline.types);
    for (const type of outline.types) add('constructor', type.constructors);
    add('exception', outline.exceptions);
    add('value', outline.values);
    for (const { name, body } of outline.structures) {
      if (body.kind === 'outline') addMembers(body.outline, within(owner, name), file);
    }
  };
  for (const { name, file, outline } of info.signatures) {
    definitions.push({ kind: 'signature', name, file });
    addMembers(outline, { context: 'SIG', path: [name] }, file);
  }
  for (const { name, file, body } of info.structures) {
    if (name !== TOP_LEVEL_NAME) definitions.push({ kind: 'structure', name, file });
    if (body.kind === 'outline') addMembers(body.outline, { context: 'STR', path: name.split('.') }, file);
  }
  for (const { name, file, argument, body } of info.functors) {
    definitions.push({ kind: 'functor', name, file });
    if (argument.kind === 'outline') addMembers(argument.outline, { context: 'ARG', path: [name] }, file);
    if (body.kind === 'outline') addMembers(body.outline, { context: 'FCT', path: [name] }, file);
  }
  return definitions;
}
