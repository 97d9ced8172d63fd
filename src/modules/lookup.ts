import type { Home, NameKind } from '../document/text.ts';
import type { Environment } from '../info/model.ts';
import {
  type Found,
  findMember,
  type Library,
  membersOf,
  type Space,
  spaceOf,
  withIncluded,
} from './library.ts';
import type { Manuals } from './manuals.ts';

/** What is visible at some point of a page: the enclosing signature, then those around it. */
export interface Scope {
  readonly space?: Space;
  /** Structures that are in scope without being members: a functor's named argument. */
  readonly structures?: ReadonlyMap<string, Found>;
  /** Own members, as `kind name`, that the spec being read comes before, and so cannot mean. */
  readonly undeclared?: ReadonlySet<string>;
  readonly outer?: Scope;
}

export interface Query {
  readonly kind: NameKind;
  readonly qualifier: readonly string[];
  readonly name: string;
}

/** One look-up. It remembers where it searched, so that a failure can suggest the names that were there. */
export class Lookup {
  private readonly searched: { name: string; names: () => Iterable<string> }[] = [];
  /** It met a name such as `ref`, which SML has, but no structure holds and no page has an anchor for. */
  foundHomeless = false;

  /** `libraries` make up the top level, in order. */
  constructor(
    private readonly manuals: Manuals,
    private readonly libraries: readonly (() => Library)[],
  ) {}

  /** As SML would: the innermost scope that has the name, or its first qualifier, decides. */
  inScope(scope: Scope | undefined, query: Query): Found | undefined {
    const [first, ...rest] = query.qualifier;
    const kind = first === undefined ? query.kind : 'structure';
    const name = first ?? query.name;
    const follow = (found: Found | undefined): Found | undefined =>
      first === undefined ? found : this.through(found, { ...query, qualifier: rest }, first);

    let later: Found | undefined;
    for (let level = scope; level; level = level.outer) {
      const found =
        (level.space && this.member(level.space, kind, name)) ??
        (kind === 'structure' ? level.structures?.get(name) : undefined);
      if (found && level.undeclared?.has(`${kind} ${name}`)) later ??= found;
      else if (found) return follow(found) ?? (first === undefined ? undefined : this.atTop(query));
    }
    return this.atTop(query) ?? (later && follow(later));
  }

  atHome(home: Home, scope: Scope | undefined, query: Query): Found | undefined {
    if (home.kind === 'top') return this.atTop(query);
    for (const path of mergedPaths(home.path, query)) {
      const found = this.alongPath(home.kind, path, scope, query);
      if (found) return found;
    }
    return undefined;
  }

  /** The names that stood where the look-up went wrong, and the part of the query that they might be. */
  nearMisses(): { name: string; candidates: Iterable<string> }[] {
    return this.searched.map(({ name, names }) => ({ name, candidates: names() }));
  }

  private alongPath(
    home: Home['kind'],
    path: readonly string[],
    scope: Scope | undefined,
    query: Query,
  ): Found | undefined {
    const [module, ...qualifier] = path;
    if (home === 'structure' || module === undefined) {
      return this.atTop({ ...query, qualifier: path }) ?? this.inScope(scope, { ...query, qualifier: path });
    }
    const library = this.module(home === 'signature' ? 'signature' : 'functor', module)?.library;
    const isParameter =
      home === 'functor' && library?.functors.get(module)?.parameter === (qualifier[0] ?? query.name);
    if (isParameter && qualifier.length === 0 && query.kind === 'structure')
      return library?.module('functor', module);
    const spaces =
      home === 'signature' ? [library?.signatureSpace(module)] : (library?.functorSpaces(module) ?? []);
    for (const space of isParameter ? spaces.slice(-1) : spaces) {
      const found =
        space && this.inSpace(space, { ...query, qualifier: qualifier.slice(isParameter ? 1 : 0) });
      if (found) return found;
    }
    return undefined;
  }

