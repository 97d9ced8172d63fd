import { Diagnostics } from '../base/diagnostics.ts';
import { SourceFile } from '../base/source-file.ts';
import type { Type } from '../syntax/sml/ast.ts';
import { parseType } from '../syntax/sml/parse-type.ts';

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

/** What `_` in a query becomes. It matches any type, at no cost. */
export const WILDCARD = "'_";

export function readType(text: string): Type | undefined {
  const at = new SourceFile('', text).at(0);
  return new Diagnostics().attempt(() => parseType(text, (name) => ({ text: name, at }), at));
}

export function shapeOf(type: Type): Shape {
  const parameters: (readonly Type[])[] = [];
  let result = type;
  for (; result.kind === 'function'; result = result.to) parameters.push(argumentsIn(result.from));
  return { type, parameters: parameters.flat(), result };
}

/** `-> dfa` asks for a result alone and `dfa ->` for an argument alone. Half-typed tuples and brackets are closed. */
export function parseTypeQuery(text: string, rewrite = (type: Type): Type => type): TypeQuery | undefined {
  const typed = text.replace(/^: ?| ?[*,(-]$/g, '').replace(/(?<![\w'])_(?!\w)/g, WILDCARD);
  const unclosed = typed.split('(').length - typed.split(')').length;
  const whole = typed.replace(/^->/, '').replace(/->$/, '-> unit');
  const type = readType(whole + ')'.repeat(Math.max(unclosed, 0)));
  const shape = type && shapeOf(rewrite(type));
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
