import { lexemesOf } from '../../syntax/sml/lexer.ts';
import type { Answer } from './trial.ts';

/** A query binds this name to have the compiler print a value. It is like none that a library would use. */
export const SHOWN = "mldoc'shown";

/** How the compilers print what they will not show: a function, an abstract value, or the rest of a large one. */
const ELISIONS = new Set(['fn', '-', '?', '#', '...']);

/** The value in the compiler's `val x = VALUE : TYPE`, on one line. */
export function shownValue(answer: Answer | undefined): string | undefined {
  const output = answer?.kind === 'ok' ? answer.output : '';
  const start = output.lastIndexOf(`val ${SHOWN} =`);
  if (start < 0) return undefined;
  const text = output.slice(output.indexOf('=', start) + 1);
  const colon = lexemesOf(text).find((lexeme) => /^[-?#]?:$/.test(lexeme.text));
  const end = colon && colon.offset + colon.text.length - 1;
  return text.slice(0, end).trim().replace(/\n\s*/g, ' ');
}

/** Whether two printed values of one type are the same. Nothing, if they may differ only in what is left out. */
export function looksSame(left: string, right: string): boolean | undefined {
  const [a = [], b = []] = [left, right].map((value) => lexemesOf(value).map(({ text }) => text));
  const index = a.findIndex((text, each) => text !== b[each]);
  const compared = index < 0 ? [...a, ...b] : [a[index], b[index]];
  // SML/NJ ends a string that it has cut short with a `#`.
  if (compared.some((text = '') => ELISIONS.has(text) || /^".{60,}#"$/.test(text))) return undefined;
  return index < 0 && a.length === b.length;
}
