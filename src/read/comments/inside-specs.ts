import type { SourceFile } from '../../base/source-file.ts';
import { collapseSpace } from '../../base/text.ts';
import { type Lexeme, lexemesOf } from '../../syntax/sml/lexer.ts';
import type { Span } from '../../syntax/sml/reader.ts';
import type { Inset } from './gaps.ts';
import type { Line } from './lines.ts';
import { lineBreaks, type Remark } from './runs.ts';
import type { Subject } from './subjects.ts';
import { columnOf } from './unframe.ts';

/** The fields and arguments of a spec, by where each starts and ends. */
interface TypeParts {
  readonly starting: Map<number, Line>;
  readonly ending: Map<number, Line>;
  /** Those that only a separator or an opening bracket parts from the offset. */
  readonly following: Map<number, Line>;
  readonly preceding: Map<number, Line>;
}

/** A pair of brackets, while the parts inside it are being read. */
interface Bracket {
  readonly isRecord: boolean;
  /** The first lexeme of the current part, and the last. */
  first?: Lexeme;
  last?: Lexeme;
  /** What stands before the current part. */
  opener?: Lexeme;
}

const SEPARATORS = new Set(['->', '*', ',']);
const TYPE_OPENERS = new Set([':', 'of', '=']);
const LONGEST_TERM = 200;
const partsCache = new WeakMap<Subject, TypeParts>();

/** Gives each comment in the middle of a spec to the constructor, field or argument that it stands beside. */
export function placeInsideSpec(inset: Inset, source: SourceFile): void {
  const { subject, codeEnd, codeStart } = inset;
  const [before, after] = constructorsAround(subject, codeStart);
  for (const remark of inset.remarks) {
    if (remark.isDead) continue;
    const leads = remark.breaksAfter === 0;
    const hangs = !remark.trails && !leads && remark.column > columnOf(source, codeStart) + 3;
    if (before && before.end > codeStart)
      before.excerpts.push(besidePart(remark, inset, before, hangs, source));
    else if (after) {
      const followsBar =
        source.text[codeEnd - 1] === '|' && (leads || lineBreaks(source.text, before?.end ?? 0, codeEnd) > 0);
      const looksBack =
        (remark.trails && !followsBar && !(leads && after.start === codeStart)) || (hangs && !!before);
      (looksBack ? (before ?? subject) : after).excerpts.push(remark);
    } else subject.excerpts.push(besidePart(remark, inset, subject, hangs, source));
  }
}

/** Gives a comment at the end of a spec to its last constructor or its result, if it is about that alone. */
export function besideLastPart(remark: Remark, subject: Subject, source: SourceFile): boolean {
  const { constructors, start, end, excerpts } = subject;
  const last = constructors.at(-1);
  if (last) {
    const [second] = constructors.slice(-2);
    const hasOwnLine =
      lineBreaks(source.text, second === last ? start : (second?.end ?? start), last.start) > 0;
    const hasPeers = constructors.some((each) => each !== last && each.excerpts.length > 0);
    const isItsOwn = remark.trails
      ? hasOwnLine || hasPeers
      : hasPeers && remark.column >= columnOf(source, last.start);
    if (isItsOwn) last.excerpts.push(remark);
    return isItsOwn;
  }
  if (!remark.trails || !excerpts.some(({ term }) => term)) return false;
  const term = partsOf(subject, source).ending.get(end);
  const hasOwnLine =
    term &&
    !source.text.slice(term.offset, end).includes('\n') &&
    /\n\s*(?:-> *)?$/.test(source.text.slice(Math.max(start, term.offset - LONGEST_TERM), term.offset));
  if (!term || !(hasOwnLine || lineBreaks(source.text, start, end) === 0) || source.text[end - 1] === '}')
    return false;
  excerpts.push({ ...remark, term });
  return true;
}

/** The last constructor to start before an offset, and the next. */
function constructorsAround({ constructors }: Subject, offset: number): [Subject?, Subject?] {
  let [low, high] = [0, constructors.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((constructors[middle]?.start ?? 0) < offset) low = middle + 1;
    else high = middle;
  }
  return [constructors[low - 1], constructors[low]];
}

function besidePart(
  remark: Remark,
  { codeEnd, codeStart }: Inset,
  subject: Subject,
  hangs: boolean,
  source: SourceFile,
): Remark & { term?: Line } {
  const { starting, ending, following, preceding } = partsOf(subject, source);
  const earlier = ending.get(codeEnd) ?? preceding.get(codeEnd);
  const later = starting.get(codeStart) ?? following.get(codeStart);
  if (remark.breaksAfter === 0) return { ...remark, term: ending.get(codeEnd) ?? later };
  if (!remark.trails) return { ...remark, term: hangs ? (earlier ?? later) : (later ?? earlier) };
  return { ...remark, term: earlier };
}

function partsOf(subject: Subject, source: SourceFile): TypeParts {
  const parts = partsCache.get(subject) ?? readParts(subject, source.text);
  partsCache.set(subject, parts);
  return parts;
}

/** The syntax tree keeps no places for types, so the text is read again. */
function readParts({ start, end }: Span, text: string): TypeParts {
  const parts: TypeParts = {
    starting: new Map(),
    ending: new Map(),
    following: new Map(),
    preceding: new Map(),
  };
  const lexemes = lexemesOf(text.slice(start, end)).map((each) => ({ ...each, offset: start + each.offset }));
  const typeStart = lexemes.findIndex((each) => TYPE_OPENERS.has(each.text));
  const open: Bracket[] = [{ isRecord: false, opener: lexemes[typeStart] }];
  const finish = (bracket: Bracket, separator?: Lexeme): void => {
    const { first, last, opener, isRecord } = bracket;
    Object.assign(bracket, { first: undefined, opener: separator });
    if (!first || !last) return;
    const written = isRecord ? first.text : text.slice(first.offset, endOf(last));
    const term = { indent: 0, text: withoutComments(written), offset: first.offset };
    parts.starting.set(first.offset, term);
    parts.ending.set(endOf(last), term);
    if (opener) parts.following.set(opener.offset, term);
    if (separator) parts.preceding.set(endOf(separator), term);
  };
  for (const lexeme of lexemes.slice(typeStart + 1)) {
    if (open.length > 1 && /^[)}]$/.test(lexeme.text)) finish(open.pop() ?? { isRecord: false });
    const bracket = open.at(-1) ?? { isRecord: false };
    if (bracket.isRecord ? lexeme.text === ',' : SEPARATORS.has(lexeme.text)) finish(bracket, lexeme);
    else Object.assign(bracket, { first: bracket.first ?? lexeme, last: lexeme });
    if (/^[({]$/.test(lexeme.text)) open.push({ isRecord: lexeme.text === '{', opener: lexeme });
  }
  for (const bracket of open) finish(bracket);
  return parts;
}

function endOf({ offset, text }: Lexeme): number {
  return offset + text.length;
}

function withoutComments(code: string): string {
  if (!code.includes('(*')) return collapseSpace(code);
  return lexemesOf(code)
    .map(({ text, offset }) => (/[\s)]/.test(code.charAt(offset - 1)) ? ` ${text}` : text))
    .join('');
}
