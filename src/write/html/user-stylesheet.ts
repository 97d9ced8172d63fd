import type { Diagnostics } from '../../base/diagnostics.ts';
import { pattern } from '../../base/patterns.ts';
import type { SourceFile } from '../../base/source-file.ts';

// The group in each of these two holds what closes it.
const COMMENT = /\/\*[\s\S]*?(\*\/|$)/;
const STRING = /"(?:[^"\\\n]|\\[\s\S])*("?)|'(?:[^'\\\n]|\\[\s\S])*('?)/;
/** An escape, an unquoted url(), a comment, a string or a bracket. */
const TOKEN = pattern('g')`\\[\s\S]|url\([^"'()]*\)|${COMMENT}|${STRING}|[(){}[\]]`;
const CLOSERS = new Map([
  ['(', ')'],
  ['{', '}'],
  ['[', ']'],
]);

/** Reports the first comment, string or bracket that is left open: a browser would silently drop all that follows. */
export function checkStylesheet(source: SourceFile, diagnostics: Diagnostics): void {
  const fault = firstFault(source.text);
  if (fault) diagnostics.warning('stylesheet-syntax', source.at(fault.offset), fault.message);
}

function firstFault(css: string): { offset: number; message: string } | undefined {
  const open: { offset: number; bracket: string }[] = [];
  for (const { 0: token, 1: commentEnd, 2: doubleQuote, 3: singleQuote, index: offset } of css.matchAll(
    TOKEN,
  )) {
    if (commentEnd === '') return { offset, message: 'this comment is never closed; add */' };
    if ((doubleQuote ?? singleQuote) === '')
      return { offset, message: 'this string is never closed; end it on its line' };
    if (CLOSERS.has(token)) open.push({ offset, bracket: token });
    else if (token.length === 1) {
      if (open.length === 0) return { offset, message: `this ${token} closes nothing; remove it` };
      if (CLOSERS.get(open.at(-1)?.bracket ?? '') !== token) break;
      open.pop();
    }
  }
  const last = open.at(-1);
  return (
    last && {
      offset: last.offset,
      message: `this ${last.bracket} is never closed; add ${CLOSERS.get(last.bracket)}`,
    }
  );
}
