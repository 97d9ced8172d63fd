import type { CodeLibrary } from '../../read/code/library.ts';
import type { SignatureExpression, WhereType } from '../../syntax/sml/ast.ts';
import { constructorNames } from '../../syntax/sml/map-type.ts';

/** The structures that build files keep to themselves. A trial cannot name them, though the code's signatures may. */
export function privateStructures(libraries: readonly CodeLibrary[]): ReadonlySet<string> {
  const names = new Set<string>();
  for (const { files, exports } of libraries) {
    for (const { kind, name } of exports ? files.flatMap((file) => file.declarations) : [])
      if (kind === 'structure') names.add(name.text);
    for (const { name, declaration } of exports ?? [])
      if (declaration.kind === 'structure') names.delete(name);
  }
  return names;
}

/** The signature without the `where type`s that name such a structure, so that the rest of it can be tried. */
export function withoutPrivateWhereTypes(
  signature: SignatureExpression,
  hidden: ReadonlySet<string>,
): SignatureExpression {
  const isPublic = ({ definition }: WhereType): boolean =>
    !constructorNames(definition).some(
      ({ text }) => text.includes('.') && hidden.has(text.replace(/\..*/, '')),
    );
  return { ...signature, whereTypes: signature.whereTypes.filter(isPublic) };
}
