import { compareText } from '../base/text.ts';
import type { Field, Type } from '../syntax/sml/ast.ts';
import { childTypes } from '../syntax/sml/map-type.ts';
import { lastPart } from '../syntax/sml/qualified-name.ts';
import { rearrangements, type Shape, type TypeQuery, WILDCARD } from './type-shape.ts';

export const TYPE_COST = {
  /** `set` was typed, and the spec says `Set.set`. */
  unqualified: 1,
  /** `DFA` was typed, and the spec says `dfa`. */
  otherCase: 2,
  /** `int` was typed, and the spec says `key`, which stands for it. */
  unfolded: 3,
  /** `key` was typed, and the spec says `int`. */
  unfoldedQuery: 8,
  /** `set` was typed, and the spec says `'a set`, or the other way. */
  bare: 12,
  /** Curried, and not tupled, or the other way. */
  regrouped: 10,
  /** For each argument that is out of order. */
  moved: 10,
  /** For each part of a type that a variable stands for. */
  instance: 15,
  /** The spec is less general than the query, and so may be of no use. */
  narrower: 35,
  /** `Set.set` was typed, and the spec is in another structure and says `set`. */
  elsewhere: 30,
  extraArgument: 35,
} as const;

const HIGHEST_COST = 100;
// The orders of n arguments are n factorial.
const MOST_STEPS = 2000;

/** How far a spec's type is from the query: 0 if only the names of variables differ. `qualifiers` name its scope. */
export function typeCost(query: TypeQuery, spec: Shape, qualifiers: readonly string[]): number | undefined {
  const extra = spec.parameters.length - query.parameters.length;
  if (extra < 0 || (extra > 1 && !query.isOpen)) return undefined;
  const cost = Math.min(
    new Matcher('spec', qualifiers).shapes(query, spec),
    new Matcher('query', qualifiers).shapes(query, spec) + TYPE_COST.narrower,
  );
  if (cost > HIGHEST_COST) return undefined;
  return cost + extra * (query.isOpen ? 1 : TYPE_COST.extraArgument);
}

type Bindings = Map<string, Type>;

/** Matches with the variables of one side standing for types of the other. A mismatch costs `Infinity`. */
class Matcher {
  private steps = 0;

  constructor(
    private readonly general: 'query' | 'spec',
    private readonly qualifiers: readonly string[],
  ) {}

  shapes(query: TypeQuery, spec: Shape): number {
    const bindings: Bindings = new Map();
    const result = query.result ? this.types(query.result, spec.result, bindings) : 0;
    if (result === Infinity) return result;
    const regrouped = query.isOpen ? 0 : TYPE_COST.regrouped;
    return Math.min(
      query.isOpen ? Infinity : this.types(query.type, spec.type, new Map()),
      regrouped + result + this.parameters(query.parameters, spec.parameters, bindings),
    );
  }

  private parameters(wanted: readonly Type[], offered: readonly Type[], bindings: Bindings): number {
    const [first, ...rest] = wanted;
    if (!first) return 0;
    const spare = offered.length - wanted.length;
    let best = Infinity;
    const forms = [
      { type: first, cost: 0 },
      ...rearrangements(first).map(({ type, isSwapped }) => ({
        type,
        cost: TYPE_COST.regrouped + (isSwapped ? TYPE_COST.moved : 0),
      })),
    ];
    for (const [position, candidate] of offered.entries()) {
      const others = offered.filter((_, index) => index !== position);
      for (const form of forms) {
        if (++this.steps > MOST_STEPS) return best;
        const extended = new Map(bindings);
        const cost =
          form.cost + this.types(form.type, candidate, extended) + (position > spare ? TYPE_COST.moved : 0);
        if (cost < best) best = Math.min(best, cost + this.parameters(rest, others, extended));
      }
    }
    return best;
  }

  private types(query: Type, spec: Type, bindings: Bindings): number {
    if (query.kind === 'variable' && query.name === WILDCARD) return 0;
    const [general, specific] = this.general === 'query' ? [query, spec] : [spec, query];
    if (general.kind === 'variable') return bind(general.name, specific, bindings);
    if (labelOf(query) !== labelOf(spec)) return Infinity;
    const own =
      query.kind === 'constructor' && spec.kind === 'constructor'
        ? this.constructors(query.name.text, spec.name.text)
        : 0;
    const [wanted, offered] = [partsOf(query), partsOf(spec)];
    if (wanted.length !== offered.length) return own + (isBare(wanted, offered) ? TYPE_COST.bare : Infinity);
    return wanted.reduce((cost, part, index) => {
      const other = offered[index];
      return other && cost < Infinity ? cost + this.types(part, other, bindings) : Infinity;
    }, own);
  }

  /** The names end alike, case aside. */
  private constructors(typed: string, written: string): number {
    const [ending, right] = [lastPart(typed), lastPart(written)];
    if (ending !== right)
      return TYPE_COST.otherCase + this.constructors(typed.slice(0, -ending.length) + right, written);
    if (typed === written || (typed.endsWith(`.${written}`) && written.includes('.'))) return 0;
    if (written.endsWith(`.${typed}`)) return TYPE_COST.unqualified;
    if (written.includes('.')) return Infinity;
    const isHere = this.qualifiers.some((qualifier) => `.${qualifier}.${written}`.endsWith(`.${typed}`));
    return isHere ? 0 : TYPE_COST.elsewhere;
  }
}

function bind(variable: string, type: Type, bindings: Bindings): number {
  const bound = bindings.get(variable);
  if (bound) return isSame(bound, type) ? 0 : Infinity;
  const isRenaming = type.kind === 'variable' && ![...bindings.values()].some((other) => isSame(other, type));
  bindings.set(variable, type);
  return isRenaming ? 0 : TYPE_COST.instance * sizeOf(type);
}

/** The query leaves out a constructor's arguments, or gives variables to one that takes none. */
function isBare(wanted: readonly Type[], offered: readonly Type[]): boolean {
  return wanted.length === 0 || (offered.length === 0 && wanted.every(({ kind }) => kind === 'variable'));
}

function isSame(a: Type, b: Type): boolean {
  const others = partsOf(b);
  return labelOf(a) === labelOf(b) && partsOf(a).every((part, index) => isSame(part, others[index] ?? part));
}

function sizeOf(type: Type): number {
  return partsOf(type).reduce((size, part) => size + sizeOf(part), 1);
}

/** What two types share if they differ only in their parts, qualifiers and case. */
function labelOf(type: Type): string {
  switch (type.kind) {
    case 'variable':
      return type.name;
    case 'constructor':
      return lastPart(type.name.text).toLowerCase();
    case 'tuple':
      return `*${type.items.length}`;
    case 'record':
      return `{${byLabel(type.fields).map(({ label }) => label)}}`;
    case 'function':
      return '->';
    case 'unstated':
    case 'malformed':
      return type.text;
  }
}

function partsOf(type: Type): readonly Type[] {
  return type.kind === 'record' ? byLabel(type.fields).map((field) => field.type) : childTypes(type);
}

function byLabel(fields: readonly Field[]): Field[] {
  return fields.toSorted((a, b) => compareText(a.label, b.label));
}
