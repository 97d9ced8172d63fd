/** An SGML name, as the source of a regular expression. */
export const NAME = '[A-Za-z][\\w.-]*';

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

/** Runs a sticky or global pattern from `offset`. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

export function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}
