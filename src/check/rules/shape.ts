import { plural } from '../../base/text.ts';
import { fieldsOf, knownForm, type ScopedType } from '../../modules/types.ts';
import { typeText } from '../../syntax/sml/print.ts';
import type { ArgumentPattern, Call } from './call.ts';

/** How a call contradicts the type of its function. Where the type leaves room for doubt, it does not. */
export function contradiction(call: Call, type: ScopedType): string | undefined {
  let rest = type;
  let misfit: string | undefined;
  // A result of type 'a is plausibly a function only where an argument may be one, as with `id` or `fix`.
  let mayPassFunction = false;
  for (const [index, pattern] of call.arguments.entries()) {
    const isElement: boolean =
      index > 0 && rest.type.kind === 'variable' && !rest.operands && !mayPassFunction;
    const form: ScopedType | undefined = isElement ? rest : knownForm(rest);
    if (!form) break;
    if (form.type.kind !== 'function') {
      const taken = index === 0 ? 'is no function' : `takes ${plural(index, 'argument')}`;
      return `"${call.name}" ${taken}, but this prototype gives it ${call.arguments.length}`;
    }
    const parameter: ScopedType = { ...form, type: form.type.from };
    misfit ??= misfitOf(pattern, parameter);
    mayPassFunction ||= (knownForm(parameter)?.type.kind ?? 'function') === 'function';
    rest = { ...form, type: form.type.to };
  }
  return misfit && `this prototype gives "${call.name}" ${misfit}`;
}

function misfitOf(pattern: ArgumentPattern, expected: ScopedType): string | undefined {
  if (pattern.kind === 'any') return undefined;
  const form = knownForm(expected);
  if (!form) return undefined;
  // Braces are also how people write a set, or any other value of an abstract type.
  if (pattern.kind === 'record' && form.type.kind === 'constructor') return undefined;
  const fields = fieldsOf(form.type);
  const types = new Map(fields?.map(({ label, type }) => [label, type]));
  const labels = pattern.kind === 'record' ? pattern.labels : pattern.items.map((_, index) => `${index + 1}`);
  const complete = labels.length === types.size || (pattern.kind === 'record' && pattern.open);
  if (!fields || !complete || !labels.every((label) => types.has(label))) {
    // An abbreviation's name would hide the fields, but otherwise it is what the reader knows.
    const shown = fields && fields.length > 0 ? form.type : expected.type;
    return `${describe(pattern)} where it takes ${typeText(shown)}`;
  }
  for (const [index, item] of (pattern.kind === 'tuple' ? pattern.items : []).entries()) {
    const type = types.get(`${index + 1}`);
    const misfit = type && misfitOf(item, { ...form, type });
    if (misfit) return misfit;
  }
  return undefined;
}

function describe(pattern: Exclude<ArgumentPattern, { kind: 'any' }>): string {
  if (pattern.kind === 'record') return `the record {${pattern.labels.join(', ')}}`;
  return pattern.items.length === 0 ? '()' : `a tuple of ${pattern.items.length}`;
}
