import { Refusal } from '../../base/diagnostics.ts';
import type { Location } from '../../base/source-file.ts';
import type { Field, Name, Type } from './ast.ts';
import { Cursor } from './cursor.ts';

/** A type, and the height of its tree. `t list list` grows taller with no bracket, and its readers recurse. */
interface Measured {
  readonly type: Type;
  readonly height: number;
}

const AFTER_TYPE = new Set(['', ')', ',', '}', '*', '->']);
export const PRIMITIVE_WORDS = ['prim_val', 'prim_type', 'prim_eqtype', 'prim_EQtype'];

/**
 * Parses the text of a TY. `makeName` gets each type constructor, with its offset in `text`.
 * Throws a `Refusal` that points `at` the TY.
 */
export function parseType(
  text: string,
  makeName: (text: string, offset: number) => Name,
  at: Location,
): Type {
  const cursor = new Cursor(text, {
    dialect: 'document',
    locate: () => at,
    makeName,
    refuse: (message) => new Refusal('bad-type', at, message),
  });
  const type = readType(cursor);
  if (!cursor.atKind('end')) throw cursor.expected('"->", "*" or the name of a type');
  return type;
}

/** The variables of a TYPARAM: `'a`, `('a, 'b)` or `'a, 'b`. Gives `undefined` for anything else. */
export function parseTypeParameters(text: string): string[] | undefined {
  const trimmed = text.trim();
  const list = trimmed.startsWith('(') && trimmed.endsWith(')') ? trimmed.slice(1, -1).trim() : trimmed;
  if (list === '') return [];
  const variables = list.split(',').map((variable) => variable.trim());
  return variables.every((variable) => /^'[\w']+$/.test(variable)) ? variables : undefined;
}

export function readType(cursor: Cursor): Type {
  return readFunction(cursor, 0).type;
}

export function atTypeConstructor(cursor: Cursor, operandCount = 1): boolean {
  const { kind, text } = cursor.current;
  if (kind !== 'symbol') return kind === 'name' && !atPrimitive(cursor);
  if (cursor.origin.dialect !== 'document' || !looksLikeArrow(text)) return text !== '*';
  // An arrow would stand between two types.
  return operandCount > 1 || AFTER_TYPE.has(cursor.peek().text);
}

/** Legal as the name of a type, but in a document more likely a mistyped arrow. */
function looksLikeArrow(name: string): boolean {
  return /^[-<>=]+$/.test(name);
}

/** Moscow ML's `prim_val`, `prim_type` and their kin. Other compilers' code may have a type called `prim_type`. */
export function atPrimitive(cursor: Cursor): boolean {
  const { text } = cursor.current;
  if (!text.startsWith('prim_') || cursor.origin.dialect === 'document') return false;
  return PRIMITIVE_WORDS.includes(text) && (text !== 'prim_type' || cursor.atLineStart());
}

function readFunction(cursor: Cursor, depth: number): Measured {
  cursor.checkDepth(depth, 'types');
  const from = readTuple(cursor, depth);
  if (!cursor.accept('->')) return from;
  const to = readFunction(cursor, depth + 1);
  return above(cursor, [from, to], { kind: 'function', from: from.type, to: to.type });
}

function readTuple(cursor: Cursor, depth: number): Measured {
  const first = readApplication(cursor, depth);
  if (!cursor.at('*')) return first;
  const items = [first];
  while (cursor.accept('*')) items.push(readApplication(cursor, depth));
  return above(cursor, items, { kind: 'tuple', items: items.map(({ type }) => type) });
}

function readApplication(cursor: Cursor, depth: number): Measured {
  let operands = atTypeConstructor(cursor) ? [] : readOperands(cursor, depth);
  while (atTypeConstructor(cursor, operands.length)) {
    const name = cursor.takeName();
    operands = [
      above(cursor, operands, { kind: 'constructor', name, arguments: operands.map(({ type }) => type) }),
    ];
  }
  const [only] = operands;
  if (!only || operands.length > 1) throw cursor.expected('the name of the type that takes these arguments');
  return only;
}

function readOperands(cursor: Cursor, depth: number): Measured[] {
  const { kind, text, offset } = cursor.current;
  if (kind === 'type-variable' && text.length > 1) {
    cursor.advance();
    return [{ type: { kind: 'variable', name: text }, height: 0 }];
  }
  if (cursor.accept('{')) return [readRecord(cursor, depth)];
  if (!cursor.accept('(')) throw cursor.expected('a type');
  if (cursor.origin.dialect === 'document' && cursor.accept(')')) {
    const name = cursor.origin.makeName('unit', offset);
    return [{ type: { kind: 'constructor', name, arguments: [] }, height: 0 }];
  }
  const operands = cursor.separated(',', () => readFunction(cursor, depth + 1));
  cursor.expect(')');
  return operands;
}

function readRecord(cursor: Cursor, depth: number): Measured {
  const labels = new Set<string>();
  const rows = cursor.at('}') ? [] : cursor.separated(',', () => readField(cursor, depth, labels));
  if (!cursor.accept('}')) throw cursor.expected('"," or "}"');
  return above(cursor, rows, { kind: 'record', fields: rows.map(({ label, type }) => ({ label, type })) });
}

function readField(cursor: Cursor, depth: number, labels: Set<string>): Field & Measured {
  if (!cursor.atKind('name') && !cursor.atKind('symbol') && !cursor.atKind('number')) {
    throw cursor.expected('the label of a field');
  }
  const { text: label, offset } = cursor.advance();
  // In a file, the compiler will say so.
  if (labels.has(label) && cursor.origin.dialect === 'document')
    throw cursor.origin.refuse(`the label "${label}" comes twice; rename one`, offset);
  labels.add(label);
  cursor.expect(':', 'after the label');
  return { label, ...readFunction(cursor, depth + 1) };
}

function above(cursor: Cursor, children: readonly Measured[], type: Type): Measured {
  const height = children.reduce((tallest, child) => Math.max(tallest, child.height + 1), 0);
  cursor.checkDepth(height, 'types');
  return { type, height };
}
