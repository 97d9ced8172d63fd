import type { Name, Type, ValueDescription } from './ast.ts';
import { type CoreSpec, readParameters } from './parse-description.ts';
import {
  atAtom,
  atInfix,
  readAtom,
  readPattern,
  type SmlPattern,
  tupleOf,
  variablesOf,
} from './parse-pattern.ts';
import { readType } from './parse-type.ts';
import type { Reader } from './reader.ts';
import { skipExpression } from './skip.ts';

/** `val` or `fun`, as the values that it binds. The span of each is its whole binding. */
export function readValueBindings(reader: Reader): CoreSpec[] {
  const { cursor } = reader;
  const read = cursor.at('fun') ? readClause : readVariables;
  const values: ValueDescription[] = [];
  do {
    const start = cursor.advance().offset;
    while (cursor.accept('rec'));
    if (cursor.atKind('type-variable') || cursor.peek().kind === 'type-variable') readParameters(cursor);
    while (cursor.accept('rec'));
    const bound = read(reader);
    cursor.expect('=');
    skipExpression(reader);
    for (const value of bound) {
      reader.spans.set(value, { start, end: cursor.previousEnd });
      values.push(value);
    }
  } while (cursor.at('and'));
  return values.length > 0 ? [{ kind: 'values', values }] : [];
}

function readVariables(reader: Reader): ValueDescription[] {
  return variablesOf(readPattern(reader, 0)).map(({ name, type }) => ({
    name,
    type: type ?? { kind: 'unstated', text: `val ${name.text}` },
  }));
}

/** The first clause, up to its `=`. It gives a type only if it annotates every argument and the result. */
function readClause(reader: Reader): ValueDescription[] {
  const { cursor } = reader;
  cursor.accept('|');
  const start = cursor.current.offset;
  const { name, parameters } = readCall(reader);
  const result = cursor.accept(':') ? readType(cursor) : undefined;
  const type = parameters.reduceRight<Type | undefined>(
    (to, { type: from }) => from && to && { kind: 'function', from, to },
    result,
  );
  return [{ name, type: type ?? { kind: 'unstated', text: `fun ${cursor.textSince(start)}` } }];
}

/** `f x y`, `x op y` or `(x op y) z`. */
function readCall(reader: Reader): { name: Name; parameters: SmlPattern[] } {
  const { cursor } = reader;
  const isBracketed = cursor.at('(');
  const first = readAtom(reader, 0);
  const isPrefix = first.operator !== undefined || (first.name !== undefined && !isBracketed);
  const isInfix = atInfix(reader) || !isPrefix;
  const rest: SmlPattern[] = [];
  while (atAtom(reader)) {
    cursor.checkDepth(rest.length, 'curried arguments');
    rest.push(readAtom(reader, 0));
  }
  const [second, third] = rest;
  if (isInfix && second?.name && third && rest.length === 2)
    return { name: second.name, parameters: [tupleOf([first, third])] };
  if (first.operator) return { name: first.operator, parameters: [tupleOf(first.parts), ...rest] };
  if (!first.name || !second) throw cursor.expected('the name and the arguments of a function');
  return { name: first.name, parameters: rest };
}