  private atTop(query: Query): Found | undefined {
    const { kind, qualifier, name } = query;
    const [first, ...rest] = qualifier;
    if (kind === 'signature' || kind === 'functor') return this.module(kind, [...qualifier, name].join('.'));
    if (first !== undefined)
      return this.through(this.module('structure', first), { ...query, qualifier: rest }, first);
    if (kind === 'structure') return this.module(kind, name);
    for (const open of this.libraries) {
      const library = open();
      const home = this.manuals.topLevelHome(library, kind, name);
      if (home?.length === 0) this.foundHomeless = true;
      const [structure, ...path] = home ?? [];
      const found =
        structure &&
        this.through(library.module('structure', structure), { kind, qualifier: path, name }, structure);
      if (found) return found;
    }
    return undefined;
  }

  /** `query` is relative to `structure`, which is called `prefix` and may have no page of its own. */
  private through(structure: Found | undefined, query: Query, prefix: string): Found | undefined {
    const [next, ...rest] = query.qualifier;
    const step = next ?? (query.kind === 'structure' ? query.name : undefined);
    const library = structure?.library ?? this.libraries[0]?.();
    const ownPage = step === undefined ? undefined : library?.module('structure', `${prefix}.${step}`);
    const space = structure && spaceOf(structure);
    if (next === undefined) return ownPage ?? (space && this.member(space, query.kind, query.name));
    const inner = ownPage ?? (space && this.member(space, 'structure', next));
    return this.through(inner, { ...query, qualifier: rest }, `${prefix}.${next}`);
  }

  inSpace(space: Space, query: Query): Found | undefined {
    const [first, ...rest] = query.qualifier;
    if (first === undefined) return this.member(space, query.kind, query.name);
    return this.through(this.member(space, 'structure', first), { ...query, qualifier: rest }, '');
  }

  private module(kind: 'signature' | 'structure' | 'functor', name: string): Found | undefined {
    for (const open of this.libraries) {
      const library = open();
      const found = library.module(kind, name);
      if (found) return found;
      this.searched.push({ name, names: () => library[`${kind}s`].keys() });
    }
    return undefined;
  }

  private member(space: Space, kind: NameKind, name: string): Found | undefined {
    const found =
      findMember(space, kind, name) ?? (kind === 'constructor' ? this.replicated(space, name) : undefined);
    if (found) return found;
    const names = (): string[] =>
      withIncluded(space).flatMap(({ environment }) => [...membersOf(environment, kind).keys()]);
    this.searched.push({ name, names });
    return undefined;
  }

  /** A constructor that `datatype t = datatype A.t` brings in. */
  private replicated(space: Space, name: string): Found | undefined {
    for (const [first = '', ...rest] of withIncluded(space).flatMap(({ environment }) =>
      replicatedFrom(environment),
    )) {
      let structure = findMember(space, 'structure', first) ?? this.module('structure', first);
      for (const step of rest) structure = memberOfStructure(structure, 'structure', step);
      const found = memberOfStructure(structure, 'constructor', name);
      if (found) return found;
    }
    return undefined;
  }
}

const replicationSources = new WeakMap<Environment, string[][]>();

/** The paths of the structures whose datatypes an environment replicates. */
function replicatedFrom(environment: Environment): string[][] {
  const paths =
    replicationSources.get(environment) ??
    environment.types.flatMap(({ original }) =>
      original?.includes('.') ? [original.split('.').slice(0, -1)] : [],
    );
  replicationSources.set(environment, paths);
  return paths;
}

function memberOfStructure(structure: Found | undefined, kind: NameKind, name: string): Found | undefined {
  const space = structure && spaceOf(structure);
  return space && findMember(space, kind, name);
}

/** The qualifiers that a home and a name may mean together, with the longest overlap first. */
function mergedPaths(home: readonly string[], { kind, qualifier, name }: Query): string[][] {
  const paths: string[][] = [];
  for (let overlap = Math.min(home.length, qualifier.length); overlap >= 0; overlap--) {
    const matches = home.slice(home.length - overlap).every((step, index) => step === qualifier[index]);
    if (matches) paths.push([...home, ...qualifier.slice(overlap)]);
  }
  // <STRREF STRID="OS.Path"/Path/ names the home itself.
  if (
    kind === 'structure' &&
    home.join('.').endsWith([...qualifier, name].join('.')) &&
    home.at(-1) === name
  ) {
    paths.push(home.slice(0, -1));
  }
  return paths;
}
