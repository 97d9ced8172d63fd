import { Refusal } from '../../base/diagnostics.ts';
import { checkNesting } from '../../base/limits.ts';
import type { Constructor, DatatypeSpec } from '../../document/modules.ts';
import type { Type, TypeDescription } from '../../syntax/sml/ast.ts';
import { mapChildTypes } from '../../syntax/sml/map-type.ts';

// Each use of an abbreviation may copy its argument, so a short type can expand exponentially.
const MOST_PARTS = 100_000;

/** The datatypes, with the abbreviations expanded in them. */
export function expandWithtypes(
  datatypes: readonly DatatypeSpec[],
  withtypes: readonly TypeDescription[],
): DatatypeSpec[] {
  const abbreviations = new Map(withtypes.map((type) => [type.name.text, type]));
  const budget = { parts: MOST_PARTS };
  return datatypes.map((datatype) => ({
    ...datatype,
    constructors: datatype.constructors.map((each) => expandConstructor(each, abbreviations, budget)),
  }));
}

function expandConstructor(
  description: Constructor,
  abbreviations: ReadonlyMap<string, TypeDescription>,
  budget: { parts: number },
): Constructor {
  const { name, type } = description;
  const count = (depth: number): void => {
    checkNesting(depth, name.at, 'types');
    if (--budget.parts >= 0) return;
    throw new Refusal(
      'limit-exceeded',
      name.at,
      `this withtype expands to over ${MOST_PARTS} types; use a datatype`,
    );
  };
  const expand = (part: Type, depth: number): Type => {
    count(depth);
    const abbreviation = part.kind === 'constructor' ? abbreviations.get(part.name.text) : undefined;
    if (part.kind !== 'constructor' || !abbreviation?.definition) {
      return mapChildTypes(part, (child) => expand(child, depth + 1));
    }
    const operands = new Map(
      abbreviation.parameters.map((variable, index) => [variable, part.arguments[index]]),
    );
    const substitute = (inner: Type, innerDepth: number): Type => {
      count(innerDepth);
      const operand = inner.kind === 'variable' ? operands.get(inner.name) : undefined;
      return operand
        ? expand(operand, innerDepth + 1)
        : mapChildTypes(inner, (child) => substitute(child, innerDepth + 1));
    };
    return substitute(abbreviation.definition, depth);
  };
  return type ? { ...description, type: expand(type, 0) } : description;
}
