import type { Ascription, Declaration, FunctorArgument, Name, SignatureExpression } from './ast.ts';
import { readModuleName, readSignature, readSpecs } from './parse-signature.ts';
import type { Reader } from './reader.ts';

// The parts of a module's declaration that hold no code.

/** Passes the keyword too. */
export function readBinder({ cursor }: Reader, what: string): Name {
  cursor.advance();
  return readModuleName(cursor, what);
}

export function readSignatureBinding(reader: Reader): Declaration {
  const name = readBinder(reader, 'a signature');
  reader.cursor.expect('=');
  return { kind: 'signature', name, definition: readSignature(reader, 0) };
}

export function readFunsig(reader: Reader): Declaration {
  const { cursor } = reader;
  const name = readBinder(reader, 'a functor signature');
  while (cursor.at('(')) readArgument(reader);
  const asWritten = `funsig ${cursor.textSince(name.at.offset)}`;
  cursor.expect('=');
  return { kind: 'signature', name, definition: readSignature(reader, 0), asWritten };
}

export function readArgument(reader: Reader): FunctorArgument {
  const { cursor } = reader;
  if (!cursor.at('(')) throw cursor.expected('"(" and the argument of the functor');
  if (cursor.peek().kind !== 'name') {
    const signature = reader.spanned((): SignatureExpression => {
      cursor.advance();
      return { kind: 'specs', specs: readSpecs(reader, ')', 1), whereTypes: [] };
    });
    return { signature };
  }
  cursor.advance();
  const name = cursor.takeName();
  cursor.expect(':', `and the signature of "${name.text}"`);
  const signature = readSignature(reader, 0);
  cursor.expect(')');
  return { name, signature };
}

export function readAscription(reader: Reader): Ascription | undefined {
  if (!reader.cursor.at(':') && !reader.cursor.at(':>')) return undefined;
  const opaque = reader.cursor.advance().text === ':>';
  return { opaque, signature: readSignature(reader, 0) };
}
