import type { Cursor } from './cursor.ts';
import type { Lexeme } from './lexer.ts';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ...['abstype', 'let', 'local', 'sig', 'struct'].map((opener) => [opener, 'end'] as const),
]);
const MODULE_KEYWORDS = new Set(['signature', 'structure', 'functor']);

/** In code that is laid out at all, this begins a new module, whatever was left open before it. */
export function atMarginDeclaration(cursor: Cursor): boolean {
  return MODULE_KEYWORDS.has(cursor.current.text) && cursor.atLineStart();
}

export function atCloser({ current: { text } }: Cursor): boolean {
  return text === 'end' || text === ')' || text === ']' || text === '}';
}

/**
 * Passes one lexeme, or a whole bracketed phrase, checking only that brackets pair up.
 * A phrase that is still open when `abandon` holds is refused.
 */
export function skipPhrase(cursor: Cursor, abandon?: (cursor: Cursor) => boolean): void {
  const open: Lexeme[] = [];
  do {
    const opener = open.at(-1);
    const closer = opener && CLOSERS.get(opener.text);
    if (opener && (cursor.atKind('end') || abandon?.(cursor))) {
      throw cursor.origin.refuse(`this "${opener.text}" is never closed; add its "${closer}"`, opener.offset);
    }
    if (CLOSERS.has(cursor.current.text)) open.push(cursor.current);
    else if (cursor.current.text === closer) open.pop();
    else if (atCloser(cursor) || !isSml(cursor.current)) throw cursor.expected(expectation(cursor, opener));
    cursor.advance();
  } while (open.length > 0);
}

function isSml({ kind }: Lexeme): boolean {
  return kind !== 'stray' && kind !== 'unclosed-comment' && kind !== 'unclosed-string' && kind !== 'end';
}

function expectation(cursor: Cursor, opener: Lexeme | undefined): string {
  if (!opener || !atCloser(cursor)) return 'SML code';
  const { source, offset } = cursor.origin.locate(opener.offset);
  return `"${CLOSERS.get(opener.text)}" to close the "${opener.text}" on line ${source.position(offset).line}`;
}
