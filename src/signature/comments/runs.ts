import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { type CleanComment, cleanComment } from './clean.ts';

/** Comments with no code between them. */
export interface Run {
  /** Those that no blank line parts are joined into one. Banners are left out, but a disused spec keeps its place. */
  readonly remarks: readonly Remark[];
  /** Where the code before the run ends, and where the code after it starts. */
  readonly codeEnd: number;
  readonly codeStart: number;
}

interface Joined extends CleanComment {
  /** It starts on the line where the code before it ends. */
  readonly trails: boolean;
}

export interface Remark extends Joined {
  /** No other remark parts it from the code before it (but one that trails that), or from the code after it. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** The line breaks between it and its neighbour, code or remark, on each side. */
  readonly breaksBefore: number;
  readonly breaksAfter: number;
}

export function runsOf({ source, comments }: SmlFile): Run[] {
  const { text } = source;
  const runs: Run[] = [];
  let members: CleanComment[] = [];
  comments.forEach((span, index) => {
    members.push(cleanComment(source, span));
    let codeStart = span.end;
    while (/\s/.test(text.charAt(codeStart))) codeStart++;
    if (comments[index + 1]?.start === codeStart) return;
    let codeEnd = members[0]?.start ?? 0;
    while (/\s/.test(text.charAt(codeEnd - 1))) codeEnd--;
    const remarks = join(members, codeEnd, codeStart, text).map((remark, position, all) => ({
      ...remark,
      isFirst: position === Number(all[0]?.trails),
      isLast: position === all.length - 1,
      breaksBefore: lineBreaks(text, all[position - 1]?.end ?? codeEnd, remark.start),
      breaksAfter: lineBreaks(text, remark.end, all[position + 1]?.start ?? codeStart),
    }));
    runs.push({ remarks, codeEnd, codeStart });
    members = [];
  });
  return runs;
}

export function lineBreaks(text: string, from: number, to: number): number {
  return text.slice(from, to).split('\n').length - 1;
}

function join(members: readonly CleanComment[], codeEnd: number, codeStart: number, text: string): Joined[] {
  const remarks: Joined[] = [];
  const nextIndent = indentAt(text, codeStart);
  const adjacent = (a?: CleanComment, b?: CleanComment): boolean =>
    !!a && !!b && lineBreaks(text, a.end, b.start) < 2;
  members.forEach((comment, index) => {
    const [before, after] = [members[index - 1], members[index + 1]];
    const framed =
      before?.text === '' && after?.text === '' && adjacent(before, comment) && adjacent(comment, after);
    if (!comment.isDisused && (comment.text === '' || (framed && !comment.isDoc))) return;
    const last = remarks.at(-1);
    const continues = last && last.end === before?.end && areAlike(last, comment) && adjacent(last, comment);
    // After a trailing comment, one that is indented further than the next spec goes on with it.
    if (continues && (!last.trails || indentAt(text, comment.start) > nextIndent + 2)) {
      remarks[remarks.length - 1] = { ...last, end: comment.end, text: `${last.text}\n${comment.text}` };
    } else {
      remarks.push({
        ...comment,
        trails: index === 0 && codeEnd > 0 && lineBreaks(text, codeEnd, comment.start) === 0,
      });
    }
  });
  return remarks;
}

function areAlike(a: CleanComment, b: CleanComment): boolean {
  return a.isDoc === b.isDoc && !a.isDisused && !b.isDisused;
}

function indentAt(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return text.slice(start, offset).replaceAll('\t', '        ').length;
}
