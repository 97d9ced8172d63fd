import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { type CommentRun, runsOf } from './runs.ts';
import type { FileOutline, Subject, SubjectBody } from './subjects.ts';

/** A run of comments between the members of a body. */
export interface Gap extends CommentRun {
  readonly body: SubjectBody;
  /** The member that ends just before the run, and the one that starts just after it. */
  readonly previous: Subject | undefined;
  readonly next: Subject | undefined;
  /** The index of the first member after the run, which other code may part from it. */
  readonly index: number;
}

/** A run of comments in the middle of a spec, or in the header of a module. */
export interface Inset extends CommentRun {
  readonly subject: Subject;
}

/** Sorts a file's comments by what lies around them. */
export function gapsOf(file: SmlFile, outline: FileOutline): { gaps: Gap[]; insets: Inset[] } {
  const gaps: Gap[] = [];
  const insets: Inset[] = [];
  const open: (Subject | SubjectBody)[] = [];
  const passedMembers = new Map<SubjectBody, number>();
  const { regions } = outline;
  let passed = 0;
  for (const { remarks, codeEnd, codeStart } of runsOf(file)) {
    for (let each = regions[passed]; each && each.start < codeStart; each = regions[++passed]) {
      open.push(each);
      if (each.kind !== 'body') passedMembers.set(each.body, each.index + 1);
    }
    while ((open.at(-1)?.end ?? Infinity) < codeStart) open.pop();
    const region = open.at(-1) ?? outline.top;
    if (region.kind !== 'body') {
      insets.push({ remarks, codeEnd, codeStart, subject: region.body.members[region.index] ?? region });
      continue;
    }
    const member = (subject?: Subject): Subject | undefined =>
      subject?.body === region ? subject : undefined;
    gaps.push({
      remarks,
      codeEnd,
      codeStart,
      body: region,
      previous: member(outline.ending.get(beforeSemicolon(file.source.text, codeEnd))),
      next: member(outline.starting.get(codeStart)),
      index: passedMembers.get(region) ?? 0,
    });
  }
  return { gaps, insets };
}

function beforeSemicolon(text: string, end: number): number {
  if (text[end - 1] !== ';') return end;
  let offset = end - 1;
  while (/\s/.test(text.charAt(offset - 1))) offset--;
  return offset;
}
