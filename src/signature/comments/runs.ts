import type { SmlFile } from '../../sml/parse-file.ts';
import { type CleanComment, cleanComment } from './clean.ts';

/** Comments with no code between them. */
export interface Run {
  /** Those that no blank line parts are joined into one. Banners are left out. */
  readonly remarks: readonly Remark[];
  /** Where the code before the run ends, and where the code after it starts. */
  readonly codeEnd: number;
  readonly codeStart: number;
}

export interface Remark extends CleanComment {
  /** It starts on the line where the code before it ends. */
  readonly trails: boolean;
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
    runs.push({ remarks: join(members, codeEnd, codeStart, text), codeEnd, codeStart });
    members = [];
  });
  return runs;
}

export function lineBreaks(text: string, from: number, to: number): number {
  return text.slice(from, to).split('\n').length - 1;
}

function join(members: readonly CleanComment[], codeEnd: number, codeStart: number, text: string): Remark[] {
  const remarks: Remark[] = [];
  const adjacent = (a?: CleanComment, b?: CleanComment): boolean =>
    !!a && !!b && lineBreaks(text, a.end, b.start) < 2;
  members.forEach((comment, index) => {
    const [before, after] = [members[index - 1], members[index + 1]];
    const framed =
      before?.text === '' && after?.text === '' && adjacent(before, comment) && adjacent(comment, after);
    if (comment.text === '' || (framed && !comment.isDoc)) return;
    const last = remarks.at(-1);
    const continues =
      last && last.end === before?.end && last.isDoc === comment.isDoc && adjacent(last, comment);
    // After a trailing comment, one that is indented further than the next spec goes on with it.
    if (continues && (!last.trails || indentAt(text, comment.start) > indentAt(text, codeStart) + 2)) {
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

function indentAt(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return text.slice(start, offset).replaceAll('\t', '        ').length;
}
