import { LIMITS } from '../base/limits.ts';
import { oncePer } from '../base/once.ts';
import { TOP_LEVEL_NAME } from '../document/names.ts';
import type { Home, NameKind } from '../document/text.ts';
import type { ModuleKind } from '../syntax/build-files/words.ts';
import { basisTopLevel } from './basis.ts';
import { type Environment, Member } from './environment.ts';
import type { Library } from './library.ts';
import type { Found, Scope } from './scope.ts';

export interface Query {
  /** Where one scope has several things of the name, the first kind counts. */
  readonly kinds: readonly NameKind[];
  readonly qualifier: readonly string[];
  readonly name: string;
}

export function queryOf(kinds: readonly NameKind[], text: string): Query {
  const qualifier = text.split('.');
  return { kinds, name: qualifier.pop() ?? text, qualifier };
}

const STRUCTURE = ['structure'] as const;

/** What a name that nobody marked as a reference means. */
export function find(kind: NameKind, text: string, scope: Scope): Found | undefined {
  return new Lookup(scope.library).inScope(scope, queryOf([kind], text));
}

/** A substructure on a page of its own sees the members of the structures around it, and itself. */
export function enclosingScope(library: Library, structure: string): Scope {
  const path = structure.split('.');
  const along = (length: number): Found | undefined =>
    find('structure', path.slice(0, length).join('.'), library.top);
  return path.slice(1).reduce<Scope>((outer, name, index) => {
    const found = along(index + 2);
    return { library, environment: along(index + 1)?.inside(), structure: found && { name, found }, outer };
  }, library.top);
}

/** One look-up. It remembers where it searched, so that a failure can suggest the names that were there. */
export class Lookup {
  private readonly searched: { name: string; names: () => Iterable<string> }[] = [];
  /** It met a name such as `ref`, which SML has, but no structure holds and no page has an anchor for. */
  foundHomeless = false;

  /** If `alone`, the library's neighbours are not searched. */
  constructor(
    private readonly library: Library,
    private readonly alone = false,
  ) {}

  /** As SML would: the innermost scope that has the name, or its first qualifier, decides. */
  inScope(scope: Scope | undefined, query: Query): Found | undefined {
    const [first, ...qualifier] = query.qualifier;
    const follow = (found: Found): Found | undefined =>
      first === undefined ? found : this.through(found, { ...query, qualifier }, first);
    const { found, later } = this.head(scope, query);
    return (found && follow(found)) ?? this.atTop(query) ?? (later && follow(later));
  }

  /** What the first part of a name means short of the top level, and what it would mean but for the order of specs. */
  head(scope: Scope | undefined, { kinds, qualifier, name: last }: Query): { found?: Found; later?: Found } {
    const [name = last] = qualifier;
    const wanted: readonly NameKind[] = qualifier.length > 0 ? STRUCTURE : kinds;
    let later: Found | undefined;
    for (let level = scope; level; level = level.outer) {
      const { environment, structure, from = 0, to = Infinity } = level;
      const found = environment && this.member(environment, wanted, name);
      const position = found instanceof Member ? found.position : from;
      if (found && position >= to) later ??= found;
      else if (found && position >= from) return { found };
      if (structure?.name === name && wanted.includes('structure')) return { found: structure.found };
    }
    return { later };
  }

  atHome(home: Home, scope: Scope | undefined, query: Query): Found | undefined {
    if (home.kind === 'top') return this.atTop(query);
    for (const path of mergedPaths(home.path, query)) {
      const found = this.alongPath(home.kind, path, scope, query);
      if (found) return found;
    }
    return undefined;
  }

  /** A member, perhaps qualified. */
  within(environment: Environment, query: Query): Found | undefined {
    const [first, ...qualifier] = query.qualifier;
    if (first === undefined) return this.member(environment, query.kinds, query.name);
    return this.through(this.member(environment, STRUCTURE, first), { ...query, qualifier }, '');
  }

  /** The names that stood where the look-up went wrong, and the part of the query that they might be. */
  nearMisses(): { name: string; candidates: Iterable<string> }[] {
    return this.searched.map(({ name, names }) => ({ name, candidates: names() }));
  }

  private alongPath(
    home: Exclude<Home['kind'], 'top'>,
    path: readonly string[],
    scope: Scope | undefined,
    query: Query,
  ): Found | undefined {
    const [name, ...qualifier] = path;
    if (home === 'structure' || name === undefined)
      return this.atTop({ ...query, qualifier: path }) ?? this.inScope(scope, { ...query, qualifier: path });
    const module = this.module(home, name);
    const search = (environment: Environment | undefined, skipped = 0): Found | undefined =>
      environment && this.within(environment, { ...query, qualifier: qualifier.slice(skipped) });
    if (home === 'signature' || !module) return search(module?.inside());
    const { library } = module;
    if (library.functors.get(name)?.parameter !== (qualifier[0] ?? query.name))
      return search(module.inside()) ?? search(library.argumentOf(name));
    const isParameter = qualifier.length === 0 && query.kinds.includes('structure');
    return isParameter ? module : search(library.argumentOf(name), 1);
  }

