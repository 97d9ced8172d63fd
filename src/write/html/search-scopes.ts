import { compareText } from '../../base/text.ts';
import type { Entry } from '../../info/model.ts';
import type { Environment, Member } from '../../modules/environment.ts';
import type { Library } from '../../modules/library.ts';
import type { Owner } from '../../modules/targets.ts';

// Signatures that hold each other can have exponentially many paths, or endless ones.
const MOST_NAMES_FOLLOWED = 64;
const MOST_ENTERED = 8;
const LONGEST_PATH = 5;

/** One way to reach the members that a signature writes out. */
export interface Route {
  readonly frame: Member['frame'];
  readonly path: readonly string[];
  /** The module at which the path begins. */
  readonly origin: { readonly file: string; readonly isSignature: boolean };
  /** It goes through no `include` and no substructure. */
  readonly direct: boolean;
}

/** An environment, and how it was reached. */
type Visit = Pick<Route, 'path' | 'origin' | 'direct'> & { readonly environment: Environment | undefined };

export function scopeKey({ context, path }: Owner): string {
  return `${context} ${path.join('.')}`;
}

/** By `scopeKey`, the routes to the members of each signature, the most usual first. */
export function routesToScopes(library: Library): Map<string, Route[]> {
  const routesByScope = new Map<string, Map<string, Route>>();
  const queue = modulesOf(library);
  for (const { environment, path, origin, direct } of queue) {
    const name = path.join('.');
    for (const frame of environment?.frames ?? []) {
      if (frame.outer.library !== library) continue;
      const key = scopeKey(frame.origin.owner);
      const routes = routesByScope.get(key) ?? new Map<string, Route>();
      routesByScope.set(key, routes);
      const route = {
        frame,
        path,
        origin,
        direct: direct && frame === environment?.frames[0],
      };
      if (routes.has(name) || (routes.size >= MOST_NAMES_FOLLOWED && !route.direct)) continue;
      routes.set(name, route);
      if (
        routes.size > (environment?.holder ? MOST_ENTERED : MOST_NAMES_FOLLOWED) ||
        path.length >= LONGEST_PATH
      )
        continue;
      for (const member of environment?.membersIn('structure') ?? []) {
        if (member.frame === frame)
          queue.push({ environment: member.inside(), path: [...path, member.name], origin, direct: false });
      }
    }
  }
  return new Map([...routesByScope].map(([key, routes]) => [key, usualFirst([...routes.values()])]));
}

function modulesOf(library: Library): Visit[] {
  const visit = (
    { name, file }: Entry,
    environment: Environment | undefined,
    isSignature = false,
  ): Visit => ({
    environment,
    path: name.split('.'),
    origin: { file, isSignature },
    direct: true,
  });
  const functors = byName(library.functors);
  return [
    ...byName(library.structures).map((entry) =>
      visit(entry, library.module('structure', entry.name)?.inside()),
    ),
    ...functors.map((entry) => visit(entry, library.module('functor', entry.name)?.inside())),
    ...byName(library.signatures).map((entry) =>
      visit(entry, library.module('signature', entry.name)?.inside(), true),
    ),
    ...functors
      .filter(({ argument }) => argument.kind === 'outline')
      .map((entry) => visit(entry, library.argumentOf(entry.name))),
  ];
}

function byName<T extends { readonly name: string }>(table: ReadonlyMap<string, T>): T[] {
  return [...table.values()].sort((a, b) => compareText(a.name, b.name));
}

/** A signature that several modules on other pages match goes by its own name, since none of them is the one. */
function usualFirst(routes: readonly Route[]): Route[] {
  const matching = routes.filter(({ direct, origin }) => direct && !origin.isSignature);
  const rank = ({ frame, origin, direct }: Route): number => {
    const isAtHome = origin.file === frame.origin.file || (direct && matching.length === 1);
    return (isAtHome ? 0 : 2) + (origin.isSignature ? 1 : 0);
  };
  // Among equals the shortest is the best known: Int, not FixedInt.
  return routes
    .map((route) => ({ rank: rank(route), length: route.path.join('.').length, route }))
    .sort((a, b) => a.rank - b.rank || a.length - b.length)
    .map(({ route }) => route);
}
