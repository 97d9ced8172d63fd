import type {
  AnchorReference,
  LabelReference,
  NameKind,
  NameReference,
  Reference,
} from '../document/text.ts';
import { Forest } from '../info/forest.ts';
import type { Info } from '../info/model.ts';
import { Adviser, describeMissing, suggestAmong, suggestName } from './advice.ts';
import type { Found, Library, Space } from './library.ts';
import { Lookup, type Query, type Scope } from './lookup.ts';
import { Manuals, type Surroundings } from './manuals.ts';
import type { Target } from './targets.ts';

/** With neither, the reference is sound, but there is nothing to link to. */
export interface Resolution {
  readonly target?: Target;
  readonly problem?: string;
}

/** Finds what references mean, in this manual, the Basis and other manuals. */
export class Resolver {
  readonly forest: Forest;
  readonly adviser = new Adviser();
  private readonly manuals: Manuals;
  private readonly topLevel: readonly (() => Library)[];

  constructor(
    readonly info: Info,
    surroundings: Surroundings,
  ) {
    this.forest = new Forest(info.files);
    this.manuals = new Manuals(info, surroundings);
    this.topLevel = [() => this.manuals.own, () => this.manuals.basis];
  }

  get library(): Library {
    return this.manuals.own;
  }

  /** A name in a spec, which its author did not mark as a reference. */
  find(kind: NameKind, text: string, scope: Scope | undefined): Found | undefined {
    return new Lookup(this.manuals, this.topLevel).inScope(scope, queryOf(kind, text));
  }

  /** A member of a signature, perhaps qualified. */
  findIn(space: Space, kind: NameKind, text: string): Found | undefined {
    return new Lookup(this.manuals, this.topLevel).inSpace(space, queryOf(kind, text));
  }

  targetOf(found: Found | undefined): Target | undefined {
    if (!found || !this.manuals.isLinkable(found.library)) return undefined;
    return { kind: 'definition', definition: this.manuals.anchored(found), manual: found.library.manual };
  }

  resolve(reference: Reference, scope: Scope | undefined): Resolution {
    if (!('manual' in reference) || !reference.manual) return this.resolveIn(reference, undefined, scope);
    const { library, manual, problem } = this.manuals.find(reference.manual);
    if (reference.kind === 'manual-reference' && manual) return { target: { kind: 'manual', manual } };
    return problem === undefined ? this.resolveIn(reference, library, undefined) : { problem };
  }

  private resolveIn(
    reference: Reference,
    library: Library | undefined,
    scope: Scope | undefined,
  ): Resolution {
    switch (reference.kind) {
      case 'name-reference':
        return this.resolveName(reference, library, scope);
      case 'anchor-reference':
        return this.resolveAnchor(reference, library ?? this.library);
      case 'section-reference':
      case 'float-reference':
        return this.resolveLabel(reference);
      case 'page-reference':
      case 'manual-reference':
        return {};
    }
  }

  private resolveName(
    reference: NameReference,
    library: Library | undefined,
    scope: Scope | undefined,
  ): Resolution {
    const libraries = library ? [() => library] : this.topLevel;
    const search = (kind: NameKind, lookup = new Lookup(this.manuals, libraries)): Found | undefined => {
      const query = queryOf(kind, reference.text);
      if (reference.home) return lookup.atHome(reference.home, scope, query);
      return lookup.inScope(scope, query) ?? qualifiedByModule(lookup, query);
    };
    const kinds: NameKind[] =
      reference.refersTo === 'functor-argument' || reference.refersTo === 'any'
        ? ['structure', 'type', 'value', 'functor', 'signature']
        : [reference.refersTo];
    const lookup = new Lookup(this.manuals, libraries);
    for (const kind of kinds) {
      const found = search(kind, lookup);
      if (found) return { target: this.targetOf(found) };
    }
    if (lookup.foundHomeless) return {};
    const suggest = (): string | undefined =>
      suggestName(reference, lookup, (kind) => search(kind) !== undefined, this.library);
    // A signature may be named by an ID, which takes no attributes.
    const unlink = reference.refersTo === 'signature' ? 'make it a SIGREF with NOLINK' : 'add NOLINK';
    const advice = this.adviser.advise(reference.at, suggest, `correct the name, document it, or ${unlink}`);
    return { problem: describeMissing(reference) + advice };
  }

  private resolveAnchor({ tag, at }: AnchorReference, library: Library): Resolution {
    const anchor = library.anchors.get(tag);
    if (!anchor && library !== this.library && library === this.manuals.basis)
      return { problem: "only the Basis's names are built in; give its block in Config.cfg an InfoFile" };
    if (!anchor) {
      const advice = this.adviser.advise(at, () => suggestAmong(tag, library.anchors.keys()), 'add one');
      return { problem: `there is no ADEF with the tag "${tag}"${advice}` };
    }
    return this.manuals.isLinkable(library)
      ? { target: { kind: 'anchor', file: anchor.file, tag, manual: library.manual } }
      : {};
  }

  private resolveLabel({ kind, label, at }: LabelReference): Resolution {
    const { labels } = this.library;
    const entry = labels.get(label);
    if (!entry) {
      const advice = this.adviser.advise(
        at,
        () => suggestAmong(label, labels.keys()),
        'give a LABEL to what you mean',
      );
      return { problem: `nothing has the label "${label}"${advice}` };
    }
    const { file } = entry;
    if (entry.kind === 'section' || entry.kind === 'interface') {
      if (kind === 'float-reference') return { problem: `"${label}" labels a section; use SECREF` };
      const title = this.forest.heading(file, label)?.title ?? this.forest.page(file)?.title ?? label;
      return { target: { kind: 'section', file, label, title } };
    }
    if (kind === 'section-reference') return { problem: `"${label}" labels a float; use FLOATREF` };
    return {
      target: { kind: 'float', file, label, number: this.forest.floatNumber(file, label) },
    };
  }
}

function queryOf(kind: NameKind, text: string): Query {
  const qualifier = text.split('.');
  return { kind, name: qualifier.pop() ?? text, qualifier };
}

/** Prose may write `ORD_SET.set` or `SetFn.set`, which SML does not allow. */
function qualifiedByModule(lookup: Lookup, query: Query): Found | undefined {
  const [module] = query.qualifier;
  if (module === undefined) return undefined;
  return (
    lookup.atHome({ kind: 'signature', path: [module] }, undefined, query) ??
    lookup.atHome({ kind: 'functor', path: [module] }, undefined, query)
  );
}
