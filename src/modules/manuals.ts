import type { NameKind } from '../document/text.ts';
import type { Info, ManualName } from '../info/model.ts';
import { lastPart } from '../syntax/sml/qualified-name.ts';
import { basisInfo, basisTopLevel } from './basis.ts';
import { type Found, Library } from './library.ts';
import type { Definition, ExternalManual } from './targets.ts';

/** What a manual knows of other manuals. */
export interface Surroundings {
  /** Where the Basis pages are. With none, Basis names resolve, and are not linked. */
  readonly basisUrl?: string;
  /** The manual that a block of Config.cfg describes. `info` reads its index, if it has one that exists. */
  manual(name: string): (Partial<ExternalManual> & { info(): Info | undefined }) | undefined;
}

export type ManualLookup =
  | { readonly library?: Library; readonly manual?: ExternalManual; readonly problem?: undefined }
  | { readonly library?: undefined; readonly manual?: ExternalManual; readonly problem: string };

const BASIS_NAME = 'SML-BASIS-DOC';

/** This manual, the Basis, and the others that it names, each read at most once. */
export class Manuals {
  readonly own: Library;
  private builtInBasis: Library | undefined;
  private readonly basisLibraries = new Set<Library>();
  private readonly lookups = new Map<string, ManualLookup>();

  constructor(
    info: Info,
    private readonly surroundings: Surroundings,
  ) {
    this.own = this.library(info, undefined, false);
  }

  get basis(): Library {
    const baseUrl = this.surroundings.basisUrl;
    const manual = baseUrl === undefined ? undefined : { name: 'Basis Library', baseUrl, rootUrl: baseUrl };
    this.builtInBasis ??= this.library(basisInfo(), manual, true);
    return this.builtInBasis;
  }

  /** Whether links into a library can be made. */
  isLinkable(library: Library): boolean {
    return library === this.own || library.manual !== undefined;
  }

  /** The definition under whose anchor the library's pages show what was found. */
  anchored({ definition, library }: Found): Definition {
    return this.basisLibraries.has(library) ? basisAnchored(definition) : definition;
  }

  find(name: ManualName): ManualLookup {
    const lookup = this.lookups.get(name.entity) ?? this.load(name);
    this.lookups.set(name.entity, lookup);
    return lookup;
  }

  /** The structure that holds a name of SML's top level, in a library that documents the Basis. */
  topLevelHome(library: Library, kind: NameKind, name: string): readonly string[] | undefined {
    return library === this.own && !library.signatures.has('GENERAL') ? undefined : basisTopLevel(kind, name);
  }

  private load({ entity, value }: ManualName): ManualLookup {
    const name = value ?? entity;
    const block = this.surroundings.manual(name);
    const info = block?.info();
    const isBasis = [entity, name].some((text) => text.toUpperCase() === BASIS_NAME);
    if (isBasis && !info) return { library: this.basis, manual: this.basis.manual };
    if (!block)
      return {
        problem: `Config.cfg does not describe the manual "${name}"; add a block ${name} { InfoFile "…" BaseURL "…" }`,
      };

    const baseUrl = block.baseUrl ?? (isBasis ? this.surroundings.basisUrl : undefined);
    const rootUrl = block.rootUrl ?? baseUrl;
    const manual =
      rootUrl === undefined
        ? undefined
        : { name, baseUrl: baseUrl ?? rootUrl.replace(/[^/]*$/, ''), rootUrl };
    if (!manual && !isBasis)
      return { problem: `the manual "${name}" has no address; give its block in Config.cfg a BaseURL` };
    if (!info)
      return {
        manual,
        problem: `the index of the manual "${name}" is missing; correct InfoFile in its block of Config.cfg`,
      };
    return { library: this.library(info, manual, isBasis), manual };
  }

  private library(info: Info, manual: ExternalManual | undefined, isBasis: boolean): Library {
    const library = new Library(info, (name) => (name ? this.find(name).library : this.basis), manual);
    if (isBasis) this.basisLibraries.add(library);
    return library;
  }
}

/** The published Basis is older than ML-Doc 2.20: its anchors name no substructure. */
function basisAnchored(definition: Definition): Definition {
  const { kind, name, owner, file } = definition;
  if (!owner) return { ...definition, name: lastPart(name) };
  const [module = ''] = owner.path;
  if (kind !== 'structure') return { ...definition, owner: { context: owner.context, path: [module] } };
  return {
    kind: owner.context === 'SIG' ? 'signature' : owner.context === 'STR' ? 'structure' : 'functor',
    name: module,
    file,
  };
}
