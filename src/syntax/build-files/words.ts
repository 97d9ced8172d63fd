import { Refusal } from '../../base/diagnostics.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import type { Name } from '../sml/ast.ts';
import { scan } from '../sml/lexer.ts';

export type ModuleKind = 'signature' | 'structure' | 'functor';

export interface Word extends Name {
  /** A quoted word is never a keyword. Its `text` is what it stands for. */
  readonly quoted: boolean;
}

/** The words of a build file, without its comments. `unquoted` is sticky, and matches at any other character. */
export function wordsOf(source: SourceFile, unquoted: RegExp, start = 0, end = source.text.length): Word[] {
  const { text } = source;
  const words: Word[] = [];
  for (let offset = start; offset < end; ) {
    const at = source.at(offset);
    if (/[\s"]/.test(text.charAt(offset)) || text.startsWith('(*', offset)) {
      const lexeme = scan(text, offset, 'code');
      if (lexeme.kind === 'unclosed-comment') throw syntaxFault(at, 'this comment never ends; add its "*)"');
      if (lexeme.kind === 'unclosed-string') throw syntaxFault(at, 'this string never ends; add its quote');
      if (lexeme.kind === 'string')
        words.push({ text: lexeme.text.slice(1, -1).replace(/\\(["\\])/g, '$1'), quoted: true, at });
      offset += lexeme.text.length;
    } else {
      unquoted.lastIndex = offset;
      const word = unquoted.exec(text)?.[0] ?? text.charAt(offset);
      words.push({ text: word, quoted: false, at });
      offset += word.length;
    }
  }
  return words;
}

export function syntaxFault(at: Location, message: string): Refusal {
  return new Refusal('build-file-syntax', at, message);
}

/** Takes words in turn. Keywords match in any letter case if `foldsCase`. */
export class WordReader {
  private index = 0;

  constructor(
    private readonly words: readonly Word[],
    private readonly end: Location,
    private readonly foldsCase = false,
  ) {}

  get current(): Word | undefined {
    return this.words[this.index];
  }

  ahead(steps: number): Word | undefined {
    return this.words[this.index + steps];
  }

  get place(): Location {
    return this.current?.at ?? this.end;
  }

  /** Which of the keywords comes next. */
  at<Keyword extends string>(...keywords: Keyword[]): Keyword | undefined {
    const { current } = this;
    if (!current || current.quoted) return undefined;
    const text = this.foldsCase ? current.text.toLowerCase() : current.text;
    return keywords.find((keyword) => keyword === text);
  }

  accept<Keyword extends string>(...keywords: Keyword[]): Keyword | undefined {
    const keyword = this.at(...keywords);
    if (keyword !== undefined) this.index++;
    return keyword;
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) throw this.expected(`"${keyword}"`);
  }

  take(what: string): Word {
    const { current } = this;
    if (!current) throw this.expected(what);
    this.index++;
    return current;
  }

  expected(what: string): Refusal {
    const found = this.current ? `unexpected "${this.current.text}"` : 'this ends too soon';
    return syntaxFault(this.place, `${found}; expected ${what}`);
  }
}
