import { compareText } from '../../base/text.ts';
import { type Library, type Space, spaceOf } from '../../modules/library.ts';
import { type Owner, within } from '../../modules/targets.ts';

// Signatures that hold each other can have exponentially many paths, or endless ones.
const MOST_NAMES_FOLLOWED = 64;
const LONGEST_PATH = 5;

/** One way to reach the members of a space. */
interface Route {
  readonly space: Space;
  readonly path: readonly string[];
  /** The module at which the path begins. */
  readonly origin: { readonly file: string; readonly isSignature: boolean };
  /** It goes through no `include` and no substructure. */
  readonly direct: boolean;
}

export function scopeKey({ context, path }: Owner): string {
  return `${context} ${path.join('.')}`;
}

/** By `scopeKey`, the qualifiers that reach the members of each signature, the most usual first. */
export function qualifiersOfScopes(library: Library): Map<string, string[]> {
  const routesByScope = new Map<string, Map<string, Route>>();
  const queue = directRoutes(library);
  for (const route of queue) {
    const key = scopeKey(route.space.owner);
    const routes = routesByScope.get(key) ?? new Map<string, Route>();
    routesByScope.set(key, routes);
    const name = route.path.join('.');
    if (routes.has(name) || (routes.size >= MOST_NAMES_FOLLOWED && !route.direct)) continue;
    routes.set(name, route);
    if (routes.size <= MOST_NAMES_FOLLOWED) for (const next of onwardRoutes(route)) queue.push(next);
  }
  return new Map([...routesByScope].map(([key, routes]) => [key, usualFirst([...routes.values()])]));
}

function directRoutes(library: Library): Route[] {
  const routes: Route[] = [];
  const add = (name: string, space: Space | undefined, origin: Route['origin']): void => {
    if (space?.library === library) routes.push({ space, path: name.split('.'), origin, direct: true });
  };
  for (const { name, file } of byName(library.structures)) {
    const found = library.module('structure', name);
    add(name, found && spaceOf(found), { file, isSignature: false });
  }
  for (const { name, file, body } of byName(library.functors))
    add(name, library.open(body, { context: 'FCT', path: [name] }, file), { file, isSignature: false });
  for (const { name, file } of byName(library.signatures))
    add(name, library.signatureSpace(name), { file, isSignature: true });
  for (const { name, file, argument } of byName(library.functors)) {
    const written = argument.kind === 'environment';
    if (written)
      add(name, library.open(argument, { context: 'ARG', path: [name] }, file), { file, isSignature: false });
  }
  return routes;
}

function byName<T extends { readonly name: string }>(table: ReadonlyMap<string, T>): T[] {
  return [...table.values()].sort((a, b) => compareText(a.name, b.name));
}

function onwardRoutes({ space: { environment, owner, file, library }, path, origin }: Route): Route[] {
  const included = environment.includes.map((body) => ({ space: library.open(body, owner, file), path }));
  const inner = (path.length < LONGEST_PATH ? environment.structures : []).map(({ name, body }) => ({
    space: library.open(body, within(owner, name), file),
    path: [...path, name],
  }));
  return [...included, ...inner].flatMap(({ space, path }) =>
    space?.library === library ? [{ space, path, origin, direct: false }] : [],
  );
}

/** A signature that several modules on other pages match goes by its own name, since none of them is the one. */
function usualFirst(routes: readonly Route[]): string[] {
  const matching = routes.filter(({ direct, origin }) => direct && !origin.isSignature);
  const rank = ({ space, origin, direct }: Route): number => {
    const isAtHome = origin.file === space.file || (direct && matching.length === 1);
    return (isAtHome ? 0 : 2) + (origin.isSignature ? 1 : 0);
  };
  // Among equals the shortest is the best known: Int, not FixedInt.
  return routes
    .map((route) => ({ rank: rank(route), name: route.path.join('.') }))
    .sort((a, b) => a.rank - b.rank || a.name.length - b.name.length)
    .map(({ name }) => name);
}
