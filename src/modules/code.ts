import { Diagnostics } from '../base/diagnostics.ts';
import { addTo } from '../base/lists.ts';
import type { Body, FunctorInfo, Info, ModuleInfo, SignatureInfo } from '../info/model.ts';
import type { ModuleKind } from '../syntax/build-files/words.ts';
import type { Declaration, FunctorArgument, Name } from '../syntax/sml/ast.ts';
import type { SmlFile } from '../syntax/sml/parse-file.ts';
import { basisInfo } from './basis.ts';
import { Denotations } from './denote/denotations.ts';
import { Environment } from './environment.ts';
import { functorScope, Library, type Neighbours } from './library.ts';
import type { Scope } from './scope.ts';

/** A declaration, under the name that the library's users know it by. */
export interface ExportedModule {
  readonly name: string;
  readonly declaration: Declaration;
}

type ModuleTables = Readonly<Record<ModuleKind, Map<string, Declaration[]>>>;

// Nothing asks for the outlines of code, since no index is written of it.
const NO_OUTLINE = { includes: [], structures: [], types: [], exceptions: [], values: [] };
const NO_BODY: Body = { kind: 'external' };

/** The modules of some SML sources. */
export class SourceLibrary extends Library {
  /** Of several signatures with one name, the one that the manual describes. */
  readonly preferred = new Map<string, Declaration>();
  private readonly entries = new Map<Declaration, SignatureInfo>();

  /** Several files may declare one name, as for several systems. */
  constructor(
    readonly declared: ModuleTables,
    readonly denotations: Denotations,
    neighbours: Neighbours,
  ) {
    super(infoOf(declared, denotations), neighbours);
  }

  protected override signatureEntry(name: Name): SignatureInfo | undefined {
    const isElsewhere = (declaration: Declaration): boolean => declaration.name.at.source !== name.at.source;
    const meant = this.denotations.declarationOf(name);
    const guesses = [this.preferred.get(name.text), meant, ...(this.declared.signature.get(name.text) ?? [])];
    const declaration =
      meant && !isElsewhere(meant) ? meant : guesses.find((each) => each && isElsewhere(each));
    if (declaration && !this.entries.has(declaration))
      this.entries.set(declaration, {
        ...entryOf(name.text, declaration, this.denotations),
        outline: NO_OUTLINE,
      });
    return declaration && this.entries.get(declaration);
  }
}

/**
 * A manual and its code, made ready to be compared. A name that one does not define is looked up in the other.
 * Both look for a structure in the manual first, so that its types mean the same to both.
 */
export function pairLibraries(
  info: Info,
  files: readonly SmlFile[],
  { exports = [], isOrdered = false }: { exports?: readonly ExportedModule[]; isOrdered?: boolean } = {},
): { manual: Library; code: SourceLibrary } {
  const neighbours: Neighbours = {
    topLevel(library, kind) {
      if (library === basis) return [basis];
      return library === code && kind !== 'structure' ? [code, manual, basis] : [manual, code, basis];
    },
    originalOf(library, structure) {
      if (library === manual) return code.module('structure', structure)?.inside();
      const [declaration] = (library === code && code.declared.structure.get(structure)) || [];
      if (declaration?.kind !== 'structure' || declaration.ascription?.opaque) return undefined;
      const { body } = declaration;
      return body?.kind === 'named' && body.name.text !== structure ? body.name.text : undefined;
    },
  };
  const basis = new Library(basisInfo(), neighbours, undefined, true);
  const manual = new Library(info, neighbours);
  // A module that passes a limit is left unknown. The comparison reports it, if the manual needs it.
  const denotations = new Denotations(files, isOrdered, new Diagnostics(), exports);
  const code = new SourceLibrary(tablesOf(files, exports), denotations, neighbours);
  return { manual, code };
}

/** The scope of a functor's result. The types of an argument get names that do not depend on the parameter's. */
export function resultScope({ name, signature }: FunctorArgument, library: Library): Scope {
  return functorScope(new Environment(signature, library.top, { prefix: '(argument).' }), name?.text);
}

/** An export hides the private modules of its name. */
function tablesOf(files: readonly SmlFile[], exports: readonly ExportedModule[]): ModuleTables {
  const tables: ModuleTables = { signature: new Map(), structure: new Map(), functor: new Map() };
  for (const declaration of files.flatMap(({ declarations }) => declarations))
    addTo(tables[declaration.kind], declaration.name.text, declaration);
  for (const { name, declaration } of exports) tables[declaration.kind].delete(name);
  for (const { name, declaration } of exports) addTo(tables[declaration.kind], name, declaration);
  return tables;
}

function infoOf(tables: ModuleTables, denotations: Denotations): Info {
  const entries = (kind: ModuleKind): (FunctorInfo & SignatureInfo)[] =>
    [...tables[kind]].flatMap(([name, declarations]) =>
      declarations.map((declaration) => ({
        ...entryOf(name, declaration, denotations),
        parameter: denotations.of(declaration).argument?.name?.text,
        outline: NO_OUTLINE,
        argument: NO_BODY,
        body: NO_BODY,
      })),
    );
  const modules = {
    signatures: entries('signature'),
    structures: entries('structure'),
    functors: entries('functor'),
  };
  return { files: [], anchors: [], labels: [], ...modules };
}

function entryOf(name: string, declaration: Declaration, denotations: Denotations): ModuleInfo {
  const { at } = declaration.name;
  const { signature = { kind: 'elided', whereTypes: [] }, argument } = denotations.of(declaration);
  const sml = { signature, argument: argument?.signature, summaryOf: () => [] };
  return { name, file: at.source.path, at, sml: () => sml };
}
