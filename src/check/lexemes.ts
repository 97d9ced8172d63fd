import { type Dialect, type Lexeme, scan } from '../sml/lexer.ts';

/** With no white space or comments. */
export function lexemesOf(text: string, dialect: Dialect = 'code'): Lexeme[] {
  const lexemes: Lexeme[] = [];
  for (let offset = 0; offset < text.length; ) {
    const lexeme = scan(text, offset, dialect);
    if (lexeme.kind !== 'space' && lexeme.kind !== 'comment') lexemes.push(lexeme);
    offset += lexeme.text.length;
  }
  return lexemes;
}
