import type {
  BodyItem,
  ConstructorDescription,
  DatatypeDescription,
  Name,
  Spec,
  TypeDescription,
  ValueDescription,
} from './ast.ts';
import type { Cursor } from './cursor.ts';
import { atTypeConstructor, PRIMITIVE_WORDS, readType } from './parse-type.ts';
import type { Reader } from './reader.ts';

// The specs of the core language, which its declarations mostly resemble. Each reader starts at the keyword.

export type CoreSpec = Extract<BodyItem, { kind: Exclude<Spec['kind'], 'structure'> }>;

export const PRIMITIVE_READERS = PRIMITIVE_WORDS.map(
  (word) => [word, word === 'prim_val' ? readValues : readTypes] as const,
);

export function readValues(reader: Reader): CoreSpec[] {
  const { cursor } = reader;
  // Moscow ML ends these with an arity and the name of a primitive.
  const isPrimitive = cursor.at('prim_val');
  const values = reader.bindings((): ValueDescription => {
    const name = readValueName(cursor, 'a value');
    cursor.expect(':', `and the type of "${name.text}"`);
    const type = readType(cursor);
    if (isPrimitive && cursor.accept('='))
      while (cursor.atKind('number') || cursor.atKind('string')) cursor.advance();
    return { name, type };
  });
  return [{ kind: 'values', values }];
}

export function readTypes(reader: Reader): CoreSpec[] {
  const equality = /eqtype$/i.test(reader.cursor.current.text);
  return reader.bindings((): CoreSpec => ({ kind: 'type', equality, ...readTypeDescription(reader.cursor) }));
}

export function readExceptions(reader: Reader): CoreSpec[] {
  const { cursor } = reader;
  return reader.bindings((): CoreSpec => {
    const exception = readConstructor(cursor, 'an exception');
    if (exception.type || !cursor.accept('=')) return { kind: 'exception', ...exception };
    cursor.accept('op');
    if (!atIdentifier(cursor)) throw cursor.expected('the name of an exception');
    return { kind: 'exception', ...exception, original: cursor.takeName() };
  });
}

export function readDatatypes(reader: Reader): CoreSpec[] {
  const replications: CoreSpec[] = [];
  const datatypes: DatatypeDescription[] = [];
  for (const binding of reader.bindings(() => readDatatype(reader))) {
    if ('kind' in binding) replications.push(binding);
    else datatypes.push(binding);
  }
  const withtypes = reader.cursor.at('withtype')
    ? reader.bindings(() => readAbbreviation(reader.cursor))
    : [];
  if (datatypes.length === 0 && withtypes.length === 0) return replications;
  return [...replications, { kind: 'datatypes', datatypes, withtypes }];
}

/** `('a, 'b) t = ty`, where the name may be qualified. */
export function readAbbreviation(cursor: Cursor): Required<TypeDescription> {
  const parameters = readParameters(cursor);
  const name = readTypeName(cursor);
  cursor.expect('=', `and the definition of "${name.text}"`);
  return { parameters, name, definition: readType(cursor) };
}

export function readTypeName(cursor: Cursor): Name {
  if (!atTypeConstructor(cursor)) throw cursor.expected('the name of a type');
  return cursor.takeName();
}

function readTypeDescription(cursor: Cursor): TypeDescription {
  const parameters = readParameters(cursor);
  const name = readTypeName(cursor);
  return cursor.accept('=') ? { parameters, name, definition: readType(cursor) } : { parameters, name };
}

function readDatatype(reader: Reader): DatatypeDescription | CoreSpec {
  const { cursor } = reader;
  const parameters = readParameters(cursor);
  const name = readTypeName(cursor);
  cursor.expect('=', `and the constructors of "${name.text}"`);
  if (cursor.accept('datatype')) return { kind: 'replication', name, original: readTypeName(cursor) };
  cursor.accept('|');
  const constructors = cursor.separated('|', () =>
    reader.spanned(() => readConstructor(cursor, 'a constructor')),
  );
  return { parameters, name, constructors };
}

function readConstructor(cursor: Cursor, what: string): ConstructorDescription {
  const name = readValueName(cursor, what);
  return cursor.accept('of') ? { name, type: readType(cursor) } : { name };
}

/** Infix status has no force in a signature, so `op` says nothing there. */
function readValueName(cursor: Cursor, what: string): Name {
  cursor.accept('op');
  const isName = atIdentifier(cursor) || cursor.at('=');
  if (!isName || cursor.current.text.includes('.')) throw cursor.expected(`the name of ${what}`);
  return cursor.takeName();
}

export function atIdentifier(cursor: Cursor): boolean {
  return cursor.atKind('name') || cursor.atKind('symbol');
}

export function readParameters(cursor: Cursor): string[] {
  if (cursor.atKind('type-variable')) return [readVariable(cursor)];
  if (!cursor.accept('(')) return [];
  const variables = cursor.separated(',', () => readVariable(cursor));
  cursor.expect(')');
  return variables;
}

function readVariable(cursor: Cursor): string {
  if (!cursor.atKind('type-variable') || cursor.at("'")) throw cursor.expected('a type variable');
  return cursor.advance().text;
}
