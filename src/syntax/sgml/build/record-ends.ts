import type { Location } from '../../../base/source-file.ts';
import type { Input } from '../syntax/input.ts';

const LINE_FEED = 10;

/**
 * SGML's rules for line breaks (ISO 8879, 7.6.1). One is not data if it is the first thing in an element, or the
 * last, or if it ends a line that holds only comments or other markup with no content.
 */
export class RecordEnds {
  /** A line break that is data unless the element ends next. */
  private pending: Location | undefined;
  /** What the current line holds so far. */
  private line: 'nothing' | 'markup' | 'data' = 'nothing';

  constructor(private readonly emit: (text: string, at: Location) => void) {}

  text(input: Input, start: number, end: number): void {
    const { text } = input;
    const first = this.line === 'markup' && text.charCodeAt(start) === LINE_FEED ? start + 1 : start;
    const endsLine = text.charCodeAt(end - 1) === LINE_FEED;
    if (first < end) {
      this.data();
      const last = endsLine ? end - 1 : end;
      if (first < last) this.emit(text.slice(first, last), input.at(first));
      if (endsLine) this.pending = input.at(last);
    }
    if (endsLine) this.line = 'nothing';
  }

  data(): void {
    if (this.pending) this.emit('\n', this.pending);
    this.pending = undefined;
    this.line = 'data';
  }

  markup(): void {
    if (this.line === 'nothing') this.line = 'markup';
  }

  /** A line begins with no break in the data: a file starts, or a reference took the break as its end. */
  startLine(): void {
    this.line = 'nothing';
  }

  startElement(): void {
    this.data();
    this.line = 'markup';
  }

  endElement(): void {
    this.pending = undefined;
    this.line = 'data';
  }
}
