import { collapseSpace } from '../../base/text.ts';
import { type Lexeme, lexemesOf } from '../../syntax/sml/lexer.ts';
import type { Span } from '../../syntax/sml/reader.ts';
import type { CommentLine } from './lines.ts';
import { lineBreaks } from './runs.ts';

/** The labels of a spec's fields and the types of its arguments, by their offsets in the file. */
export interface TypeParts {
  /** Where each starts, and where the separator or bracket before it does. */
  readonly starting: Map<number, CommentLine>;
  /** Where each ends. */
  readonly ending: Map<number, CommentLine>;
  /** Where the separator after each ends, or the colon of a field. */
  readonly separated: Map<number, CommentLine>;
  /** Where a record of several lines ends, if that is on the line of its last field. */
  readonly closing: Map<number, CommentLine>;
}

/** A pair of brackets, while the parts inside it are being read. */
interface Bracket {
  readonly isRecord: boolean;
  /** What stands before the current part, and the part's first and last lexemes. */
  opener?: Lexeme;
  first?: Lexeme;
  last?: Lexeme;
  colon?: Lexeme;
}

const SEPARATORS = new Set(['->', '*', ',']);
const TYPE_OPENERS = new Set([':', 'of', '=']);

/** The syntax tree keeps no places for types, so the spec's text is read again. */
export function typePartsOf({ start, end }: Span, text: string): TypeParts {
  const parts: TypeParts = {
    starting: new Map(),
    ending: new Map(),
    separated: new Map(),
    closing: new Map(),
  };
  const finish = (bracket: Bracket, separator?: Lexeme): CommentLine | undefined => {
    const { first, last, opener, isRecord } = bracket;
    Object.assign(bracket, { first: undefined, opener: separator });
    if (!first || !last) return undefined;
    const written = isRecord ? first.text : withoutComments(text.slice(first.offset, endOf(last)));
    const term = { indent: 0, text: written, offset: first.offset };
    parts.starting.set(first.offset, term).set((opener ?? first).offset, term);
    parts.ending.set(endOf(last), term);
    if (separator) parts.separated.set(endOf(separator), term);
    if (bracket.colon) parts.separated.set(endOf(bracket.colon), term);
    return term;
  };
  const lexemes = lexemesOf(text.slice(start, end)).map((each) => ({ ...each, offset: start + each.offset }));
  const typeStart = lexemes.findIndex((each) => TYPE_OPENERS.has(each.text));
  const whole: Bracket = { isRecord: false, opener: lexemes[typeStart] };
  const open: Bracket[] = [];
  for (const lexeme of lexemes.slice(typeStart + 1)) {
    const closed = /^[)}]$/.test(lexeme.text) ? open.pop() : undefined;
    const separator = closed?.opener?.offset ?? 0;
    const last = closed && finish(closed);
    if (last && closed.isRecord && isAloneOnLine(text, separator, last.offset, lexeme.offset))
      parts.closing.set(endOf(lexeme), last);
    const bracket = open.at(-1) ?? whole;
    if (bracket.isRecord ? lexeme.text === ',' : SEPARATORS.has(lexeme.text)) finish(bracket, lexeme);
    else Object.assign(bracket, { first: bracket.first ?? lexeme, last: lexeme });
    if (lexeme.text === ':') bracket.colon = lexeme;
    if (/^[({]$/.test(lexeme.text)) open.push({ isRecord: lexeme.text === '{', opener: lexeme });
  }
  finish(whole);
  return parts;
}

/** Whether a field begins a line, perhaps after its comma, and ends on it. */
function isAloneOnLine(text: string, separator: number, start: number, end: number): boolean {
  const begins =
    lineBreaks(text, separator, start) > 0 ||
    /\n\s*$/.test(text.slice(Math.max(0, separator - 100), separator));
  return begins && lineBreaks(text, start, end) === 0;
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
