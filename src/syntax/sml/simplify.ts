import type { Location } from '../../base/source-file.ts';
import type { SignatureExpression, Spec, WhereType } from './ast.ts';
import { expandWithtypes } from './expand-withtype.ts';
import { linesToText, printSpecs } from './print.ts';
import { realize } from './realize.ts';

/** A phrase that `simplifySignature` could not keep as it was written. */
export interface Departure {
  /** What the phrase is, as in "withtype". */
  readonly form: string;
  readonly text: string;
  /** Whether something with the same meaning took its place. If not, it was left out. */
  readonly replaced: boolean;
  readonly at: Location;
}

const QUOTE_WIDTH = 72;

/**
 * The signature in the forms that ML-Doc has markup for: no `withtype`, no `include sig ... end`, no `where`
 * on a written-out signature, and no compiler's extension. Binders keep their `Name` objects.
 */
export function simplifySignature(
  signature: SignatureExpression,
  departures: Departure[],
): SignatureExpression {
  const { whereStructures = [], ...standard } = signature;
  for (const { name, definition } of whereStructures) {
    const text = `where ${name.text} = ${definition.text}`;
    departures.push({ form: '"where" with structures', text, replaced: false, at: name.at });
  }
  if (standard.kind !== 'specs') return standard;
  const simple = standard.specs.flatMap((spec) => simplifySpec(spec, departures));
  if (standard.whereTypes.length === 0) return { ...standard, specs: simple };
  const { specs, unmoved } = realize(simple, standard.whereTypes);
  const unmovedNames = new Set(unmoved.map(({ name }) => name.text));
  for (const where of standard.whereTypes) {
    const replaced = !unmovedNames.has(where.name.text);
    departures.push({
      form: '"where type" after "end"',
      text: quoteWhere(where),
      replaced,
      at: where.name.at,
    });
  }
  return { kind: 'specs', specs, whereTypes: [] };
}

/** The specs of a simplified signature. `signature A = B` has the one spec `include B`. */
export function specsOf(signature: SignatureExpression): readonly Spec[] {
  return signature.kind === 'specs' ? signature.specs : [{ kind: 'include', signature }];
}

export function quoteWhere(where: WhereType): string {
  return `where ${quote({ kind: 'type', equality: false, ...where })}`;
}

function simplifySpec(spec: Spec, departures: Departure[]): readonly Spec[] {
  switch (spec.kind) {
    case 'include':
      if (spec.signature.kind === 'specs' && spec.at)
        departures.push({ form: '"include sig"', text: quote(spec), replaced: true, at: spec.at });
      return specsOf(simplifySignature(spec.signature, departures));
    case 'structure': {
      const { definition, ...standard } = spec;
      if (definition) {
        const text = `structure ${spec.name.text} = ${definition.text}`;
        departures.push({
          form: 'a structure spec with a definition',
          text,
          replaced: false,
          at: definition.at,
        });
      }
      return [{ ...standard, signature: simplifySignature(spec.signature, departures) }];
    }
    case 'datatypes': {
      const [first] = spec.withtypes;
      if (!first) return [spec];
      departures.push({ form: '"withtype"', text: quote(spec), replaced: true, at: first.name.at });
      return expandWithtypes(spec);
    }
    case 'extension': {
      const form = `"${/^\w+/.exec(spec.text)?.[0]}" in a signature`;
      departures.push({ form, text: spec.text, replaced: false, at: spec.at });
      return [];
    }
    default:
      return [spec];
  }
}

function quote(spec: Spec): string {
  return linesToText(printSpecs([spec], QUOTE_WIDTH));
}
