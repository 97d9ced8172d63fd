import { addTo } from '../base/lists.ts';
import type { Type } from '../syntax/sml/ast.ts';
import { mapChildTypes } from '../syntax/sml/map-type.ts';
import { lastPart } from '../syntax/sml/qualified-name.ts';
import type { SearchEntry, SearchIndex } from './format.ts';
import { TYPE_COST, typeCost } from './type-match.ts';
import { parseTypeQuery, readType, type Shape, shapeOf } from './type-shape.ts';

// Each `pair` in `int pair pair pair` doubles the type.
const DEEPEST_UNFOLDING = 3;

/** An entry's type, as written or with its abbreviations unfolded. */
interface TypedEntry {
  readonly entry: SearchEntry;
  readonly shape: Shape;
  /** The modules in which it has this type. */
  readonly qualifiers: readonly string[];
  readonly cost: number;
}

interface Abbreviation {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly meaning: Type;
  readonly meaningText: string;
  readonly qualifiers: readonly string[];
}

export class TypeIndex {
  private readonly typed: TypedEntry[] = [];
  /** By the last parts of their names. */
  private readonly abbreviations = new Map<string, Abbreviation[]>();

  constructor({ entries, scopes, unfoldings }: SearchIndex) {
    const tables = new Map<number, { qualifiers: readonly string[]; table: Abbreviation[] }[]>();
    for (const [scope, qualifiers, pairs] of unfoldings) {
      const table = pairs.flatMap(([short, long]) => abbreviationOf(short, long, qualifiers) ?? []);
      addTo(tables, scope, { qualifiers, table });
      for (const abbreviation of table) addTo(this.abbreviations, lastPart(abbreviation.name), abbreviation);
    }
    for (const entry of entries) {
      const type = typeOf(entry);
      if (!type) continue;
      this.typed.push({ entry, shape: shapeOf(type), qualifiers: scopes[entry[1]] ?? [], cost: 0 });
      for (const { qualifiers, table } of tables.get(entry[1]) ?? []) {
        const long = unfolded(type, (written) => table.find(({ name }) => name === written));
        if (long !== type)
          this.typed.push({ entry, shape: shapeOf(long), qualifiers, cost: TYPE_COST.unfolded });
      }
    }
  }

  /** In no order, and perhaps with an entry more than once. */
  search(text: string): Omit<TypedEntry, 'shape'>[] {
    let isAbbreviated = false;
    const long = parseTypeQuery(text, (type) => {
      const result = unfolded(type, (name) => this.soleAbbreviation(name));
      isAbbreviated = result !== type;
      return result;
    });
    const queries = [
      { query: parseTypeQuery(text), extra: 0 },
      { query: isAbbreviated ? long : undefined, extra: TYPE_COST.unfoldedQuery },
    ];
    return queries.flatMap(({ query, extra }) =>
      this.typed.flatMap(({ entry, shape, qualifiers, cost }) => {
        const distance = query && typeCost(query, shape, qualifiers);
        return distance === undefined ? [] : [{ entry, qualifiers, cost: cost + extra + distance }];
      }),
    );
  }

  /** A query has no scope, so a name in it is unfolded only if it means the same everywhere. */
  private soleAbbreviation(typed: string): Abbreviation | undefined {
    const [first, ...others] = (this.abbreviations.get(lastPart(typed)) ?? []).filter(
      ({ name, qualifiers }) => qualifiers.some((qualifier) => `.${qualifier}.${name}`.endsWith(`.${typed}`)),
    );
    return others.every(({ meaningText }) => meaningText === first?.meaningText) ? first : undefined;
  }
}

function abbreviationOf(
  short: string,
  long: string,
  qualifiers: readonly string[],
): Abbreviation | undefined {
  const [head, meaning] = [readType(short), readType(long)];
  if (head?.kind !== 'constructor' || !meaning) return undefined;
  const parameters = head.arguments.map((argument) => (argument.kind === 'variable' ? argument.name : ''));
  return { name: head.name.text, parameters, meaning, meaningText: long, qualifiers };
}

/** The same object, if it holds no abbreviation. */
function unfolded(type: Type, find: (name: string) => Abbreviation | undefined): Type {
  let hasChanged = false;
  const unfold = (part: Type, depth: number): Type => {
    const abbreviation =
      part.kind === 'constructor' && depth < DEEPEST_UNFOLDING ? find(part.name.text) : undefined;
    const inner = mapChildTypes(part, (child) => unfold(child, abbreviation ? depth + 1 : depth));
    if (inner.kind !== 'constructor' || abbreviation?.parameters.length !== inner.arguments.length)
      return inner;
    hasChanged = true;
    const fill = (hole: Type): Type =>
      hole.kind === 'variable'
        ? (inner.arguments[abbreviation.parameters.indexOf(hole.name)] ?? hole)
        : mapChildTypes(hole, fill);
    return fill(abbreviation.meaning);
  };
  const result = unfold(type, 0);
  return hasChanged ? result : type;
}

/** A type constructor is found by its own application, as in `'a set`. */
function typeOf([kind, , name, lead, trail]: SearchEntry): Type | undefined {
  if (kind === 'value' || kind === 'constructor')
    return trail.startsWith(' : ') ? readType(trail.slice(' : '.length)) : undefined;
  return kind === 'type' ? readType(lead.replace(/^\w+ /, '') + name) : undefined;
}
