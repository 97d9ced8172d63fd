import type { SmlFile } from '../../sml/parse-file.ts';
import type { Span } from '../../sml/reader.ts';
import { withoutLegalNotice } from './clean.ts';
import { EntryReader } from './entries.ts';
import type { Notes } from './notes.ts';
import { lineBreaks, type Remark, type Run, runsOf } from './runs.ts';
import { type Subject, subjectsOf } from './subjects.ts';

/** Which spec an ordinary comment describes: the one that it comes before, or after. With neither, none. */
export type CommentSide = 'before' | 'after';

interface Placed extends Subject, Span {}

/** Adds to `notes` what the file's comments say of its modules and their specs. */
export function attachComments(file: SmlFile, side: CommentSide | undefined, notes: Notes): void {
  const attacher = new Attacher(file, side, notes);
  for (const run of runsOf(file)) attacher.attach(run);
}

class Attacher {
  private readonly text: string;
  /** In the order in which they start. */
  private readonly subjects: Placed[] = [];
  private readonly starting = new Map<number, Placed>();
  /** Outer before inner: a datatype ends with its last constructor. */
  private readonly ending = new Map<number, Placed[]>();
  private readonly entryReaders = new Map<Placed, EntryReader>();
  private passed = 0;
  private entries: EntryReader | undefined;

  constructor(
    file: SmlFile,
    private readonly side: CommentSide | undefined,
    private readonly notes: Notes,
  ) {
    this.text = file.source.text;
    for (const subjects of file.declarations.map(subjectsOf)) {
      for (const subject of subjects) {
        const placed = { ...subject, start: 0, end: 0, ...file.spans.get(subject.node) };
        this.subjects.push(placed);
        if (!this.starting.has(placed.start)) this.starting.set(placed.start, placed);
        if (subject.kind === 'module') this.entryReaders.set(placed, new EntryReader(subjects, notes));
        else if (!this.ending.get(placed.end)?.push(placed)) this.ending.set(placed.end, [placed]);
      }
    }
  }

  attach(run: Run): void {
    this.passSubjectsBefore(run.codeStart);
    const next = this.subjectAfter(run);
    for (const remark of run.remarks) {
      if (this.mayHoldEntries(remark, run, next) && this.entries?.read(remark.text)) continue;
      if (!remark.isDoc && !this.side) continue;
      const subject = this.subjectOf(remark, run, next);
      const text = subject?.kind === 'module' ? withoutLegalNotice(remark.text) : remark.text;
      if (!subject) this.attachInside(remark, run);
      else if (!isMereLabel(text, subject)) this.notes.add(subject.name, { text });
    }
  }

  /** Entries follow the specs. The introduction of the next module may cite them in brackets too. */
  private mayHoldEntries(remark: Remark, run: Run, next: Placed | undefined): boolean {
    if (remark.trails || (next && next.kind !== 'module')) return false;
    return !next || remark !== run.remarks.at(-1) || remark.text.startsWith('[');
  }

  private passSubjectsBefore(offset: number): void {
    let next = this.subjects[this.passed];
    while (next && next.start < offset) {
      this.entries = this.entryReaders.get(next) ?? this.entries;
      next = this.subjects[++this.passed];
    }
  }

  private subjectOf(remark: Remark, run: Run, next: Placed | undefined): Placed | undefined {
    const previous = this.subjectBefore(run, remark);
    const linesAfter = lineBreaks(this.text, remark.end, Math.min(run.codeStart, remark.end + 1000));
    if (remark.trails && previous && (linesAfter > 0 || !next || this.side === 'after')) return previous;
    if (next?.kind === 'module') return remark.trails && linesAfter > 0 ? undefined : next;
    const isFirst = remark === run.remarks.find(({ trails }) => !trails);
    if (!remark.isDoc) {
      if (this.side === 'after') return isFirst ? previous : undefined;
      return remark === run.remarks.at(-1) && !(remark.trails && linesAfter > 0) ? next : undefined;
    }
    if (!previous || !next) return previous ?? next;
    const hugsPrevious = isFirst && lineBreaks(this.text, run.codeEnd, remark.start) < 2;
    const hugsNext = remark === run.remarks.at(-1) && linesAfter < 2;
    return (hugsPrevious === hugsNext ? this.side === 'after' : hugsPrevious) ? previous : next;
  }

  private subjectAfter({ codeStart }: Run): Placed | undefined {
    const separator = /[|=][ \t\n]*/y;
    separator.lastIndex = codeStart;
    if (!separator.test(this.text)) return this.starting.get(codeStart);
    const subject = this.starting.get(separator.lastIndex);
    return subject?.kind === 'constructor' ? subject : undefined;
  }

  private subjectBefore({ codeEnd }: Run, remark: Remark): Placed | undefined {
    let end = codeEnd;
    if (remark.trails || this.text[end - 1] === ';')
      while (/[\s;|]/.test(this.text.charAt(end - 1)) && !this.ending.has(end)) end--;
    const [outer, inner] = this.ending.get(end) ?? [];
    // A comment beside the last constructor is that one's, unless the whole datatype is on its line.
    return outer && inner && remark.trails && lineBreaks(this.text, outer.start, inner.start) > 0
      ? inner
      : outer;
  }

  /** A comment in the middle of a spec, such as one on the field of a record. */
  private attachInside(remark: Remark, { codeEnd, codeStart }: Run): void {
    const subject = this.subjects[this.passed - 1];
    if (!subject || subject.end <= remark.start || subject.kind === 'module') return;
    const before = this.text.slice(
      Math.max(subject.name.at.offset + subject.name.text.length, codeEnd - 200),
      codeEnd,
    );
    const label = remark.trails
      ? /([\w']+)\s*:[^:\n]*$/.exec(before)
      : /^,?\s*([\w']+)\s*:/.exec(this.text.slice(codeStart, codeStart + 200));
    this.notes.add(subject.name, { text: remark.text, field: label?.[1] });
  }
}

/** `end (* structure Node *)` describes nothing, and `(** SigDoc *)` only tells sigdoc to look. */
function isMereLabel(text: string, { name }: Subject): boolean {
  return text === 'SigDoc' || text.replace(/^(?:end )?(?:structure |signature |functor )?/, '') === name.text;
}
