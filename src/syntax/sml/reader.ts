import { type Diagnostics, Refusal } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { Cursor } from './cursor.ts';

/** Offsets in a file; `end` is just past the last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The state of the parse of one file. */
export class Reader {
  readonly cursor: Cursor;
  readonly spans = new Map<object, Span>();
  private lastFault = -1;

  constructor(
    source: SourceFile,
    private readonly diagnostics: Diagnostics,
  ) {
    this.cursor = new Cursor(source.text, {
      dialect: 'code',
      locate: (offset) => source.at(offset),
      makeName: (text, offset) => ({ text, at: source.at(offset) }),
      refuse: (message, offset) => new Refusal('sml-syntax', source.at(offset), message),
    });
  }

  /** Reads a node, and notes where it lies. */
  spanned<T extends object>(read: () => T): T {
    const start = this.cursor.current.offset;
    const node = read();
    this.spans.set(node, { start, end: this.cursor.previousEnd });
    return node;
  }

  /** Reads `keyword item and item ...`. Each item's span takes in the word before it. */
  bindings<T extends object>(read: () => T): T[] {
    const items: T[] = [];
    do {
      items.push(
        this.spanned(() => {
          this.cursor.advance();
          return read();
        }),
      );
    } while (this.cursor.at('and'));
    return items;
  }

  /** Runs `read`; if that meets a syntax error, reports it and calls `recover`. Limits are not recovered from. */
  recovering(read: () => void, recover: () => void): void {
    try {
      read();
    } catch (thrown) {
      if (!(thrown instanceof Refusal) || thrown.diagnostic.code !== 'sml-syntax') throw thrown;
      // Enclosing phrases trip over the same lexeme, or over the end that an unclosed comment runs to.
      const { kind, offset, text } = this.cursor.current;
      if (offset !== this.lastFault) this.diagnostics.add(thrown.diagnostic);
      this.lastFault = kind === 'unclosed-comment' ? offset + text.length : offset;
      recover();
    }
  }
}
