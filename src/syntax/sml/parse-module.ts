import type { Ascription, BodyItem, Declaration, FunctorArgument, Name, StructureExpression } from './ast.ts';
import { asSpecs } from './body.ts';
import type { Lexeme } from './lexer.ts';
import { readCoreDeclaration } from './parse-core.ts';
import { readDatatypes } from './parse-description.ts';
import {
  readArgument,
  readAscription,
  readBinder,
  readFunsig,
  readSignatureBinding,
} from './parse-header.ts';
import type { Reader } from './reader.ts';
import {
  atCloser,
  atEndOfDeclaration,
  atFunsig,
  neverClosed,
  resumeAtMargin,
  skipExpression,
  skipPhrase,
  toClose,
} from './skip.ts';

const MODULE_READERS = new Map<string, (reader: Reader, depth: number) => Declaration>([
  ['signature', readSignatureBinding],
  ['structure', readStructureBinding],
  ['functor', readFunctorBinding],
]);

/** Adds the next declaration to `items`, or passes over an expression. */
export function readItem(reader: Reader, items: BodyItem[], depth: number): void {
  const { cursor } = reader;
  const core = readCoreDeclaration(reader);
  const readModule = atFunsig(cursor) ? readFunsig : MODULE_READERS.get(cursor.current.text);
  if (core) for (const spec of core) items.push(spec);
  else if (readModule) readBindings(reader, items, () => readModule(reader, depth));
  else if (cursor.at('local')) readLocal(reader, items, depth);
  else if (cursor.at('abstype')) readAbstype(reader, items, depth);
  else if (cursor.at('open')) items.push(reader.spanned(() => readOpen(reader)));
  else if (!cursor.accept(';')) {
    reader.skipping(() => skipPhrase(cursor, reader.abandon));
    skipExpression(reader);
  }
}

/** Reads declarations up to `closer`, and that too. */
function readItems(
  reader: Reader,
  opener: Lexeme,
  closer: string,
  depth: number,
  items: BodyItem[] = [],
): BodyItem[] {
  const { cursor } = reader;
  cursor.checkDepth(depth + 1, 'declarations');
  while (!cursor.accept(closer)) {
    if (cursor.atKind('end') || reader.abandon?.(cursor)) throw neverClosed(cursor, opener, closer);
    if (atCloser(cursor)) throw cursor.expected(toClose(cursor, opener, closer));
    readItem(reader, items, depth + 1);
  }
  return items;
}

function readOpen({ cursor }: Reader): BodyItem {
  cursor.advance();
  const names: Name[] = [];
  while (cursor.atKind('name')) names.push(cursor.takeName());
  return { kind: 'open', names };
}

/** It joins `items` at once, so that a fault inside it spares what came before. */
function readLocal(reader: Reader, items: BodyItem[], depth: number): void {
  const opener = reader.cursor.advance();
  const shown: BodyItem[] = [];
  const local: BodyItem = { kind: 'local', hidden: readItems(reader, opener, 'in', depth), shown };
  items.push(local);
  readItems(reader, opener, 'end', depth, shown);
  reader.spans.set(local, { start: opener.offset, end: reader.cursor.previousEnd });
}

/** Its constructors are private, so its datatypes are seen as plain types. */
function readAbstype(reader: Reader, items: BodyItem[], depth: number): void {
  const opener = reader.cursor.current;
  for (const spec of readDatatypes(reader)) {
    if (spec.kind !== 'datatypes') continue;
    for (const description of [...spec.datatypes, ...spec.withtypes]) {
      const { parameters, name } = description;
      const definition = 'constructors' in description ? undefined : description.definition;
      const type: BodyItem = { kind: 'type', equality: false, parameters, name, definition };
      const span = reader.spans.get(description);
      if (span) reader.spans.set(type, span);
      items.push(type);
    }
  }
  reader.cursor.expect('with');
  readItems(reader, opener, 'end', depth, items);
}

function readBindings(reader: Reader, items: BodyItem[], read: () => Declaration): void {
  do items.push(reader.spanned(read));
  while (reader.cursor.at('and'));
}

function readStructureBinding(reader: Reader, depth: number): Declaration {
  return { kind: 'structure', name: readBinder(reader, 'a structure'), ...readDefinition(reader, depth) };
}

