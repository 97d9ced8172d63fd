import { Refusal } from '../base/diagnostics.ts';
import type { Location, SourceFile } from '../base/source-file.ts';
import { unspell } from './spelling.ts';

type Kind = 'mark' | 'string' | 'name' | 'end';

// Marks are punctuation and keywords. `@` with no letter after it is List's append.
const TOKEN =
  /(@[A-Z]+|[[\];])|"([^"\n]*)"|([A-Za-z][\w'{}]*|(?:\\\|@\w+\\\||[-!%&$#+/:<=>?@\\~`^|*]){1,1000})/y;
/** ML-Doc 2 writes a value such as `##` bare, on an indented line of its own, though it cannot read it back. */
const BARE_HASH_NAME = /(?<=\n {4,80})#[-!%&$#+/:<=>?@\\~`^|*]*\n/y;

/** Begins a line that holds a keyword and JSON, and says more of the file or module that follows. */
export const NOTE = '#: ';

export function badInfo(at: Location, cause: string): Refusal {
  return new Refusal('info-syntax', at, `${cause}; make this file again with extract-info and merge-info`);
}

/** The tokens of a `.info` file, one at a time. */
export class Tokens {
  kind: Kind = 'end';
  text = '';
  /** Set by the reader where a line such as `##` is a name, and no comment. */
  inNameList = false;
  /** Where the notes before this token begin, after their marks. */
  notes: Location[] | undefined;
  private start = 0;
  private offset = 0;

  constructor(private readonly source: SourceFile) {
    this.advance();
  }

  get at(): Location {
    return this.source.at(this.start);
  }

  is(mark: string): boolean {
    return this.kind === 'mark' && this.text === mark;
  }

  accept(mark: string): boolean {
    const found = this.is(mark);
    if (found) this.advance();
    return found;
  }

  expect(mark: string): void {
    if (!this.accept(mark)) throw this.unexpected(`"${mark}"`);
  }

  optional(kind: 'string' | 'name'): string | undefined {
    if (this.kind !== kind) return undefined;
    const { text } = this;
    this.advance();
    return text;
  }

  take(kind: 'string' | 'name'): string {
    const text = this.optional(kind);
    if (text === undefined) throw this.unexpected(`a ${kind}`);
    return text;
  }

  unexpected(expected: string): Refusal {
    const found = this.kind === 'end' ? 'the end of the file' : `"${this.text.slice(0, 40)}"`;
    return this.refusal(`expected ${expected}, but found ${found}`);
  }

  private refusal(cause: string): Refusal {
    return badInfo(this.at, cause);
  }

  private advance(): void {
    const { text } = this.source;
    this.skipSpace();
    this.start = this.offset;
    if (this.offset >= text.length) {
      this.kind = 'end';
      return;
    }
    TOKEN.lastIndex = this.offset;
    const match = TOKEN.exec(text);
    if (!match)
      throw this.refusal(
        text[this.offset] === '"' ? 'this string is not closed' : 'this character is out of place',
      );
    this.kind = match[1] ? 'mark' : match[3] ? 'name' : 'string';
    this.text = match[2] ?? match[0];
    if (this.kind === 'name' && unspell(this.text, 'sml') === '') throw this.refusal('this name is empty');
    this.offset = TOKEN.lastIndex;
  }

  private skipSpace(): void {
    const { text } = this.source;
    this.notes = undefined;
    for (;;) {
      while (text.charCodeAt(this.offset) <= 0x20) this.offset++;
      if (text[this.offset] !== '#') return;
      if (text.startsWith('#+ ', this.offset) && (this.offset === 0 || text[this.offset - 1] === '\n')) {
        this.offset += 2;
        continue;
      }
      if (text.startsWith(NOTE, this.offset)) {
        this.notes ??= [];
        this.notes.push(this.source.at(this.offset + NOTE.length));
      }
      BARE_HASH_NAME.lastIndex = this.offset;
      if (this.inNameList && BARE_HASH_NAME.test(text)) return;
      const lineEnd = text.indexOf('\n', this.offset);
      this.offset = lineEnd < 0 ? text.length : lineEnd;
    }
  }
}
