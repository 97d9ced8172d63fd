import { endBeforeAntiquotation, scanAntiquotation } from './isabelle.ts';

export type LexemeKind =
  | 'space'
  | 'comment'
  | 'keyword'
  | 'punctuation'
  /** Alphanumeric, or qualified. */
  | 'name'
  | 'symbol'
  | 'type-variable'
  | 'number'
  | 'string'
  /** Isabelle's `@{term x}`, `\<^here>` or cartouche; or a quotation. */
  | 'antiquotation'
  | 'unclosed-antiquotation'
  | 'unclosed-comment'
  | 'unclosed-string'
  | 'stray'
  | 'end';

export interface Lexeme {
  readonly kind: LexemeKind;
  readonly text: string;
  readonly offset: number;
}

/**
 * Documents may name a family of modules, as in `Int{N}.int`; in code, `f{x}` is a call. `(*)` begins a comment
 * that ends with its line, as in Successor ML, except in `sml97`, where it opens an ordinary one. A backquote is a
 * symbol, except in `quoting`, where it encloses a quotation.
 */
export type SmlDialect = 'code' | 'sml97' | 'quoting' | 'document';

const KEYWORDS = new Set(
  `abstype and andalso as case datatype do else end eqtype exception fn fun functor handle if in include infix
  infixr let local nonfix of op open orelse raise rec sharing sig signature struct structure then type val
  where while with withtype`.split(/\s+/),
);
const RESERVED_SYMBOLS = new Set([':', ':>', '|', '=', '=>', '->', '#']);

const LONE_MARKS = new Set('()[]{},;_');
const SYMBOL = /[!%&$#+\-/:<=>?@\\~`^|*]+/y;
const WORD = /[A-Za-z][\w']*/y;
const FAMILY_WORD = /[A-Za-z][\w']*(?:\{\w+\}[\w']*){0,4}/y;
/** HOL's terms, and the quotations of Moscow ML and SML/NJ. */
const QUOTATION = /``[^`]*``|`[^`]*`|“[^“”]*”|‘[^‘’]*’/y;
const BEFORE_BACKQUOTE = /.[!%&$#+\-/:<=>?@\\~^|*]*/y;
const SPACE = /\s+/y;
const OTHER_STARTS = ".'~0123456789";
const OTHER_LEXEMES: readonly (readonly [LexemeKind, RegExp])[] = [
  ['punctuation', /\.\.\./y],
  ['type-variable', /'[\w']*/y],
  ['number', /~?0w?x[\da-fA-F][\da-fA-F_]*/y],
  ['number', /~?0(?:w?b[01][01_]*|w\d[\d_]*)/y],
  ['number', /~?\d[\d_]*(?:\.\d+)?(?:[eE]~?\d+)?/y],
];

/** The lexeme at `offset`. It never fails: what is not SML comes back as a kind that says so. */
export function scan(text: string, offset: number, dialect: SmlDialect): Lexeme {
  const upTo = (end: number, kind: LexemeKind): Lexeme => ({ kind, text: text.slice(offset, end), offset });
  if (offset >= text.length) return upTo(offset, 'end');
  const first = text.charAt(offset);
  if (LONE_MARKS.has(first) && (first !== '(' || text[offset + 1] !== '*'))
    return { kind: 'punctuation', text: first, offset };
  let end = first > ' ' && first <= '~' ? offset : endOfMatch(SPACE, text, offset);
  if (end > offset) return upTo(end, 'space');
  end = endOfName(text, offset, dialect);
  if (end > offset) return upTo(end, KEYWORDS.has(text.slice(offset, end)) ? 'keyword' : 'name');
  if (text.startsWith('(*', offset)) return upTo(...scanComment(text, offset, dialect));
  if (first === '"') return upTo(...scanString(text, offset + 1));
  if (text.startsWith('#"', offset)) return upTo(...scanString(text, offset + 2));
  for (const [kind, pattern] of OTHER_STARTS.includes(first) ? OTHER_LEXEMES : []) {
    end = endOfMatch(pattern, text, offset);
    if (end > offset) return upTo(end, kind);
  }
  end = dialect === 'quoting' ? endOfMatch(QUOTATION, text, offset) : offset;
  if (end > offset) return upTo(end, 'antiquotation');
  const antiquotation = dialect !== 'document' && scanAntiquotation(text, offset);
  if (antiquotation) return upTo(...antiquotation);
  end = endOfMatch(SYMBOL, text, offset);
  if (dialect === 'quoting') end = Math.min(end, endOfMatch(BEFORE_BACKQUOTE, text, offset));
  if (end > offset + 1 && dialect !== 'document') end = endBeforeAntiquotation(text, offset, end);
  if (end > offset)
    return upTo(end, RESERVED_SYMBOLS.has(text.slice(offset, end)) ? 'punctuation' : 'symbol');
  return upTo(offset + ((text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1), 'stray');
}

/** All of them but white space and comments. */
export function lexemesOf(text: string, dialect: SmlDialect = 'code'): Lexeme[] {
  const lexemes: Lexeme[] = [];
  for (let offset = 0; offset < text.length; ) {
    const lexeme = scan(text, offset, dialect);
    if (lexeme.kind !== 'space' && lexeme.kind !== 'comment') lexemes.push(lexeme);
    offset += lexeme.text.length;
  }
  return lexemes;
}

/** The code on one line, without its comments. */
export function oneLine(code: string, dialect: SmlDialect = 'code'): string {
  let line = '';
  let end = 0;
  for (const { text, offset } of lexemesOf(code, dialect)) {
    // The space around a comment, as in `(x (* left *), y)`, goes with it.
    const hugs =
      offset > end + 1 &&
      /^[,)\]}]$/.test(text) &&
      code.slice(end, offset).trim() !== '' &&
      !line.endsWith('*');
    line += offset > end && line !== '' && !hugs ? ` ${text}` : text;
    end = offset + text.length;
  }
  return line;
}

export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word);
}

function endOfMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

function endOfName(text: string, offset: number, dialect: SmlDialect): number {
  const word = dialect === 'document' ? FAMILY_WORD : WORD;
  let end = endOfMatch(word, text, offset);
  while (end > offset && text[end] === '.') {
    // SML/NJ takes `List. length` for one name.
    const start = dialect === 'document' ? end + 1 : endOfMatch(SPACE, text, end + 1);
    const wordEnd = endOfMatch(word, text, start);
    if (wordEnd === start || (start > end + 1 && KEYWORDS.has(text.slice(start, wordEnd)))) {
      const symbolEnd = endOfMatch(SYMBOL, text, end + 1);
      return symbolEnd > end + 1 ? symbolEnd : end;
    }
    end = wordEnd;
  }
  return end;
}

/** Where `(*)` begins a line comment, it is mere text inside another comment. */
function scanComment(text: string, start: number, dialect: SmlDialect): [number, LexemeKind] {
  if (text[start + 2] === ')' && dialect !== 'sml97') return [endOfMatch(/[^\n]*/y, text, start), 'comment'];
  const bracket = dialect === 'sml97' ? /\(\*|\*\)/g : /\(\*\)?|\*\)/g;
  bracket.lastIndex = start;
  let depth = 0;
  for (let match = bracket.exec(text); match; match = bracket.exec(text)) {
    if (match[0] === '(*') depth++;
    else if (match[0] === '*)' && --depth === 0) return [bracket.lastIndex, 'comment'];
  }
  return [text.length, 'unclosed-comment'];
}

function scanString(text: string, contentStart: number): [number, LexemeKind] {
  let offset = contentStart;
  while (offset < text.length && text[offset] !== '\n') {
    if (text[offset] === '"') return [offset + 1, 'string'];
    offset = text[offset] === '\\' ? endOfEscape(text, offset) : offset + 1;
  }
  return [Math.min(offset, text.length), 'unclosed-string'];
}

function endOfEscape(text: string, backslash: number): number {
  const gapEnd = endOfMatch(SPACE, text, backslash + 1);
  if (gapEnd > backslash + 1) return text[gapEnd] === '\\' ? gapEnd + 1 : backslash + 1;
  return backslash + (text.startsWith('^\\', backslash + 1) ? 3 : 2);
}
