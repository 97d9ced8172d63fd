import type { Location } from '../../base/source-file.ts';
import type { Inline } from '../../document/text.ts';
import { isKeyword } from '../../syntax/sml/lexer.ts';
import { nameReference } from '../markdown/names.ts';
import type { Mention } from '../markdown/setting.ts';
import { variablesIn } from './calls.ts';

/** What names mean where a description stands. */
export interface CommentVocabulary {
  /** What is being described, which needs no link to itself. */
  readonly own: string;
  readonly arguments: ReadonlySet<string>;
  /** The specs and modules of the file. */
  readonly known: ReadonlySet<string>;
  /** The comment is documentation, so a link in it that leads nowhere is a fault. */
  readonly isDoc: boolean;
  /** Its author puts code in square brackets, as in OCaml. Otherwise `[x]` may well be a list. */
  readonly quotesInBrackets: boolean;
}

/** Names that are no English word: `x`, `xs`, `s1`, `maxLen`, but not `a` or `key`. */
const UNLIKE_A_WORD = /^(?:[b-z]|[^aeiou]s|[^aeiouy]+|.+[\d_'A-Z].*)$/;
const BARE_WORD = /(?<![\w'.\\"#<])[a-z]\w*'*(?![\w'"]|\.\w)(?<!\w\(s)/g;
const QUALIFIED = /^(?:[A-Z][\w']*\.)+[^.\s]+$/;
const FILE_NAME = /\.(?:sml|sig|fun|mlb|cm|md|txt|html|pdf)$/;

/** What a code span, a phrase in brackets or a link stands for. */
export function refer(
  { form, text, label, at }: Mention,
  vocabulary: CommentVocabulary,
): readonly Inline[] | undefined {
  const { known, isDoc, quotesInBrackets } = vocabulary;
  if (form === 'link' && (label || !vocabulary.arguments.has(text))) {
    const reference = nameReference(text, at, {
      ...(label && { label }),
      ...(!isDoc && { tentative: true }),
    });
    return reference && [reference];
  }
  if (form !== 'brackets') return [codePhrase(text, at, vocabulary)];
  // A link or image whose address leads nowhere that we know is shown as written.
  if (at.source.text.startsWith('](', at.offset + text.length)) return undefined;
  if (/^https?:\/\/\S+$/.test(text))
    return [{ kind: 'url', href: text, content: [{ kind: 'text', text, at }], at }];
  if (isQualified(text)) {
    const reference = nameReference(text, at, isDoc ? {} : { tentative: true });
    if (reference) return [reference];
  }
  const [first = '', second] = text.split(' ');
  const isList = /,|\.\./.test(text.replace(/\(.*\)|\{.*\}/, '')) || /^[\d~"#]/.test(text);
  if (isList) return undefined;
  if (quotesInBrackets) return [codePhrase(text, at, vocabulary)];
  const isWord = isDoc && second === undefined && /^[A-Za-z][\w']{2,}$/.test(text);
  if (!(known.has(first) || isQualified(first) || isWord) || vocabulary.arguments.has(first))
    return undefined;
  const phrase = codePhrase(text, at, vocabulary);
  return isDoc ? [phrase] : [{ kind: 'text', text: '[', at }, phrase, { kind: 'text', text: ']', at }];
}

export function isQualified(text: string): boolean {
  return QUALIFIED.test(text) && !FILE_NAME.test(text);
}

/** An argument, a link if the name turns out to be documented, or else code. */
function codePhrase(text: string, at: Location, vocabulary: CommentVocabulary): Inline {
  if (vocabulary.arguments.has(text)) return { kind: 'argument', text, at };
  const isVariable = /^[a-z][s\d]?'*$/.test(text) && !vocabulary.known.has(text);
  const mayLink =
    text !== vocabulary.own &&
    !/^(?:true|false)$/.test(text) &&
    !isVariable &&
    !isKeyword(text) &&
    !FILE_NAME.test(text);
  const reference =
    mayLink && (/^[A-Za-z]/.test(text) || vocabulary.known.has(text))
      ? nameReference(text, at, { tentative: true })
      : undefined;
  return reference ?? { kind: 'code', content: withArguments(text, at, vocabulary.arguments) };
}

/** Code with the given names marked as arguments. */
export function withArguments(code: string, at: Location, names: ReadonlySet<string>): Inline[] {
  const found = names.size > 0 ? variablesIn(code).filter(({ text }) => names.has(text)) : [];
  return marking(code, at, found);
}

/** Prose in which the author names the arguments with no quotes. */
export function withBareArguments(prose: string, at: Location, names: ReadonlySet<string>): Inline[] {
  const found: { text: string; offset: number }[] = [];
  for (const { 0: text, index: offset } of prose.matchAll(BARE_WORD)) {
    if (names.has(text) && UNLIKE_A_WORD.test(text)) found.push({ text, offset });
  }
  return marking(prose, at, found);
}

function marking(whole: string, at: Location, found: readonly { text: string; offset: number }[]): Inline[] {
  const inlines: Inline[] = [];
  let end = 0;
  const add = (kind: 'text' | 'argument', stop: number): void => {
    if (stop > end) inlines.push({ kind, text: whole.slice(end, stop), at: at.source.at(at.offset + end) });
    end = stop;
  };
  for (const { text, offset } of found) {
    add('text', offset);
    add('argument', offset + text.length);
  }
  add('text', whole.length);
  return inlines;
}
