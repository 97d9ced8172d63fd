import { collapseSpace } from '../../base/text.ts';
import { type Lexeme, lexemesOf } from '../../syntax/sml/lexer.ts';
import type { Span } from '../../syntax/sml/reader.ts';
import type { Line } from './lines.ts';

/** The labels of a spec's fields and the types of its arguments, by their offsets in the file. */
export interface TypeParts {
  /** Where each starts, and where the separator or bracket before it does. */
  readonly starting: Map<number, Line>;
  /** Where each ends. */
  readonly ending: Map<number, Line>;
  /** Where the separator after each ends. */
  readonly separated: Map<number, Line>;
}

/** A pair of brackets, while the parts inside it are being read. */
interface Bracket {
  readonly isRecord: boolean;
  /** What stands before the current part, and the part's first and last lexemes. */
  opener?: Lexeme;
  first?: Lexeme;
  last?: Lexeme;
}

const SEPARATORS = new Set(['->', '*', ',']);
const TYPE_OPENERS = new Set([':', 'of', '=']);

/** The syntax tree keeps no places for types, so the spec's text is read again. */
export function typePartsOf({ start, end }: Span, text: string): TypeParts {
  const parts: TypeParts = { starting: new Map(), ending: new Map(), separated: new Map() };
  const finish = (bracket: Bracket, separator?: Lexeme): void => {
    const { first, last, opener, isRecord } = bracket;
    Object.assign(bracket, { first: undefined, opener: separator });
    if (!first || !last) return;
    const written = isRecord ? first.text : withoutComments(text.slice(first.offset, endOf(last)));
    const term = { indent: 0, text: written, offset: first.offset };
    parts.starting.set(first.offset, term).set((opener ?? first).offset, term);
    parts.ending.set(endOf(last), term);
    if (separator) parts.separated.set(endOf(separator), term);
  };
  const lexemes = lexemesOf(text.slice(start, end)).map((each) => ({ ...each, offset: start + each.offset }));
  const typeStart = lexemes.findIndex((each) => TYPE_OPENERS.has(each.text));
  const whole: Bracket = { isRecord: false, opener: lexemes[typeStart] };
  const open: Bracket[] = [];
  for (const lexeme of lexemes.slice(typeStart + 1)) {
    if (/^[)}]$/.test(lexeme.text)) finish(open.pop() ?? whole);
    const bracket = open.at(-1) ?? whole;
    if (bracket.isRecord ? lexeme.text === ',' : SEPARATORS.has(lexeme.text)) finish(bracket, lexeme);
    else Object.assign(bracket, { first: bracket.first ?? lexeme, last: lexeme });
    if (/^[({]$/.test(lexeme.text)) open.push({ isRecord: lexeme.text === '{', opener: lexeme });
  }
  finish(whole);
  return parts;
}

function endOf({ offset, text }: Lexeme): number {
  return offset + text.length;
}

function withoutComments(code: string): string {
  if (!code.includes('(*')) return collapseSpace(code);
  return lexemesOf(code)
    .map(({ text, offset }) =>
      /\s/.test(code.charAt(offset - 1)) && !/^[,)}]/.test(text) ? ` ${text}` : text,
    )
    .join('');
}
