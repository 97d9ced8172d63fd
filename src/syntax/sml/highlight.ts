import { type LexemeKind, type SmlDialect, scan } from './lexer.ts';
import type { Token } from './token.ts';

const TOKEN_KINDS: Record<LexemeKind, Token['kind']> = {
  space: 'space',
  comment: 'comment',
  keyword: 'keyword',
  punctuation: 'punctuation',
  name: 'text',
  symbol: 'text',
  'type-variable': 'type-variable',
  number: 'number',
  string: 'string',
  antiquotation: 'string',
  'unclosed-antiquotation': 'text',
  'unclosed-comment': 'comment',
  'unclosed-string': 'string',
  stray: 'text',
  end: 'text',
};

/** Tags any fragment, valid or not. The tokens' texts add up to `code`, so some hold line breaks. */
export function highlight(code: string, dialect: SmlDialect = 'code'): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < code.length; ) {
    const { kind, text } = scan(code, offset, dialect);
    tokens.push({ kind: TOKEN_KINDS[kind], text });
    offset += text.length;
  }
  return tokens;
}
