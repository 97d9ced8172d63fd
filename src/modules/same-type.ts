import type { Type } from '../syntax/sml/ast.ts';
import { canonicalType } from '../syntax/sml/canonical-type.ts';
import {
  fieldsOf,
  knownForm,
  type ScopedType,
  sameConstructor,
  type TypeFunction,
  unfoldOnce,
} from './types.ts';

type Pair = readonly [ScopedType, ScopedType];

// Abbreviations can grow exponentially, or go round in a circle. Types that take more steps count as different.
const MOST_UNFOLDINGS = 500;

/**
 * Whether two types are one, up to the names of variables, the order of fields, and abbreviations. If `b` is
 * `general`, a variable of it, or a type that we cannot see, matches anything.
 */
export function sameType(a: TypeFunction, b: TypeFunction, general = false): boolean {
  if (canonicalType(a.type, a.parameters) === canonicalType(b.type, b.parameters)) return true;
  const variables = new VariablePairing();
  for (const [index, parameter] of a.parameters.entries())
    variables.add(parameter, b.parameters[index] ?? '');
  const pending: Pair[] = [[a, b]];
  let unfoldings = 0;
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    if (general && !knownForm(pair[1])) continue;
    const parts = matchHeads(pair, variables);
    if (parts) {
      for (const part of parts) pending.push(part);
      continue;
    }
    const [left, right] = pair.map(unfoldOnce);
    if ((!left && !right) || ++unfoldings > MOST_UNFOLDINGS) return false;
    pending.push(left ? [left, pair[1]] : [pair[0], right ?? pair[1]]);
  }
  return true;
}

/** What else must be the same, if the outermost forms are. */
function matchHeads([left, right]: Pair, variables: VariablePairing): Pair[] | undefined {
  const [a, b] = [left.type, right.type];
  const zip = (lefts: readonly Type[], rights: readonly (Type | undefined)[]): Pair[] | undefined => {
    const pairs: Pair[] = [];
    for (const [index, type] of lefts.entries()) {
      const other = rights[index];
      if (!other) return undefined;
      pairs.push([
        { ...left, type },
        { ...right, type: other },
      ]);
    }
    return pairs;
  };
  // The fault in a malformed type has been reported, and an unstated one may be any.
  if ('text' in a || 'text' in b) return [];
  if (a.kind === 'variable' && b.kind === 'variable') {
    const free = !left.operands?.has(a.name) && !right.operands?.has(b.name);
    return free && variables.match(a.name, b.name) ? [] : undefined;
  }
  if (a.kind === 'function' && b.kind === 'function') return zip([a.from, a.to], [b.from, b.to]);
  if (a.kind === 'constructor' && b.kind === 'constructor') {
    const sameName = sameConstructor(a.name, left.scope, b.name, right.scope);
    return sameName && a.arguments.length === b.arguments.length ? zip(a.arguments, b.arguments) : undefined;
  }
  const [leftFields, rightFields] = [fieldsOf(a), fieldsOf(b)];
  if (!leftFields || leftFields.length !== rightFields?.length) return undefined;
  const byLabel = new Map(rightFields.map(({ label, type }) => [label, type]));
  return zip(
    leftFields.map(({ type }) => type),
    leftFields.map(({ label }) => byLabel.get(label)),
  );
}

/** Pairs the variables of one type with those of another, one to one. */
class VariablePairing {
  private readonly partners = new Map<string, string>();
  private readonly taken = new Set<string>();

  add(left: string, right: string): void {
    this.partners.set(left, right);
    this.taken.add(right);
  }

  match(left: string, right: string): boolean {
    const sameEquality = left.startsWith("''") === right.startsWith("''");
    if (sameEquality && !this.partners.has(left) && !this.taken.has(right)) this.add(left, right);
    return this.partners.get(left) === right;
  }
}
