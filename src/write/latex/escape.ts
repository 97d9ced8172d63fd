import type { Diagnostics, Place } from '../../base/diagnostics.ts';
import { collapseSpace } from '../../base/text.ts';
import { BREAK, codeSpelling, SOFT_HYPHEN, textSpelling } from './characters.ts';

// Every character of a user's that reaches TeX passes through this file. No environment of ours changes
// category codes, so what is escaped here is safe in any argument.

export interface Typeface {
  /** Code keeps its spaces and its straight quotes. */
  readonly code: boolean;
  readonly diagnostics: Diagnostics;
}

/** The second alternative is the first half of a ligature such as `--`. */
const SPECIAL = /[^A-Za-z0-9 .,;:()=+*/?!@-]|([-,])(?=\1)/gu;
const SEARCHED_MARKUP = 2000;

export function escapeText(text: string, at: Place, { code, diagnostics }: Typeface): string {
  const composed = text.normalize('NFC');
  const shaped = code ? withBreaks(onOneLine(composed), 12) : prose(composed);
  const missing = new Set<string>();
  const escaped = shaped.replace(SPECIAL, (character, ligature) => {
    const spelling = ligature ? `${character}\\/` : (code ? codeSpelling : textSpelling)(character);
    if (spelling === undefined) missing.add(character);
    return spelling ?? `\\mldMissing{${codePoint(character)}}`;
  });
  if (missing.size > 0) reportMissing([...missing], text, at, diagnostics);
  // TeX reads a run of spaces as one.
  return code ? escaped.replace(/(?<=^| ) /g, '\\ ') : escaped;
}

/** Code within a sentence is broken and indented to suit the source, not the page. */
function onOneLine(code: string): string {
  return code.replace(/[ \t\n\r]+/g, (spaces) => (/[^ ]/.test(spaces) ? ' ' : spaces));
}

/** An apostrophe curls, as does the quote that opens `this'. The one in 'a is SML, and stays straight. */
function prose(text: string): string {
  const curled = collapseSpace(text)
    .replace(/(?<![\w`])`([^`']{1,80})'(?!')/g, '‘$1’')
    .replace(/(?<=[\p{L}\d])'(?=\p{L})|(?<=\p{L}s)'(?= )|^'(?=s\b)/gu, '’');
  return withBreaks(curled, 24);
}

/** Lets a long name or address break after its punctuation, a longer one at its capitals, and an endless one anywhere. */
function withBreaks(text: string, longest: number): string {
  return text.replace(/\S+/g, (word) =>
    word.length <= longest
      ? word
      : word
          .replace(/(?<=[\w)][./_,:?&=(-]{1,3})(?=[A-Za-z])/g, BREAK)
          .replace(/[A-Za-z]{22,}/g, (name) => name.replace(/(?<=[a-z]{3})(?=[A-Z])/g, SOFT_HYPHEN))
          .replace(/[^\u200b\u00ad]{30,}/gu, (run) => run.replace(/.{6}(?=.{3})/gu, `$&${BREAK}`)),
  );
}

function codePoint(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
}

function reportMissing(
  characters: readonly string[],
  text: string,
  at: Place,
  diagnostics: Diagnostics,
): void {
  const [first = ''] = characters;
  const shown = /[\p{C}\p{Z}]/u.test(first) ? '' : ` (${first})`;
  const others = characters.length > 1 ? ` and ${characters.length - 1} more here` : '';
  diagnostics.warning(
    'unprintable-character',
    placeOf(first, text, at),
    `TeX's fonts lack U+${codePoint(first)}${shown}${others}, so print shows a code in a box; use another character`,
  );
}

/** Collapsed spaces and entities shift a text against its source, so the character is looked for there. */
function placeOf(character: string, text: string, at: Place): Place {
  if (typeof at === 'string') return at;
  const { source, offset } = at;
  const found = source.text.slice(offset, offset + 2 * text.length + SEARCHED_MARKUP).indexOf(character);
  return source.at(offset + Math.max(found, 0));
}

/** For bookmarks and the PDF's properties, which can show any character. */
export function escapePdfString(text: string): string {
  return collapseSpace(text).replace(/[^A-Za-z0-9 .:]/gu, (character) =>
    /\p{C}/u.test(character) ? '' : `\\unichar{${character.codePointAt(0)}}`,
  );
}

/** For the first argument of `\mldUrl`. */
export function escapeUrl(url: string): string {
  const encoder = new TextEncoder();
  const percent = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return url
    .replace(/[^\w#$%&~!'()*+,./:;=?@[\]-]/gu, (character) =>
      Array.from(encoder.encode(character), percent).join(''),
    )
    .replace(/[#$%&_~]/g, '\\$&');
}

/** For a name that only TeX and makeindex read. Different texts give different names. */
export function escapeName(text: string): string {
  return text.replace(/[^A-Za-z0-9./-]/g, (unit) => `+${codePoint(unit)}`);
}

/** Whether `\label`, `\cite` and BibTeX all take the key as it is. */
export function isPlainKey(key: string): boolean {
  return /^[\w:./+-]+$/.test(key);
}
