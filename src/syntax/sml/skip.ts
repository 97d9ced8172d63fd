import type { Refusal } from '../../base/diagnostics.ts';
import { wordSet } from '../../base/text.ts';
import type { Cursor } from './cursor.ts';
import type { Lexeme } from './lexer.ts';
import { atPrimitive } from './parse-type.ts';
import type { Reader } from './reader.ts';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ...['abstype', 'let', 'local', 'sig', 'struct'].map((opener) => [opener, 'end'] as const),
]);
const MODULE_KEYWORDS = new Set(['signature', 'structure', 'functor']);
const DECLARATION_WORDS =
  wordSet(`; and in val fun type datatype abstype exception local open infix infixr nonfix signature structure
  functor`);

/** In code that is laid out at all, this begins a new module, whatever was left open before it. */
export function atMarginDeclaration(cursor: Cursor): boolean {
  return MODULE_KEYWORDS.has(cursor.current.text) && cursor.atLineStart();
}

export function atCloser({ current: { text } }: Cursor): boolean {
  return text === 'end' || text === ')' || text === ']' || text === '}';
}

/** `funsig` is a keyword only for SML/NJ. */
export function atFunsig(cursor: Cursor): boolean {
  return cursor.at('funsig') && cursor.peek().kind === 'name' && cursor.peek(cursor.peek()).text === '(';
}

export function atEndOfDeclaration(cursor: Cursor): boolean {
  return (
    cursor.atKind('end') ||
    atCloser(cursor) ||
    DECLARATION_WORDS.has(cursor.current.text) ||
    atFunsig(cursor) ||
    atOverload(cursor) ||
    atPrimitive(cursor)
  );
}

/** MLton's `_overload` and SML/NJ's `overload` are declarations too. */
function atOverload(cursor: Cursor): boolean {
  if (cursor.at('overload')) return cursor.atLineStart();
  return cursor.at('_') && cursor.text.startsWith('_overload', cursor.current.offset);
}

/** Passes an expression, or the rest of a declaration. */
export function skipExpression(reader: Reader): void {
  reader.skipping(() => {
    while (!atEndOfDeclaration(reader.cursor)) skipPhrase(reader.cursor, reader.abandon);
  });
}

/**
 * Passes one lexeme, or a whole bracketed phrase, checking only that brackets pair up.
 * A phrase that is still open when `abandon` holds is refused.
 */
export function skipPhrase(cursor: Cursor, abandon?: (cursor: Cursor) => boolean): void {
  const open: Lexeme[] = [];
  do {
    const opener = open.at(-1);
    const closer = (opener && CLOSERS.get(opener.text)) ?? '';
    if (opener && (cursor.atKind('end') || abandon?.(cursor))) throw neverClosed(cursor, opener, closer);
    if (CLOSERS.has(cursor.current.text)) open.push(cursor.current);
    else if (opener && cursor.at(closer)) open.pop();
    else if (opener && atCloser(cursor)) throw cursor.expected(toClose(cursor, opener, closer));
    else if (atCloser(cursor) || !isSml(cursor.current)) throw cursor.expected('SML code');
    cursor.advance();
  } while (open.length > 0);
}

function isSml({ kind }: Lexeme): boolean {
  return kind !== 'stray' && kind !== 'end' && !kind.startsWith('unclosed');
}

/** After a fault in the phrase that began at `start`, goes on to the next module at the margin. */
export function resumeAtMargin(reader: Reader, start: Lexeme): void {
  const { cursor } = reader;
  // An unclosed bracket swallows the rest of the file, so that is read again; but only once.
  if (cursor.atKind('end') && !reader.abandon) reader.rewind(start);
  if (cursor.current === start) cursor.advance();
  reader.skipping(() => {
    while (!cursor.atKind('end') && !atMarginDeclaration(cursor)) cursor.advance();
  });
  reader.abandon = atMarginDeclaration;
}

export function neverClosed(cursor: Cursor, opener: Lexeme, closer: string): Refusal {
  return cursor.origin.refuse(`this "${opener.text}" is never closed; add its "${closer}"`, opener.offset);
}

export function toClose(cursor: Cursor, opener: Lexeme, closer: string): string {
  const { source, offset } = cursor.origin.locate(opener.offset);
  return `"${closer}" to close the "${opener.text}" on line ${source.position(offset).line}`;
}
