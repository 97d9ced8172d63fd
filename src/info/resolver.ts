import type {
  AnchorReference,
  LabelReference,
  NameKind,
  NameReference,
  Reference,
} from '../document/text.ts';
import { didYouMean, nearest } from '../source/suggest.ts';
import { Forest } from './forest.ts';
import type { Found, Library, Space } from './library.ts';
import { Lookup, type Query, type Scope } from './lookup.ts';
import { Manuals, type Surroundings } from './manuals.ts';
import type { Info } from './model.ts';
import { qualifiedName, type Target } from './targets.ts';

/** With neither, the reference is sound, but there is nothing to link to. */
export interface Resolution {
  readonly target?: Target;
  /** Made only on demand, since suggestions take time. */
  readonly problem?: () => string;
}

const ELEMENTS: Record<NameKind, string> = {
  signature: 'SIGREF',
  structure: 'STRREF',
  functor: 'FCTREF',
  type: 'TYREF',
  constructor: 'CONREF',
  exception: 'EXNREF',
  value: 'VALREF',
};

/** Finds what references mean, in this manual, the Basis and other manuals. */
export class Resolver {
  readonly forest: Forest;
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
    return problem === undefined ? this.resolveIn(reference, library, undefined) : { problem: () => problem };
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
      reference.refersTo === 'functor-argument'
        ? ['structure', 'type', 'value', 'functor', 'signature']
        : [reference.refersTo];
    const lookup = new Lookup(this.manuals, libraries);
    for (const kind of kinds) {
      const found = search(kind, lookup);
      if (found) return { target: this.targetOf(found) };
    }
    if (lookup.foundHomeless) return {};
    return { problem: () => `${describeMissing(reference)}${this.advise(reference, lookup, search)}` };
  }

  private advise(
    reference: NameReference,
    lookup: Lookup,
    search: (kind: NameKind) => Found | undefined,
  ): string {
    const misspelt = lookup
      .nearMisses()
      .map(({ name, candidates }) => nearest(name, candidates))
      .find((name) => name !== undefined);
    const differsInCaseOnly =
      misspelt !== undefined && reference.text.toLowerCase().endsWith(misspelt.toLowerCase());
    const otherKind = (Object.keys(ELEMENTS) as NameKind[]).find((kind) => search(kind));
    if (otherKind && !differsInCaseOnly)
      return `; it is the name of ${otherKind === 'exception' ? 'an' : 'a'} ${otherKind}, so use ${ELEMENTS[otherKind]}`;
    if (misspelt) return `; did you mean "${misspelt}"?`;
    const elsewhere = this.library.namesake(reference.refersTo, queryOf('value', reference.text).name);
    if (elsewhere && !reference.manual) return `; did you mean "${qualifiedName(elsewhere)}"?`;
    return '; correct the name, document it, or add NOLINK';
  }

  private resolveAnchor({ tag }: AnchorReference, library: Library): Resolution {
    const anchor = library.anchors.get(tag);
    if (!anchor)
      return {
        problem: () =>
          `there is no ADEF with the tag "${tag}"${didYouMean(tag, library.anchors.keys(), 'add one')}`,
      };
    return this.manuals.isLinkable(library)
      ? { target: { kind: 'anchor', file: anchor.file, tag, manual: library.manual } }
      : {};
  }

  private resolveLabel({ kind, label }: LabelReference): Resolution {
    const { labels } = this.library;
    const entry = labels.get(label);
    if (!entry)
      return {
        problem: () =>
          `nothing has the label "${label}"${didYouMean(label, labels.keys(), 'give a LABEL to what you mean')}`,
      };
    const { file } = entry;
    if (entry.kind === 'section' || entry.kind === 'interface') {
      if (kind === 'float-reference') return { problem: () => `"${label}" labels a section; use SECREF` };
      const title = this.forest.heading(file, label)?.title ?? this.forest.page(file)?.title ?? label;
      return { target: { kind: 'section', file, label, title } };
    }
    if (kind === 'section-reference') return { problem: () => `"${label}" labels a float; use FLOATREF` };
    return {
      target: {
        kind: 'float',
        file,
        label,
        floatKind: entry.kind,
        number: this.forest.float(file, label)?.number,
      },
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

function describeMissing({ refersTo, text, home, manual }: NameReference): string {
  const inHome = home && home.kind !== 'top' ? ` in ${home.kind} ${home.path.join('.')}` : '';
  const inManual = manual ? ` in the manual "${manual.value ?? manual.entity}"` : '';
  return `there is no ${refersTo.replace('-', ' ')} "${text}"${inHome}${inManual}`;
}
