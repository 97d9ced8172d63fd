import type { Document } from '../document/document.ts';
import type {
  AnchorReference,
  LabelReference,
  NameKind,
  NameReference,
  PageReference,
  Reference,
} from '../document/text.ts';
import { Forest, type Page } from '../info/forest.ts';
import type { Info } from '../info/model.ts';
import { Adviser, describeMissing, remedyFor, suggestAmong, suggestName, suggestPage } from './advice.ts';
import type { Library } from './library.ts';
import { Lookup, type Query, queryOf } from './lookup.ts';
import { type ManualLookup, Manuals, type Surroundings } from './manuals.ts';
import { Overview } from './overview.ts';
import type { Found, Scope } from './scope.ts';
import type { Target } from './targets.ts';

/** With neither, the reference is sound, but there is nothing to link to. */
export interface Resolution {
  readonly target?: Target;
  readonly problem?: string;
}

type SourceSyntax = Document['syntax'];

const ANY: readonly NameKind[] = [
  'value',
  'constructor',
  'exception',
  'type',
  'structure',
  'signature',
  'functor',
];
const FUNCTOR_ARGUMENT: readonly NameKind[] = ['structure', 'type', 'value', 'functor', 'signature'];

/** Finds what references mean, in this manual, the Basis and other manuals. */
export class Resolver {
  readonly forest: Forest;
  readonly adviser = new Adviser();
  readonly manuals: Manuals;
  readonly overview: Overview = new Overview(this);

  constructor(
    readonly info: Info,
    surroundings: Surroundings,
  ) {
    this.forest = new Forest(info.files);
    this.manuals = new Manuals(info, surroundings);
  }

  get library(): Library {
    return this.manuals.own;
  }

  /** `syntax` is that of the source, in whose terms a problem is put. */
  resolve(reference: Reference, scope: Scope | undefined, syntax: SourceSyntax = 'mldoc'): Resolution {
    const { library, manual, problem }: ManualLookup =
      'manual' in reference && reference.manual ? this.manuals.find(reference.manual) : {};
    if (reference.kind === 'manual-reference' && manual) return { target: { kind: 'manual', manual } };
    if (problem !== undefined) return { problem };
    switch (reference.kind) {
      case 'name-reference':
        return this.resolveName(reference, library, library ? undefined : scope, syntax);
      case 'anchor-reference':
        return this.resolveAnchor(reference, library ?? this.library);
      case 'section-reference':
      case 'float-reference':
        return this.resolveLabel(reference);
      case 'page-reference':
        return this.resolvePage(reference);
      case 'manual-reference':
        return {};
    }
  }

  private resolveName(
    reference: NameReference,
    library: Library | undefined,
    scope: Scope | undefined,
    syntax: SourceSyntax,
  ): Resolution {
    const { refersTo, text, home } = reference;
    const begin = (): Lookup => new Lookup(library ?? this.library, library !== undefined);
    const search = (kinds: readonly NameKind[], lookup = begin()): Found | undefined => {
      const query = queryOf(kinds, text);
      if (home) return lookup.atHome(home, scope, query);
      return lookup.inScope(scope, query) ?? qualifiedByModule(lookup, query);
    };
    const lookup = begin();
    const kinds = refersTo === 'any' ? ANY : refersTo === 'functor-argument' ? FUNCTOR_ARGUMENT : [refersTo];
    const found = search(kinds, lookup);
    if (found) return { target: this.manuals.targetOf(found) };
    if (lookup.foundHomeless || reference.tentative) return {};
    const existsAs = (kind: NameKind): boolean => syntax === 'mldoc' && search([kind]) !== undefined;
    const suggest = (): string | undefined => suggestName(reference, kinds, lookup, existsAs, this.library);
    const advice = this.adviser.advise(reference.at, suggest, remedyFor(reference, syntax));
    return { problem: describeMissing(reference) + advice };
  }

  private resolvePage({ page: file, bookmark, at }: PageReference): Resolution {
    const page = this.forest.page(file);
    if (!page) {
      const advice = this.adviser.advise(at, () => suggestPage(file, this.forest), 'correct the link');
      return { problem: `there is no page "${file}"${advice}` };
    }
    const whole: Target = { kind: 'page', file, title: page.title };
    if (bookmark === undefined) return { target: whole };
    // GitHub matches a fragment in any case.
    const target = this.placeOn(page, bookmark) ?? this.placeOn(page, bookmark.toLowerCase());
    if (target) return { target };
    const advice = this.adviser.advise(
      at,
      () => suggestAmong(bookmark, page.bookmarks()),
      'correct the link',
    );
    return { target: whole, problem: `the page "${file}" has no anchor "${bookmark}"${advice}` };
  }

  private placeOn({ name: file, title, bookmarks }: Page, id: string): Target | undefined {
    const heading = this.forest.heading(file, id);
    if (bookmarks().has(id)) return { kind: 'page', file, bookmark: id, title: heading?.title ?? title };
    if (heading) return { kind: 'section', file, label: id, title: heading.title };
    return this.library.anchors.get(id)?.file === file ? { kind: 'anchor', file, tag: id } : undefined;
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

/** Prose may write `ORD_SET.set` or `SetFn.set`, which SML does not allow. */
function qualifiedByModule(lookup: Lookup, query: Query): Found | undefined {
  const [module] = query.qualifier;
  if (module === undefined) return undefined;
  return (
    lookup.atHome({ kind: 'signature', path: [module] }, undefined, query) ??
    lookup.atHome({ kind: 'functor', path: [module] }, undefined, query)
  );
}
