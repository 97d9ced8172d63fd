import { Diagnostics } from '../base/diagnostics.ts';
import { SourceFile } from '../base/source-file.ts';
import type { Type } from '../syntax/sml/ast.ts';
import { parseType } from '../syntax/sml/parse-type.ts';
import type { Entry } from './format.ts';

/** A type seen as arguments and a result, however they are curried, tupled or labelled. */
export interface Shape {
  readonly type: Type;
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export interface TypeQuery extends Omit<Shape, 'result'> {
  /** With none, any result will do. */
  readonly result?: Type;
  /** It gives only arguments, or only a result, so any further arguments will do. */
  readonly isOpen: boolean;
}

export interface TypedEntry {
  readonly entry: Entry;
  readonly shape: Shape;
}

/** What `_` in a query becomes. It matches any type, at no cost. */
export const WILDCARD = "'_";

function parseShape(text: string): Shape | undefined {
  const at = new SourceFile('', text).at(0);
  const type = new Diagnostics().attempt(() => parseType(text, (name) => ({ text: name, at }), at));
  return type && shapeOf(type);
}

function shapeOf(type: Type): Shape {
  const parameters: (readonly Type[])[] = [];
  let result = type;
  for (; result.kind === 'function'; result = result.to) parameters.push(argumentsIn(result.from));
  return { type, parameters: parameters.flat(), result };
}

/** `-> dfa` asks for a result alone and `dfa ->` for an argument alone. Half-typed tuples and brackets are closed. */
export function parseTypeQuery(text: string): TypeQuery | undefined {
  const typed = text.replace(/^: ?| ?[*,(-]$/g, '').replace(/(?<![\w'])_(?!\w)/g, WILDCARD);
  const unclosed = typed.split('(').length - typed.split(')').length;
  const whole = typed.replace(/^->/, '').replace(/->$/, '-> unit');
  const shape = parseShape(whole + ')'.repeat(Math.max(unclosed, 0)));
  if (shape && typed.endsWith('->')) return { ...shape, result: undefined, isOpen: true };
  return shape && { ...shape, isOpen: shape.parameters.length === 0 };
}

/** The other ways to write a function of two arguments, which is what folds and sorts take. */
export function rearrangements(type: Type): { type: Type; isSwapped: boolean }[] {
  const { parameters, result } = shapeOf(type);
  const [a, b, ...more] = parameters;
  if (!a || !b || more.length > 0) return [];
  const forms = (first: Type, second: Type, isSwapped: boolean): { type: Type; isSwapped: boolean }[] => [
    { type: arrow({ kind: 'tuple', items: [first, second] }, result), isSwapped },
    { type: arrow(first, arrow(second, result)), isSwapped },
  ];
  return [...forms(a, b, false), ...forms(b, a, true)];
}

function arrow(from: Type, to: Type): Type {
  return { kind: 'function', from, to };
}

function argumentsIn(type: Type): readonly Type[] {
  if (type.kind === 'tuple') return type.items;
  return type.kind === 'record' && type.fields.length > 0 ? type.fields.map((field) => field.type) : [type];
}

export function typedEntries(entries: readonly Entry[]): TypedEntry[] {
  return entries.flatMap((entry) => {
    const text = typeOf(entry);
    const shape = text === undefined ? undefined : parseShape(text);
    return shape ? [{ entry, shape }] : [];
  });
}

/** A type constructor is found by its own application, as in `'a set`. */
function typeOf([kind, , name, lead, trail]: Entry): string | undefined {
  if (kind === 'value' || kind === 'constructor') return trail.replace(' : ', '');
  return kind === 'type' ? lead.replace(/^\w+ /, '') + name : undefined;
}
