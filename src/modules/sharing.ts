import { addTo } from '../base/lists.ts';
import { oncePer } from '../base/once.ts';
import type { Name, Spec } from '../syntax/sml/ast.ts';
import type { Environment } from './environment.ts';

export type Sharing = Extract<Spec, { kind: 'sharing' }>;

// A faulty signature may share a structure with a part of itself, which makes paths without end.
const MOST_DERIVED = 64;
const DEEPEST = 8;

interface Constraints {
  /** By each name in them. That of a structure ends in a dot. */
  readonly byName: Map<string, Sharing[]>;
  readonly classes: Map<string, ReadonlySet<string>>;
}

const constraintsOf = oncePer(({ clauses }: Environment): Constraints => {
  const byName = new Map<string, Sharing[]>();
  for (const { spec } of clauses)
    if (spec.kind === 'sharing') for (const name of spec.names) addTo(byName, pathOf(name, spec), spec);
  return { byName, classes: new Map() };
});

/** The paths that `sharing` makes one with a path, itself among them. That of a structure ends in a dot. */
export function sharedPaths(environment: Environment, path: string): ReadonlySet<string> {
  const { byName, classes } = constraintsOf(environment);
  const known = classes.get(path);
  if (known) return known;
  const paths = new Set([path]);
  const applied = new Map<Sharing, Set<string>>();
  for (const each of paths) {
    const heads = headsOf(each);
    for (const head of heads.length > DEEPEST ? [] : heads) {
      const rest = each.slice(head.length);
      for (const sharing of byName.get(head) ?? []) {
        const rests = applied.get(sharing) ?? new Set();
        if (rests.has(rest) || paths.size > byName.size + MOST_DERIVED) continue;
        applied.set(sharing, rests.add(rest));
        for (const name of sharing.names) paths.add(pathOf(name, sharing) + rest);
      }
    }
  }
  for (const each of paths) classes.set(each, paths);
  return paths;
}

export function pathOf({ text }: Name, { of }: Sharing): string {
  return of === 'types' ? text : `${text}.`;
}

/** `A.`, `A.B.` and `A.B.t`, for `A.B.t`. */
function headsOf(path: string): string[] {
  const heads = [...path.matchAll(/\./g)].map(({ index }) => path.slice(0, index + 1));
  return path.endsWith('.') ? heads : [...heads, path];
}
