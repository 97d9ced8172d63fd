import type { SourceFile } from '../../base/source-file.ts';
import type { Inset } from './gaps.ts';
import type { CommentLine } from './lines.ts';
import { lineBreaks, type Remark } from './runs.ts';
import { opensWithUse } from './sides.ts';
import type { Subject } from './subjects.ts';
import { type TypeParts, typePartsOf } from './type-parts.ts';
import { columnOf } from './unframe.ts';

/** How far to look along a line. */
const REACH = 200;
const LAST_PARAMETER = /([\w']+) *(?::[^,(){}\n]*)?[,)]?$/;

/** Gives each comment in the middle of a spec to the constructor, field or argument that it stands beside. */
export function placeInsideSpecs(insets: readonly Inset[], source: SourceFile): void {
  const { text } = source;
  // A comment under the last field shows that those on the other fields come after them too.
  const isUnderLastField = ({ remarks, codeStart }: Inset): boolean =>
    text[codeStart] === '}' && remarks.some(({ trails, isDead }) => !trails && !isDead);
  const commentedAfter = new Set(insets.filter(isUnderLastField).map(({ subject }) => subject));
  const parts = new Map<Subject, TypeParts>();
  // One over the first constructor or field shows that those in its column come before.
  const leadingColumns = new Map<Subject, number>();
  for (const inset of insets) {
    const { subject, codeStart } = inset;
    const [before, after] = constructorsAround(subject, codeStart);
    const owner = before && before.end > codeStart ? before : subject;
    // A comment may be aligned with the name after a bar or an arrow.
    const margin = columnOf(source, codeStart) + (/[|,*=-]/.test(text.charAt(codeStart)) ? 3 : 1);
    for (const remark of inset.remarks.filter(({ isDead }) => !isDead)) {
      const isOverFirst = (!before && !!after) || text[inset.codeEnd - 1] === '{';
      if (isOverFirst && !remark.trails) leadingColumns.set(subject, remark.column);
      const leads = !remark.trails && leadingColumns.get(subject) === remark.column;
      const hangs = remark.column > margin && !leads;
      if (owner === subject && after) {
        const looksBack = !leads && followsConstructor(remark, inset, [before, after], hangs, source);
        const described = looksBack ? (before ?? subject) : after;
        if (described !== before || !giveToLastPart(remark, before, source)) described.excerpts.push(remark);
      } else if (subject.body.isCode && subject.kind === 'value') {
        subject.excerpts.push({ ...remark, term: parameterBefore(inset, text) });
      } else {
        const known = parts.get(owner) ?? typePartsOf(owner, text);
        parts.set(owner, known);
        owner.excerpts.push({
          ...remark,
          term: partBeside(remark, inset, known, hangs || commentedAfter.has(subject)),
        });
      }
    }
  }
}

/** Gives a comment at the end of a spec to its last constructor, field or result, if it is about that alone. */
export function giveToLastPart(remark: Remark, subject: Subject, source: SourceFile): boolean {
  const { constructors, start, end, excerpts } = subject;
  const last = constructors.at(-1);
  if (last) {
    const hasPeers = constructors.some((each) => each !== last && each.excerpts.length > 0);
    const hasOwnLine = lineBreaks(source.text, constructors.at(-2)?.end ?? start, last.start) > 0;
    const isItsOwn = remark.trails
      ? hasOwnLine || hasPeers
      : hasPeers && remark.column >= columnOf(source, last.start) - 2;
    if (giveToLastPart(remark, last, source)) return true;
    if (isItsOwn) last.excerpts.push(remark);
    return isItsOwn;
  }
  const isCode = subject.body.isCode && subject.kind === 'value';
  if (!remark.trails || isCode || !excerpts.some(({ term }) => term)) return false;
  const { closing, ending } = typePartsOf(subject, source.text);
  const result = subject.type?.kind === 'function' ? ending.get(end) : undefined;
  // After `} -> t`, the comment is on the whole spec.
  const lead = source.text.slice(Math.max(start, (result?.offset ?? 0) - REACH), result?.offset ?? 0);
  const term = closing.get(end) ?? (/(?:\n|\*\))\s*(?:-> *)?$/.test(lead) ? result : undefined);
  if (term) excerpts.push({ ...remark, term });
  return term !== undefined;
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

/** Whether a comment before a constructor is about what precedes it. */
function followsConstructor(
  remark: Remark,
  { subject, codeEnd, codeStart }: Inset,
  [before, after]: [Subject | undefined, Subject],
  hangs: boolean,
  source: SourceFile,
): boolean {
  if (remark.trails) {
    const followsLeadingBar =
      source.text[codeEnd - 1] === '|' && lineBreaks(source.text, before?.end ?? 0, codeEnd) > 0;
    return !followsLeadingBar && !(remark.breaksAfter === 0 && after.start === codeStart);
  }
  if (!before || remark.breaksAfter === 0 || remark.breaksBefore > 1 || opensWithUse(remark, after))
    return false;
  // If the last constructor has such a comment under it, they all come after.
  const underLast = /^;? *\n\s*?(?=\(\*)/.exec(source.text.slice(subject.end, subject.end + REACH))?.[0];
  const isLikeLast = !!underLast && columnOf(source, subject.end + underLast.length) === remark.column;
  return (
    hangs ||
    opensWithUse(remark, before) ||
    (isLikeLast && remark.column > columnOf(source, subject.start) + 1)
  );
}

function partBeside(
  remark: Remark,
  { codeEnd, codeStart }: Inset,
  parts: TypeParts,
  looksBack: boolean,
): CommentLine | undefined {
  const earlier = parts.closing.get(codeEnd) ?? parts.ending.get(codeEnd) ?? parts.separated.get(codeEnd);
  const later = parts.starting.get(codeStart);
  if (remark.breaksAfter === 0) return parts.ending.get(codeEnd) ?? later ?? earlier;
  if (remark.trails) return earlier;
  return looksBack ? (earlier ?? later) : (later ?? earlier);
}

/** In the head of a `fun`. */
function parameterBefore({ subject, codeEnd }: Inset, text: string): CommentLine | undefined {
  const start = Math.max(subject.start + 'fun'.length, codeEnd - REACH);
  const found = LAST_PARAMETER.exec(text.slice(start, codeEnd));
  if (!found?.[1] || found[1] === subject.name) return undefined;
  return { indent: 0, text: found[1], offset: start + found.index };
}
