import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import type { Span } from '../../syntax/sml/reader.ts';
import { BLANK, type CommentLine, indented } from './lines.ts';
import { type BareComment, columnOf, unframeAll } from './unframe.ts';
import { isDeadCode, isDirective, isMoreCode, isShort } from './wording.ts';

/** Comments with no code between them. */
export interface CommentRun {
  remarks: readonly Remark[];
  /** Where the code before the run ends, and where the code after it starts. */
  readonly codeEnd: number;
  readonly codeStart: number;
}

/** One comment, or several that are stacked to make one text. */
export interface Remark extends BareComment {
  lines: CommentLine[];
  end: number;
  /** It starts on the line where the code before it ends. */
  readonly trails: boolean;
  /** It is code that was commented out. */
  isDead: boolean;
  /** The line breaks between it and its neighbour, code or remark, on each side. */
  breaksBefore: number;
  breaksAfter: number;
}

/** Leaves out the comments in the code that the parser passed over. */
export function runsOf({ source, comments, skipped }: SmlFile): CommentRun[] {
  const { text } = source;
  const runs: CommentRun[] = [];
  let members: Span[] = [];
  let passed = 0;
  comments.forEach((span, index) => {
    while ((skipped[passed]?.end ?? Infinity) <= span.start) passed++;
    if ((skipped[passed]?.start ?? Infinity) <= span.start) return;
    members.push(span);
    let codeStart = span.end;
    while (/\s/.test(text.charAt(codeStart))) codeStart++;
    if (comments[index + 1]?.start === codeStart) return;
    let codeEnd = members[0]?.start ?? 0;
    while (/\s/.test(text.charAt(codeEnd - 1))) codeEnd--;
    const remarks = remarksOf(unframeAll(source, members), text, codeEnd, columnOf(source, codeStart));
    remarks.forEach((remark, position) => {
      remark.breaksBefore = lineBreaks(text, remarks[position - 1]?.end ?? codeEnd, remark.start);
      remark.breaksAfter = lineBreaks(text, remark.end, remarks[position + 1]?.start ?? codeStart);
      remark.isDead ||= !remark.isDoc && remark.lines.length > 1 && isDeadCode(remark.lines);
    });
    if (remarks.length > 0) runs.push({ remarks, codeEnd, codeStart });
    members = [];
  });
  return runs;
}

/** Counts no further than 2, which is a blank line. */
export function lineBreaks(text: string, from: number, to: number): number {
  let count = 0;
  for (let offset = from; offset < to && count < 2; offset++) if (text[offset] === '\n') count++;
  return count;
}

/** `margin` is the column of the code that comes next. */
function remarksOf(
  comments: readonly BareComment[],
  text: string,
  codeEnd: number,
  margin: number,
): Remark[] {
  const remarks: Remark[] = [];
  const touch = (a?: BareComment, b?: BareComment): boolean =>
    !!a && !!b && lineBreaks(text, a.end, b.start) < 2;
  const isRule = (comment?: BareComment): boolean =>
    comment?.lines.length === 0 && /\S{3}/.test(text.slice(comment.start + 2, comment.end - 2));
  comments.forEach((comment, index) => {
    const [before, after, last] = [comments[index - 1], comments[index + 1], remarks.at(-1)];
    const { lines, isDoc, start, end, column } = comment;
    const trails = index === 0 && codeEnd > 0 && lineBreaks(text, codeEnd, start) === 0;
    // Beside a name, even `(* <= *)` says something.
    if (!lines.some((line) => trails || /[\p{L}\d`]/u.test(line.text))) return;
    if (lines.every(isDirective)) return;
    const isBoxed = isRule(after) && touch(comment, after) && (!touch(before, comment) || isRule(before));
    const hasTitle =
      comment.hasTitle || (isBoxed && !isDoc && lines.length === 1 && isShort(lines[0]?.text ?? ''));
    const followsDead = !!last?.isDead && touch(last, comment) && lines.every(isMoreCode);
    const isDead =
      !isDoc && (followsDead || (isDeadCode(lines) && (!trails || /[:=|]/.test(lines[0]?.text ?? ''))));
    const remark = {
      start,
      end,
      column,
      isDoc,
      lines: [...lines],
      hasTitle,
      isDead,
      trails,
      breaksBefore: 0,
      breaksAfter: 0,
    };
    // An empty comment in a stack is the blank line between its paragraphs.
    const isStacked = touch(before, comment) && (last?.end === before?.end || touch(last, before));
    if (last && isStacked && isDead && announcesExample(last)) {
      for (const line of lines) last.lines.push(indented(line, line.indent + 4));
      last.end = end;
      return;
    }
    if (!last || !isStacked || !goesOn(last, remark, margin)) {
      remarks.push(remark);
      return;
    }
    if (last.end !== before?.end || lines.length > 1 || before.lines.length > 1) last.lines.push(BLANK);
    for (const line of lines) last.lines.push(line);
    last.end = end;
  });
  return remarks;
}

function announcesExample({ lines, isDead, trails }: Remark): boolean {
  const text = lines.at(-1)?.text ?? '';
  return (
    !isDead && !trails && text.endsWith(':') && /\b(?:example|usage|how to|like (?:so|this)|e\.g)/i.test(text)
  );
}

function goesOn(last: Remark, next: Remark, margin: number): boolean {
  const standsAlone = ({ hasTitle, isDead, lines }: Remark): boolean =>
    hasTitle || isDead || (lines.length === 1 && /^#+ /.test(lines[0]?.text ?? ''));
  if (last.isDoc !== next.isDoc || standsAlone(last) || standsAlone(next)) return false;
  if (!last.trails) return Math.abs(next.column - last.column) < 2;
  return next.column === last.column || next.column > margin + 4;
}
