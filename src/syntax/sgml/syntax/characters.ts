import { pattern } from '../../../base/patterns.ts';

export const NAME = /[A-Za-z][\w.-]*/;
/** XML also allows the letters of other alphabets in an entity's name. */
const LETTER = /[A-Za-z_À-ÖØ-öø-\u1FFF\u3001-\uD7FF]/;
export const XML_NAME = pattern()`${LETTER}(?:${LETTER}|[\d.·-])*`;

const NAME_CHARACTERS = /[\w.-]*/y;

export function isNameStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9;
}

export function skipSpace(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && isSpace(text.charCodeAt(end))) end++;
  return end;
}

export function skipName(text: string, offset: number): number {
  NAME_CHARACTERS.lastIndex = offset;
  return NAME_CHARACTERS.test(text) ? NAME_CHARACTERS.lastIndex : offset;
}

export function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}