  private atTop(query: Query): Found | undefined {
    const { kinds, name } = query;
    const [first, ...qualifier] = query.qualifier;
    if (first !== undefined) {
      if (kinds.every((kind) => kind === 'signature' || kind === 'functor')) return undefined;
      return this.through(this.module('structure', first), { ...query, qualifier }, first);
    }
    for (const kind of kinds) {
      const found = isModuleKind(kind) ? this.module(kind, name) : undefined;
      if (found) return found;
    }
    for (const library of this.libraries('structure')) {
      const environment =
        library.structures.has(TOP_LEVEL_NAME) && library.module('structure', TOP_LEVEL_NAME)?.inside();
      const found = environment && this.member(environment, kinds, name);
      if (found) return found;
    }
    for (const kind of kinds) {
      const found = this.pervasive(kind, name);
      if (found) return found;
    }
    return undefined;
  }

  /** A name of SML's top level, in a library that documents the Basis. */
  private pervasive(kind: NameKind, name: string): Found | undefined {
    const structure = basisTopLevel(kind, name);
    if (structure === '') this.foundHomeless = true;
    if (!structure) return undefined;
    for (const library of this.libraries('structure')) {
      const isBasis = this.alone || library.isBasis || library.signatures.has('GENERAL');
      const environment = isBasis ? library.module('structure', structure)?.inside() : undefined;
      const found = environment && this.member(environment, [kind], name);
      if (found) return found;
    }
    return undefined;
  }

  /** `query` is relative to `structure`, which is called `prefix` and may have no page of its own. */
  private through(structure: Found | undefined, query: Query, prefix: string): Found | undefined {
    const [next, ...qualifier] = query.qualifier;
    const step = next ?? (query.kinds.includes('structure') ? query.name : undefined);
    const library = structure?.library ?? this.library;
    const ownPage = step === undefined ? undefined : library.module('structure', `${prefix}.${step}`);
    const environment = ownPage ? undefined : structure?.inside();
    if (next === undefined)
      return ownPage ?? (environment && this.member(environment, query.kinds, query.name));
    const inner = ownPage ?? (environment && this.member(environment, STRUCTURE, next));
    return this.through(inner, { ...query, qualifier }, `${prefix}.${next}`);
  }

  private libraries(kind: ModuleKind): readonly Library[] {
    return this.alone ? [this.library] : this.library.neighbours.topLevel(this.library, kind);
  }

  private module(kind: ModuleKind, name: string): Found | undefined {
    for (const library of this.libraries(kind)) {
      const found = library.module(kind, name);
      if (found) return found;
      this.searched.push({ name, names: () => library[`${kind}s`].keys() });
    }
    return undefined;
  }

  private member(environment: Environment, kinds: readonly NameKind[], name: string): Found | undefined {
    for (const kind of kinds) {
      if (kind === 'signature' || kind === 'functor') continue;
      const found =
        kind === 'constructor' ? constructorsOf(environment).get(name) : environment.member(kind, name);
      if (found) return found;
      const names = (): Iterable<string> =>
        kind === 'constructor'
          ? constructorsOf(environment).keys()
          : environment.membersIn(kind).map((member) => member.name);
      this.searched.push({ name, names });
    }
    return undefined;
  }
}

function isModuleKind(kind: NameKind): kind is ModuleKind {
  return kind === 'signature' || kind === 'structure' || kind === 'functor';
}

/** With those that `datatype t = datatype A.t` brings in. */
const constructorsOf = oncePer((environment: Environment): ReadonlyMap<string, Found> => {
  const table = new Map<string, Found>();
  const members = environment.membersIn('type');
  const originals = members.filter(({ binding }) => binding.kind === 'replication').flatMap(originalOf);
  for (const member of new Set([...members, ...originals])) {
    for (const { name } of member.binding.kind === 'datatype' ? member.binding.constructors : [])
      if (!table.has(name.text)) table.set(name.text, member.constructorNamed(name));
  }
  return table;
});

/** The datatype at the end of a chain of replications, if that is known. */
function originalOf(replication: Member): Member[] {
  let member = replication;
  for (let step = 0; step < LIMITS.nesting && member.binding.kind === 'replication'; step++) {
    const found = find('type', member.binding.original.text, member.scope);
    if (!(found instanceof Member)) return [];
    member = found;
  }
  return [member];
}

/** The qualifiers that a home and a name may mean together, with the longest overlap first. */
export function mergedPaths(home: readonly string[], { kinds, qualifier, name }: Query): string[][] {
  const paths: string[][] = [];
  for (let overlap = Math.min(home.length, qualifier.length); overlap >= 0; overlap--) {
    const matches = home.slice(home.length - overlap).every((step, index) => step === qualifier[index]);
    if (matches) paths.push([...home, ...qualifier.slice(overlap)]);
  }
  // <STRREF STRID="OS.Path"/Path/ names the home itself.
  const namesHome = home.join('.').endsWith([...qualifier, name].join('.')) && home.at(-1) === name;
  if (namesHome && kinds.includes('structure')) paths.push(home.slice(0, -1));
  return paths;
}
