import { Diagnostics } from '../../base/diagnostics.ts';
import type { FileReader } from '../../base/file-reader.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { filesNamedBy, isCmFile } from '../../syntax/cm/cm.ts';
import type { FunctorArgument } from '../../syntax/sml/ast.ts';
import { parseSml } from '../../syntax/sml/parse-file.ts';
import type { DocumentedFunctor } from '../documented.ts';

/** By the functor's name, as the library's code has them. */
export type FunctorArguments = ReadonlyMap<string, FunctorArgument>;

export function functorArguments(library: readonly SourceFile[], read: FileReader): FunctorArguments {
  const sources = library
    .flatMap((source) => (isCmFile(source) ? filesNamedBy(source, read) : source))
    .filter(({ text }) => text.includes('functor'));
  // The compiler will report any syntax error.
  const declarations = sources.flatMap((source) => parseSml(source, new Diagnostics()).declarations);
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
