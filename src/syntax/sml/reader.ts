import { type Diagnostics, Refusal } from '../../base/diagnostics.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { Cursor } from './cursor.ts';
import type { Lexeme, SmlDialect } from './lexer.ts';

/** Offsets in a file; `end` is just past the last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The state of the parse of one file. */
export class Reader {
  readonly cursor: Cursor;
  readonly spans = new Map<object, Span>();
  /** Expressions and sealed bodies, in order. */
  readonly skipped: Span[] = [];
  /** The alphanumeric identifiers that are infix at the cursor. */
  readonly infixes = new Set(['div', 'mod', 'o', 'before']);
  /** The identifiers whose fixity has been changed, in order. */
  private readonly toggled: string[] = [];
  /** Once brackets have failed to pair up, this is a better guide to where a phrase ends. */
  abandon: ((cursor: Cursor) => boolean) | undefined;
  private hasStraySpec = false;
  private lastFault = -1;

  constructor(
    source: SourceFile,
    private readonly diagnostics: Diagnostics,
    dialect: SmlDialect = 'code',
    /** The file is to hold nothing but `specs`; or sealed `bodies` are to be read too. */
    readonly wanted?: 'specs' | 'bodies',
  ) {
    this.cursor = new Cursor(source.text, {
      dialect,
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

  /** Runs `skip`, and notes that it passed over code. */
  skipping(skip: () => void, start = this.cursor.previousEnd): void {
    skip();
    this.skipped.push({ start, end: this.cursor.previousEnd });
  }

  declareFixity(name: string, isInfix: boolean): void {
    if (this.infixes.has(name) === isInfix) return;
    this.toggle(name);
    this.toggled.push(name);
  }

  /** Reads a phrase whose fixity declarations end with it. */
  scopingFixity<T>(read: () => T): T {
    const outer = this.toggled.length;
    const phrase = read();
    for (const name of this.toggled.splice(outer)) this.toggle(name);
    return phrase;
  }

  private toggle(name: string): void {
    if (!this.infixes.delete(name)) this.infixes.add(name);
  }

  /** Goes back to a lexeme that was passed. */
  rewind(to: Lexeme): void {
    while ((this.skipped.at(-1)?.end ?? -1) > to.offset) this.skipped.pop();
    this.cursor.rewind(to);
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
      if (!isSyntaxError(thrown)) throw thrown;
      this.report(thrown);
      recover();
    }
  }

  /** Once in a file, which may hold nothing else. */
  warnOfSpec(at: Location): void {
    const message =
      'this "val" has no "=", and so declares nothing; put it in a signature, or give it a value';
    if (!this.hasStraySpec) this.diagnostics.warning('sml-syntax', at, message);
    this.hasStraySpec = true;
  }

  report({ diagnostic }: Refusal): void {
    // Enclosing phrases trip over the same lexeme, or over the end that an unclosed comment runs to.
    const { kind, offset, text } = this.cursor.current;
    if (offset !== this.lastFault) this.diagnostics.add(diagnostic);
    this.lastFault =
      kind === 'unclosed-comment' || kind === 'unclosed-antiquotation' ? offset + text.length : offset;
  }
}

export function isSyntaxError(thrown: unknown): thrown is Refusal {
  return thrown instanceof Refusal && thrown.diagnostic.code === 'sml-syntax';
}
