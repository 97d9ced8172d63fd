import type { Info, ManualName } from '../info/model.ts';
import type { ModuleKind } from '../syntax/build-files/words.ts';
import { lastPart } from '../syntax/sml/qualified-name.ts';
import { basisInfo } from './basis.ts';
import { Library, type Neighbours } from './library.ts';
import type { Found } from './scope.ts';
import type { Definition, ExternalManual, Target } from './targets.ts';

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
export class Manuals implements Neighbours {
  readonly own: Library;
  private builtInBasis: Library | undefined;
  private readonly lookups = new Map<string, ManualLookup>();

  constructor(
    info: Info,
    private readonly surroundings: Surroundings,
  ) {
    this.own = new Library(info, this);
  }

  get basis(): Library {
    const baseUrl = this.surroundings.basisUrl;
    const manual = baseUrl === undefined ? undefined : { name: 'Basis Library', baseUrl, rootUrl: baseUrl };
    this.builtInBasis ??= new Library(basisInfo(), this, manual, true);
    return this.builtInBasis;
  }

  /** Whether links into a library can be made. */
  isLinkable(library: Library): boolean {
    return library === this.own || library.manual !== undefined;
  }

  targetOf(found: Found | undefined): Target | undefined {
    if (!found || !this.isLinkable(found.library)) return undefined;
    const { definition, library } = found;
    const anchored = library.isBasis ? basisAnchored(definition) : definition;
    return { kind: 'definition', definition: anchored, manual: library.manual };
  }

  topLevel(library: Library, _kind: ModuleKind, manual?: ManualName): readonly Library[] {
    if (manual) return [this.find(manual).library].filter((named) => named !== undefined);
    return library === this.basis ? [library] : [library, this.basis];
  }

  find(name: ManualName): ManualLookup {
    const lookup = this.lookups.get(name.entity) ?? this.load(name);
    this.lookups.set(name.entity, lookup);
    return lookup;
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
    return { library: new Library(info, this, manual, isBasis), manual };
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
