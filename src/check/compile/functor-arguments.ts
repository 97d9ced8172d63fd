import type { FunctorArgument } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import type { DocumentedFunctor } from '../documented.ts';

/** By the functor's name, as the library's code has them. */
export type FunctorArguments = ReadonlyMap<string, FunctorArgument>;

export function functorArguments(files: readonly SmlFile[]): FunctorArguments {
  const declarations = files.flatMap((file) => file.declarations);
  return new Map(
    declarations.flatMap((each) => (each.kind === 'functor' ? [[each.name.text, each.argument]] : [])),
  );
}

/** ML-Doc has no markup for a `where type` on an argument's named signature, so the code's is taken as said. */
export function withUnwritableWhereTypes(
  entry: DocumentedFunctor,
  written: FunctorArguments,
): DocumentedFunctor {
  const { name, signature } = entry.argument;
  const inCode = written.get(entry.name.text)?.signature;
  if (!name || signature.kind !== 'named' || inCode?.kind !== 'named') return entry;
  const whereTypes = inCode.whereTypes.map((where) => ({ ...where, name: { ...where.name, at: name.at } }));
  return { ...entry, argument: { name, signature: { ...signature, whereTypes } } };
}
