import type { LexemeKind } from './lexer.ts';

// Isabelle's ML embeds other languages, whose brackets and keywords are not SML's.

const NAMED_SYMBOL = /\\<\^?[\w']+>/y;
const OPENER = /\\<open>|‹/y;
const COMMENT_MARK = /(?:\\<comment>|—)\s*(?=\\<open>|‹)/y;
const CARTOUCHE_BRACKET = /\\<open>|\\<close>|[‹›]/g;
const BRACE_OR_QUOTE = /[{}"‹]|\\<open>/g;

/** The end and kind of the antiquotation, cartouche or `\<comment>` at `start`, if one is there. */
export function scanAntiquotation(text: string, start: number): [number, LexemeKind] | undefined {
  const first = text[start];
  if (first !== '@' && first !== '\\' && first !== '‹' && first !== '—') return undefined;
  const ending = (end: number, kind: LexemeKind): [number, LexemeKind] =>
    end < 0 ? [text.length, 'unclosed-antiquotation'] : [end, kind];
  if (text.startsWith('@{', start)) return ending(endOfBraces(text, start), 'antiquotation');
  if (isAt(OPENER, text, start)) return ending(endOfCartouche(text, start), 'antiquotation');
  if (isAt(COMMENT_MARK, text, start)) return ending(endOfCartouche(text, start), 'comment');
  return isAt(NAMED_SYMBOL, text, start) ? [NAMED_SYMBOL.lastIndex, 'antiquotation'] : undefined;
}

/** Where a run of symbols ends, given that its last ones may begin an antiquotation, as in `x::@{thms y}`. */
export function endBeforeAntiquotation(text: string, start: number, end: number): number {
  if (text.startsWith('@{', end - 1)) return end - 1;
  const backslash = text[end - 1] === '^' ? end - 3 : end - 2;
  return backslash > start && isAt(NAMED_SYMBOL, text, backslash) ? backslash : end;
}

function isAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** -1 if it never ends. */
function endOfCartouche(text: string, start: number): number {
  CARTOUCHE_BRACKET.lastIndex = start;
  let depth = 0;
  for (let match = CARTOUCHE_BRACKET.exec(text); match; match = CARTOUCHE_BRACKET.exec(text)) {
    depth += match[0] === '‹' || match[0] === '\\<open>' ? 1 : -1;
    if (depth === 0) return CARTOUCHE_BRACKET.lastIndex;
  }
  return -1;
}

/** -1 if they never end. Braces in strings and cartouches do not count. */
function endOfBraces(text: string, start: number): number {
  let depth = 0;
  for (let offset = start; offset >= 0; ) {
    BRACE_OR_QUOTE.lastIndex = offset;
    const match = BRACE_OR_QUOTE.exec(text);
    if (!match) break;
    offset = match.index + 1;
    if (match[0] === '{') depth++;
    else if (match[0] === '"') offset = endOfQuote(text, offset);
    else if (match[0] !== '}') offset = endOfCartouche(text, match.index);
    else if (--depth === 0) return offset;
  }
  return -1;
}

function endOfQuote(text: string, contentStart: number): number {
  for (let offset = contentStart; offset < text.length; offset += text[offset] === '\\' ? 2 : 1)
    if (text[offset] === '"') return offset + 1;
  return -1;
}
