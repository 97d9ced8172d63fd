import { cutLine, dedent, joinParagraphs, type Line, paragraphsOf, textOf } from './lines.ts';
import type { Excerpt, Subject } from './subjects.ts';

// What comments say that is of no use on a page: licences, and labels for the reader of the source.

const FILE_NAME = /^(?:(?:File|Title): *)?[\w./-]+\.(?:sml|sig|fun|ML)\b(?: *[-:]+ *|$)/i;
/** How the lines of a notice begin. */
const CREDITS = [/^(?:copyright\b|\(c\) |©|spdx-|\$(?:Id|Log)\b)/i, /^(?:19|20)\d\d +\S+ +\S+ +[(<]\S+@/];
const MENTIONS = [
  /(?:copyright|\(c\)|©) *(?:\(c\)|©|\d{4})/i,
  /all rights reserved|see (?:the )?(?:file )?copy(?:ing|right)/i,
  /\bLICEN[CS]E\b|^licen[cs]e *:|\b(?:under|see|GPL|MIT|BSD|Apache)\b.{0,60}\b[Ll]icen[cs]e/,
];
const LICENCE_TEXT =
  /warrant(?:y|ies)|permission (?:is hereby|is granted|to use)|redistributions? (?:and|of|in)|free software|licensed under/i;
/** The last clauses of a licence may hold no telling word. */
const CLAUSE = /^\s*(?:[-*]|\(?\w[.)]) /;
const AUTHOR = /^(?:authors?|maintainers?|written by)\b/i;
const LABEL_WORDS = /^(?:(?:end|of|structure|signature|functor|sig|struct|local)\b ?)*/i;

/** The comment on a module without its file's name, its own name, copyright and licence. Authors go last. */
export function withoutNotice(lines: readonly Line[], moduleName: string): Line[] {
  const firstTag = lines.findIndex(({ text }) => /^@\w/.test(text));
  const tags = firstTag < 0 ? [] : lines.slice(firstTag);
  const paragraphs = paragraphsOf(withoutName(lines.slice(0, lines.length - tags.length), moduleName));
  const texts = paragraphs.map(textOf);
  const legal = paragraphs.map((each, index) => each.some(isLegal) || LICENCE_TEXT.test(texts[index] ?? ''));
  if (texts.some((text) => LICENCE_TEXT.test(text))) {
    const last = legal.lastIndexOf(true);
    const end = texts.findIndex((text, index) => index > last && !CLAUSE.test(text));
    legal.fill(
      true,
      texts.findIndex((text) => LICENCE_TEXT.test(text)),
      end < 0 ? undefined : end,
    );
  }
  const kept = paragraphs.flatMap((each, index) => (legal[index] ? besideNotice(each) : [each]));
  const isCredit = ([first]: readonly Line[]): boolean => AUTHOR.test(first?.text ?? '');
  return joinParagraphs([...kept.filter((each) => !isCredit(each)), ...kept.filter(isCredit), tags]);
}

/** `end (* structure Node *)` describes nothing, and `(** SigDoc *)` only tells sigdoc to look. */
export function isLabelOf({ lines }: Excerpt, { name, kind }: Subject, followsEnd: boolean): boolean {
  const text = lines.length === 1 ? (lines[0]?.text ?? '') : ' ';
  const rest = text.replace(LABEL_WORDS, '');
  if (followsEnd && /^(?:[A-Z][\w.']*)?(?: ?\(.*\))?\.?$/.test(rest)) return true;
  return text === 'SigDoc' || (rest === name && (kind === 'module' || kind === 'structure'));
}

function withoutName([first, ...rest]: readonly Line[], moduleName: string): Line[] {
  if (!first) return [];
  const own = first.text.startsWith(moduleName)
    ? /^(?: --? |: )/.exec(first.text.slice(moduleName.length))
    : null;
  const length = own
    ? moduleName.length + own[0].length
    : (FILE_NAME.exec(first.text) ?? /^Title: */.exec(first.text))?.[0].length;
  return [length ? { ...cutLine(first, length), indent: 0 } : first, ...rest];
}

function isLegal({ text }: Line): boolean {
  return CREDITS.some((sign) => sign.test(text)) || MENTIONS.some((sign) => sign.test(text));
}

/** The lines over a paragraph's notice, and any sentences under it. */
function besideNotice(lines: readonly Line[]): Line[][] {
  const first = lines.findIndex(isLegal);
  if (first < 0) return [];
  const over = lines.slice(0, first);
  if (LICENCE_TEXT.test(textOf(lines)))
    return LICENCE_TEXT.test(textOf(lines.slice(0, first + 1))) ? [] : [over];
  const last = lines.findLastIndex(isLegal);
  // A notice may run on to other lines, which then hold names, or go on in mid-sentence.
  const start = lines.findIndex(
    ({ text }, index) => index > last && (/^[A-Z][a-z]* [a-z]/.test(text) || AUTHOR.test(text)),
  );
  return [over, start < 0 ? [] : dedent(lines.slice(start))];
}
