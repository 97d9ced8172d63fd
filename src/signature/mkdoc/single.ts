import { basename, extname } from 'node:path';
import type { Diagnostics } from '../../base/diagnostics.ts';
import { plural } from '../../base/text.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import type { Catalogue, Entry, StructureDeclaration } from './catalogue.ts';
import { type PageOptions, pageOf, pageText, safeStem } from './page.ts';
import type { ModuleContext } from './write-module.ts';

/** A module that the command line adds to the one signature. */
export interface AddedModule {
  readonly name: string;
  readonly opaque: boolean;
  /** For a functor. */
  readonly argument?: { readonly name: string; readonly signature: string };
}

interface SingleOptions extends PageOptions {
  /** `-s` or `-f`. */
  readonly holder?: AddedModule;
  /** `-i`. */
  readonly instances: readonly AddedModule[];
}

/** One document for all the modules. Its signatures are extracted to a file named after the first source. */
export function singleDocument(
  catalogue: Catalogue,
  options: SingleOptions,
  diagnostics: Diagnostics,
): string {
  const found = [...catalogue.entries.values()].flat();
  const { text: module = '', at } = found[0]?.declaration.name ?? {};
  const path = at?.source.path ?? '';
  const { entries, holder } = withAddedModules(found, options, path, diagnostics);
  // Standard input has no file name.
  const stem = safeStem(extname(path) === '' ? module.replaceAll('_', '-') : basename(path, extname(path)));
  return pageText(pageOf(entries, stem, { surroundings: catalogue, diagnostics, holder }), options, true);
}

function withAddedModules(
  entries: readonly Entry[],
  { holder, instances }: SingleOptions,
  path: string,
  diagnostics: Diagnostics,
): { entries: readonly Entry[]; holder?: ModuleContext['holder'] } {
  if (!holder && instances.length === 0) return { entries };
  const signatures = entries.filter(({ declaration }) => declaration.kind === 'signature');
  const [only] = signatures;
  if (!only || signatures.length > 1) {
    const message = `-s, -i and -f need one signature, and there are ${plural(signatures.length, 'signature')}; they are ignored`;
    diagnostics.warning('flags-ignored', path, message);
    return { entries };
  }
  const signature = { kind: 'named', name: only.declaration.name, whereTypes: [] } as const;
  const nameOf = (text: string): Name => ({ text, at: signature.name.at });
  const structureOf = ({ name, opaque }: AddedModule): StructureDeclaration => ({
    kind: 'structure',
    name: nameOf(name),
    ascription: { opaque, signature },
  });
  const byName = new Map(
    [...instances.map(structureOf), ...only.instances].map((each) => [each.name.text, each]),
  );
  const others = entries.filter(
    ({ declaration: { kind, name } }) => kind === 'signature' || name.text !== holder?.name,
  );
  if (!holder)
    return {
      entries: others.map((entry) => (entry === only ? { ...only, instances: [...byName.values()] } : entry)),
    };
  // Only a SIGNATURE can list instances, so beside a holder each has an interface of its own.
  byName.delete(holder.name);
  const beside = [...byName.values()].map(
    (declaration): Entry => ({
      declaration,
      signature: declaration.ascription?.signature ?? signature,
      instances: [],
      isDuplicate: false,
    }),
  );
  const structure = structureOf(holder);
  const argument = holder.argument && {
    name: nameOf(holder.argument.name),
    signature: { ...signature, name: nameOf(holder.argument.signature) },
  };
  return {
    entries: [...others, ...beside],
    holder: argument ? { ...structure, kind: 'functor', argument } : structure,
  };
}
