import type { Diagnostics } from '../../../base/diagnostics.ts';
import { matchAt, pattern } from '../../../base/patterns.ts';
import type { Location } from '../../../base/source-file.ts';
import { endOf, NAME, XML_NAME } from './characters.ts';

// A line break may stand in for the semicolon, and is then not data.
export const REFERENCE = pattern('y')`&(#[xX][0-9a-fA-F]+|#[0-9]+|${XML_NAME}(?=;)|#?${NAME})[;\n]?`;
const FUNCTION_CHARACTERS = new Map([
  ['#RE', '\n'],
  ['#RS', ''],
  ['#SPACE', ' '],
  ['#TAB', '\t'],
]);

export interface WrittenReference {
  /** Begins with `#` in a character reference. */
  readonly name: string;
  readonly written: string;
  readonly end: number;
}

export function scanReference(text: string, start: number): WrittenReference | undefined {
  const match = matchAt(REFERENCE, text, start);
  return match ? { name: match[1] ?? '', written: match[0], end: endOf(match) } : undefined;
}

/** `&#RE;` and its kin act as the white space that they name, where a number always gives data. */
export function functionCharacter(name: string): string | undefined {
  return FUNCTION_CHARACTERS.get(name.toUpperCase());
}

/** The character for `#60`, `#x3C` or `#SPACE`, or `undefined` after a warning. */
export function referencedCharacter(
  name: string,
  at: Location,
  diagnostics: Diagnostics,
): string | undefined {
  const code = Number(`0${name.slice(1)}`);
  const character =
    code === 13 ? '\n' : isCharacter(code) ? String.fromCodePoint(code) : functionCharacter(name);
  if (character === undefined) {
    const message = `"&${name};" is not a character; give a Unicode number, as in "&#60;"`;
    diagnostics.warning('markup-bad-character', at, message);
  }
  return character;
}

function isCharacter(code: number): boolean {
  if (!Number.isInteger(code)) return false;
  if (code < 0xd800) return code >= 32 || code === 9 || code === 10;
  return code > 0xdfff && code <= 0x10ffff && code !== 0xfffe && code !== 0xffff;
}
