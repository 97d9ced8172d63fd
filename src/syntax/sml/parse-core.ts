import {
  atIdentifier,
  type CoreSpec,
  PRIMITIVE_READERS,
  readDatatypes,
  readExceptions,
  readTypes,
} from './parse-description.ts';
import { readValueBindings } from './parse-value.ts';
import { isSyntaxError, type Reader } from './reader.ts';
import { atEndOfDeclaration, skipExpression, skipPhrase } from './skip.ts';

const CORE_READERS = new Map<string, (reader: Reader) => CoreSpec[]>([
  ['val', readValueBindings],
  ['fun', readValueBindings],
  ['type', readTypes],
  ['datatype', readDatatypes],
  ['exception', readExceptions],
  ...PRIMITIVE_READERS,
  ...['infix', 'infixr', 'nonfix'].map((word) => [word, readFixity] as const),
]);

/** The specs that a declaration of the core language amounts to, if one begins at the cursor. */
export function readCoreDeclaration(reader: Reader): CoreSpec[] | undefined {
  const read = CORE_READERS.get(reader.cursor.current.text);
  return read && readOrQuote(reader, read);
}

/** Compilers extend the core language in many ways, so what we cannot read there is quoted, and is no fault. */
function readOrQuote(reader: Reader, read: (reader: Reader) => CoreSpec[]): CoreSpec[] {
  const { cursor } = reader;
  const start = cursor.current;
  try {
    return read(reader);
  } catch (thrown) {
    if (!isSyntaxError(thrown)) throw thrown;
  }
  reader.rewind(start);
  return reader.bindings((): CoreSpec => {
    const at = cursor.location();
    while (!atEndOfDeclaration(cursor) && !cursor.at('=')) skipPhrase(cursor, reader.abandon);
    const head = `${start.text} ${cursor.textSince(at.offset)}`;
    // No compiler takes a spec for a declaration.
    if (start.text === 'val' && !cursor.at('=') && head.includes(':')) reader.warnOfSpec(at);
    const text = cursor.at('=') ? `${head} = ...` : head;
    skipExpression(reader);
    return { kind: 'extension', text, at };
  });
}

function readFixity(reader: Reader): CoreSpec[] {
  const { cursor } = reader;
  const fixity = reader.spanned((): CoreSpec => {
    const at = cursor.location();
    const isInfix = cursor.advance().text !== 'nonfix';
    if (cursor.atKind('number')) cursor.advance();
    while (atIdentifier(cursor) || cursor.at('=')) reader.declareFixity(cursor.advance().text, isInfix);
    return { kind: 'extension', text: cursor.textSince(at.offset), at };
  });
  return [fixity];
}
