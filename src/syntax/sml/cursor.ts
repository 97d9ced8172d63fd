import type { Refusal } from '../../base/diagnostics.ts';
import { checkNesting } from '../../base/limits.ts';
import type { Location } from '../../base/source-file.ts';
import type { Name } from './ast.ts';
import { type Lexeme, type LexemeKind, oneLine, type SmlDialect, scan } from './lexer.ts';

/** What differs between the text of a file and the text of a TY. */
interface TextOrigin {
  readonly dialect: SmlDialect;
  locate(offset: number): Location;
  makeName(text: string, offset: number): Name;
  refuse(message: string, offset: number): Refusal;
}

const LONGEST_QUOTE = 40;

/** Walks over the lexemes that matter, and keeps the comments aside. */
export class Cursor {
  readonly comments: Lexeme[] = [];
  current: Lexeme;
  /** Where the lexeme before `current` ends. */
  previousEnd = 0;

  constructor(
    readonly text: string,
    readonly origin: TextOrigin,
  ) {
    this.current = this.significant(0, this.comments);
  }

  advance(): Lexeme {
    const passed = this.current;
    if (passed.kind === 'end') return passed;
    this.previousEnd = passed.offset + passed.text.length;
    this.current = this.significant(this.previousEnd, this.comments);
    return passed;
  }

  /** The lexeme after `lexeme`. */
  peek(lexeme = this.current): Lexeme {
    return this.significant(lexeme.offset + lexeme.text.length, []);
  }

  /** Goes back to a lexeme that was passed. */
  rewind(to: Lexeme): void {
    while ((this.comments.at(-1)?.offset ?? -1) > to.offset) this.comments.pop();
    this.current = to;
  }

  at(text: string): boolean {
    return this.current.text === text;
  }

  atKind(kind: LexemeKind): boolean {
    return this.current.kind === kind;
  }

  atLineStart(): boolean {
    return this.current.offset === 0 || this.text[this.current.offset - 1] === '\n';
  }

  accept(text: string): boolean {
    const found = this.at(text);
    if (found) this.advance();
    return found;
  }

  expect(text: string, purpose?: string): void {
    if (!this.accept(text)) throw this.expected(purpose ? `"${text}" ${purpose}` : `"${text}"`);
  }

  /** Takes the current lexeme as a name. */
  takeName(): Name {
    const { text, offset } = this.advance();
    return this.origin.makeName(/\s/.test(text) ? text.replace(/\s+/g, '') : text, offset);
  }

  /** What has been passed since `offset`, on one line. */
  textSince(offset: number): string {
    return oneLine(this.text.slice(offset, this.previousEnd), this.origin.dialect);
  }

  /** One or more items. */
  separated<T>(separator: string, parseItem: () => T): T[] {
    const items = [parseItem()];
    while (this.accept(separator)) items.push(parseItem());
    return items;
  }

  location(): Location {
    return this.origin.locate(this.current.offset);
  }

  checkDepth(depth: number, what: string): void {
    checkNesting(depth, this.location(), what);
  }

  expected(what: string): Refusal {
    return this.origin.refuse(complaint(this.current, what), this.current.offset);
  }

  private significant(offset: number, comments: Lexeme[]): Lexeme {
    let lexeme = scan(this.text, offset, this.origin.dialect);
    while (lexeme.kind === 'space' || lexeme.kind === 'comment') {
      if (lexeme.kind === 'comment') comments.push(lexeme);
      lexeme = scan(this.text, lexeme.offset + lexeme.text.length, this.origin.dialect);
    }
    return lexeme;
  }
}

function complaint({ kind, text }: Lexeme, expected: string): string {
  if (kind === 'unclosed-comment') return 'this comment never ends; close it with "*)"';
  if (kind === 'unclosed-antiquotation') return 'this antiquotation never ends; close it';
  if (kind === 'unclosed-string')
    return 'this string does not end on its line; close it with a quotation mark';
  if (kind === 'end') return `the text ends too soon; expected ${expected}`;
  const found = kind === 'string' ? 'string' : `"${text.slice(0, LONGEST_QUOTE)}"`;
  return `unexpected ${found}; expected ${expected}`;
}
