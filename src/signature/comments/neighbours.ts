import { addTo } from '../../base/lists.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import type { Span } from '../../syntax/sml/reader.ts';
import { columnOf } from './clean.ts';
import { lineBreaks, type Remark, type Run } from './runs.ts';
import { type Subject, subjectsOf } from './subjects.ts';

export interface Placed extends Subject, Span {
  readonly column: number;
  /** Another spec follows on the very next line. */
  readonly leadsGroup: boolean;
}

const NEXT_SPEC = /;?[ \t]*\n[ \t]*(?:val|(?:eq|data)?type|exception)\s/y;

/** A remark, and what it could be about. */
export interface Setting {
  readonly remark: Remark;
  readonly run: Run;
  /** What ends just before the run, and what starts just after it. */
  readonly previous: Placed | undefined;
  readonly next: Placed | undefined;
  /** The last subject to start before the run, and its module. */
  readonly latest: Placed | undefined;
  readonly module: Placed | undefined;
}

/** Where a file's modules and specs lie. */
export class Neighbours {
  /** Each module, with itself and its specs. */
  readonly modules = new Map<Placed, readonly Subject[]>();
  private readonly text: string;
  /** In the order in which they start. */
  private readonly subjects: Placed[] = [];
  private readonly starting = new Map<number, Placed>();
  /** Outer before inner: a datatype ends with its last constructor. */
  private readonly ending = new Map<number, Placed[]>();

  constructor(private readonly file: SmlFile) {
    this.text = file.source.text;
    for (const declaration of file.declarations) {
      const subjects = subjectsOf(declaration);
      const all = subjects.map((subject) => this.place(subject, file.spans.get(subject.node)));
      for (const placed of all) {
        this.subjects.push(placed);
        if (!this.starting.has(placed.start)) this.starting.set(placed.start, placed);
        if (placed.kind === 'module') this.modules.set(placed, subjects);
        else addTo(this.ending, placed.end, placed);
      }
      // What follows a structure's body is seldom about its interface.
      const [module] = all;
      if (module && declaration.kind === 'signature' && !this.ending.has(module.end))
        this.ending.set(module.end, [module]);
    }
  }

  /** `runs` are all the file's, in order. */
  settings(runs: readonly Run[]): Setting[] {
    let passed = 0;
    let module: Placed | undefined;
    return runs.flatMap((run) => {
      for (
        let each = this.subjects[passed];
        each && each.start < run.codeStart;
        each = this.subjects[++passed]
      )
        if (each.kind === 'module') module = each;
      const around = { run, next: this.subjectAfter(run), latest: this.subjects[passed - 1], module };
      return run.remarks.map((remark) => ({ ...around, remark, previous: this.subjectBefore(run, remark) }));
    });
  }

  private place(subject: Subject, span: Span = { start: 0, end: 0 }): Placed {
    NEXT_SPEC.lastIndex = span.end;
    return {
      ...subject,
      ...span,
      column: columnOf(this.file.source, span.start),
      leadsGroup: NEXT_SPEC.test(this.text),
    };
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
    if (remark.trails || (remark.isFirst && this.text[end - 1] === ';'))
      while (/[\s;|]/.test(this.text.charAt(end - 1)) && !this.ending.has(end)) end--;
    const [outer, inner] = this.ending.get(end) ?? [];
    // A comment beside the last constructor is that one's, unless the whole datatype is on its line.
    return outer && inner && remark.trails && lineBreaks(this.text, outer.start, inner.start) > 0
      ? inner
      : outer;
  }
}
