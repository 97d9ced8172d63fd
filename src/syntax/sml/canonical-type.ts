import { compareText } from '../../base/text.ts';
import type { Type } from './ast.ts';
import { mapChildTypes } from './map-type.ts';
import { typeText } from './print.ts';

/**
 * A text that two types share just when they differ in no more than layout, the order of fields and the names
 * of variables. `parameters` are those of the type or datatype that the type helps to define.
 */
export function canonicalType(type: Type, parameters: readonly string[] = []): string {
  const numbers = new Map(parameters.map((parameter, index) => [parameter, index]));
  const rename = (part: Type): Type => {
    if (part.kind === 'record') {
      const fields = part.fields.toSorted((a, b) => compareText(a.label, b.label));
      return mapChildTypes({ ...part, fields }, rename);
    }
    if (part.kind !== 'variable') return mapChildTypes(part, rename);
    if (!numbers.has(part.name)) numbers.set(part.name, numbers.size);
    return { kind: 'variable', name: `${part.name.startsWith("''") ? "''" : "'"}${numbers.get(part.name)}` };
  };
  return typeText(rename(type));
}
