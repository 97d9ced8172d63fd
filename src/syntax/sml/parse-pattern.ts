import type { Field, Name, Type } from './ast.ts';
import { atIdentifier } from './parse-description.ts';
import { readType } from './parse-type.ts';
import type { Reader } from './reader.ts';

/** As much of a pattern as tells the names that it binds, and the types that it states. */
export interface SmlPattern {
  /** The identifier that it begins with, if it is no more than that or is layered with `as`. */
  readonly name?: Name;
  readonly parts: readonly SmlPattern[];
  /** For a tuple or a record, the label of each part. */
  readonly labels?: readonly string[];
  /** Only where annotations leave no doubt. */
  readonly type?: Type;
  /** For `(a op b)`, which may begin the clause of an infix function. */
  readonly operator?: Name;
}

const CONSTANTS = new Set(['nil', 'true', 'false', 'NONE', 'LESS', 'EQUAL', 'GREATER']);

/** The variables of a pattern, each with its type if that is stated on it or on a pattern around it. */
export function variablesOf(pattern: SmlPattern, outer?: Type): { name: Name; type?: Type }[] {
  const { name, parts, labels, type = outer } = pattern;
  const inner = parts.flatMap((part, index) => variablesOf(part, fieldType(type, labels?.[index])));
  const isVariable = name && !CONSTANTS.has(name.text) && !name.text.includes('.');
  return isVariable ? [{ name, type }, ...inner] : inner;
}

function fieldType(type: Type | undefined, label: string | undefined): Type | undefined {
  if (type?.kind === 'tuple') return type.items[Number(label) - 1];
  return type?.kind === 'record' ? type.fields.find((field) => field.label === label)?.type : undefined;
}

export function readPattern(reader: Reader, depth: number): SmlPattern {
  const { cursor } = reader;
  cursor.checkDepth(depth, 'patterns');
  const pattern = readOperands(reader, depth);
  let { type } = pattern;
  while (cursor.accept(':')) type = readType(cursor);
  if (!cursor.accept('as') && !cursor.accept('|')) return { ...pattern, type };
  const layer = readPattern(reader, depth + 1);
  return { name: pattern.name, parts: [layer], type: type ?? layer.type };
}

/** Constructors applied to their arguments, with infix operators between them. */
function readOperands(reader: Reader, depth: number): SmlPattern {
  const { cursor } = reader;
  const parts = [readApplied(reader, depth)];
  let operator: Name | undefined;
  while (atInfix(reader)) {
    operator = cursor.takeName();
    parts.push(readApplied(reader, depth));
  }
  return parts.length === 1 && parts[0] ? parts[0] : { parts, operator };
}

function readApplied(reader: Reader, depth: number): SmlPattern {
  const first = readAtom(reader, depth);
  if (!atAtom(reader) || atInfix(reader)) return first;
  const second = readAtom(reader, depth);
  if (!second.name || !atAtom(reader) || atInfix(reader)) return { parts: [second] };
  // Three patterns in a row mean that another file has made the middle one infix.
  return { parts: [first, readAtom(reader, depth)], operator: second.name };
}

/** Nobody names a parameter `++`, so a symbol is taken to be infix, wherever that was declared. */
export function atInfix({ cursor, infixes }: Reader): boolean {
  return cursor.atKind('symbol') || (cursor.atKind('name') && infixes.has(cursor.current.text));
}

export function atAtom({ cursor }: Reader): boolean {
  const { kind, text } = cursor.current;
  return (
    atIdentifier(cursor) ||
    kind === 'number' ||
    kind === 'string' ||
    kind === 'antiquotation' ||
    ['op', '_', '(', '[', '{', '#'].includes(text)
  );
}

export function readAtom(reader: Reader, depth: number): SmlPattern {
  const { cursor } = reader;
  if (!atAtom(reader)) throw cursor.expected('a pattern');
  if (cursor.accept('op') || atIdentifier(cursor)) return { name: cursor.takeName(), parts: [] };
  const at = cursor.location();
  cursor.accept('#');
  const opener = cursor.advance().text;
  if (opener === '{') return readRecord(reader, depth + 1);
  if (opener !== '(' && opener !== '[') return { parts: [] };
  const closer = opener === '(' ? ')' : ']';
  const parts = cursor.at(closer) ? [] : cursor.separated(',', () => readPattern(reader, depth + 1));
  cursor.expect(closer);
  if (opener === '[') return { parts };
  if (!parts[0]) return { parts, type: { kind: 'constructor', name: { text: 'unit', at }, arguments: [] } };
  return parts.length === 1 ? parts[0] : tupleOf(parts);
}

export function tupleOf(parts: readonly SmlPattern[]): SmlPattern {
  const items = parts.flatMap(({ type }) => type ?? []);
  const labels = parts.map((_, index) => String(index + 1));
  return { parts, labels, type: items.length === parts.length ? { kind: 'tuple', items } : undefined };
}

function readRecord(reader: Reader, depth: number): SmlPattern {
  const { cursor } = reader;
  const labels: string[] = [];
  const parts: SmlPattern[] = [];
  const fields: Field[] = [];
  while (!cursor.at('}') && !cursor.at('...')) {
    const label = cursor.current.text;
    if (cursor.peek().text === '=') {
      cursor.advance();
      cursor.advance();
    }
    const part = readPattern(reader, depth);
    labels.push(label);
    parts.push(part);
    if (part.type) fields.push({ label, type: part.type });
    if (!cursor.accept(',')) break;
  }
  const isStated = !cursor.accept('...') && fields.length === parts.length;
  cursor.expect('}');
  return { parts, labels, type: isStated ? { kind: 'record', fields } : undefined };
}