function readFunctorBinding(reader: Reader, depth: number): Declaration {
  const { cursor } = reader;
  const name = readBinder(reader, 'a functor');
  const written = (): string => `functor ${cursor.textSince(name.at.offset)}`;
  if (cursor.at('=') || cursor.at(':') || cursor.at(':>')) {
    readAscription(reader);
    const asWritten = written();
    const { body } = readDefinition(reader, depth);
    const argument: FunctorArgument = { signature: { kind: 'elided', whereTypes: [] } };
    return { kind: 'functor', name, argument, body, asWritten };
  }
  const argument = readArgument(reader);
  if (!cursor.at('(')) return { kind: 'functor', name, argument, ...readDefinition(reader, depth) };
  while (cursor.at('(')) readArgument(reader);
  return { kind: 'functor', name, argument, asWritten: written(), ...readDefinition(reader, depth) };
}

/** `: S = body`, or `= body : S`, which means the same. */
function readDefinition(
  reader: Reader,
  depth: number,
): { ascription?: Ascription; body: StructureExpression } {
  const ascription = readAscription(reader);
  reader.cursor.expect('=');
  const body = readStructure(reader, ascription !== undefined, depth);
  if (ascription) return { ascription, body };
  return body.kind === 'ascribed' ? { ascription: body.ascription, body: body.structure } : { body };
}

function readStructure(reader: Reader, isSealed: boolean, depth: number): StructureExpression {
  const { cursor } = reader;
  const start = cursor.current.offset;
  let structure = reader.spanned(() => reader.scopingFixity(() => readUnascribed(reader, isSealed, depth)));
  for (let height = depth; ; height++) {
    cursor.checkDepth(height, 'structures');
    const ascription = readAscription(reader);
    if (!ascription) return structure;
    structure = { kind: 'ascribed', structure, ascription };
    reader.spans.set(structure, { start, end: cursor.previousEnd });
  }
}

function readUnascribed(reader: Reader, isSealed: boolean, depth: number): StructureExpression {
  const { cursor } = reader;
  cursor.checkDepth(depth, 'structures');
  if (isSealed && cursor.at('struct') && reader.wanted !== 'bodies') {
    // A comment before `struct` is about the module.
    const skip = (): void => reader.skipping(() => skipPhrase(cursor, reader.abandon), cursor.current.offset);
    salvaging(reader, cursor.current, depth, skip);
    return { kind: 'sealed' };
  }
  // Moscow ML's recursive structures.
  if (cursor.at('rec')) {
    cursor.advance();
    skipExpression(reader);
    return { kind: 'sealed' };
  }
  if (cursor.at('struct')) return readStruct(reader, cursor.advance(), 'end', depth);
  if (cursor.at('let')) {
    const items = readItems(reader, cursor.advance(), 'in', depth);
    const result = readStructure(reader, isSealed, depth + 1);
    cursor.expect('end');
    return { kind: 'let', items, result };
  }
  if (cursor.at('(')) return readOperand(reader, depth);
  if (!cursor.atKind('name')) throw cursor.expected('"struct", or the name of a structure');
  const name = cursor.takeName();
  const operands: StructureExpression[] = [];
  while (cursor.at('(')) operands.push(readOperand(reader, depth));
  return operands.length > 0
    ? { kind: 'application', functor: name, arguments: operands }
    : { kind: 'named', name };
}

/** A structure or some declarations, in brackets. */
function readOperand(reader: Reader, depth: number): StructureExpression {
  const { cursor } = reader;
  const opener = cursor.advance();
  if (atEndOfDeclaration(cursor)) return reader.spanned(() => readStruct(reader, opener, ')', depth));
  const structure = readStructure(reader, false, depth + 1);
  cursor.expect(')');
  return structure;
}

function readStruct(reader: Reader, opener: Lexeme, closer: string, depth: number): StructureExpression {
  const { cursor, spans } = reader;
  const read: BodyItem[] = [];
  salvaging(reader, opener, closer === 'end' ? depth : depth + 1, () =>
    readItems(reader, opener, closer, depth, read),
  );
  // After a fault, the cursor may have gone back to a module that was taken for a substructure.
  const resumed = read.findIndex((item) => (spans.get(item)?.start ?? -1) >= cursor.current.offset);
  const items = resumed < 0 ? read : read.slice(0, resumed);
  return { kind: 'struct', items, specs: asSpecs(items, spans) };
}

/** A fault in the body of an outermost module spares its header, and what came before the fault. */
function salvaging(reader: Reader, start: Lexeme, depth: number, read: () => void): void {
  if (depth > 0) read();
  else reader.recovering(read, () => resumeAtMargin(reader, start));
}
