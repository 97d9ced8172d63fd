import { collapseSpace, wordSet } from '../../base/text.ts';
import type { Type } from '../../syntax/sml/ast.ts';
import { type Lexeme, lexemesOf } from '../../syntax/sml/lexer.ts';

/** A comment's opening use of a function. */
export interface OpeningCall {
  readonly call: string;
  /** Where it starts in the comment, and where the text goes on. */
  readonly start: number;
  readonly end: number;
}

interface Callable {
  readonly name: string;
  readonly type: Type | undefined;
}

const NOT_ARGUMENTS = new Set(['true', 'false', 'nil', 'ref', 'o', 'div', 'mod', 'before']);
const SHORT_WORDS = wordSet(
  'an as at be by do if in is it of on or to us and are can for has may not the was',
);
const VARIABLE = /^(?!a$)[a-z][s\d]?'*$/;
const PREDICATE = /^\s*(?:[-:]|(?:is|[a-z]+s) +\S)/;
const BARE_ARGUMENT = /^ *(?:[a-z][\w']*|([({])(?:[\w' ,.=]|[({][\w' ,.=]*[)}])*[)}])/;
const LONGEST_CALL = 300;

/** Finds `[f x] does`, `` `f x` does ``, `(f x) does` or `f (x, y) does` at the start of the comment on `f`. */
export function openingCall(text: string, callable: Callable): OpeningCall | undefined {
  const end = text[0] === '`' ? text.indexOf('`', 1) + 1 : bracketedLength(text);
  if (end < 3 || end > LONGEST_CALL) return bareCall(text, callable);
  const call = collapseSpace(text.slice(1, end - 1)).trim();
  const words = outerWords(call);
  if (text[0] === '(')
    return bareCall(`${call} is so`, callable)?.call === call ? { call, start: 1, end } : undefined;
  const { name } = callable;
  const isUse = words.includes(name) || operatorOf(call) === name;
  const isStatement = words.includes(':') || (words.includes('=') && name !== '=');
  return isUse && !isStatement && !/[,.;'([]/.test(text.charAt(end)) ? { call, start: 1, end } : undefined;
}

/** With no marks around it, a call is believed only if it has all the arguments that the type asks for. */
function bareCall(text: string, { name, type }: Callable): OpeningCall | undefined {
  if (!text.startsWith(name) || !/^[ ({]/.test(text.charAt(name.length))) return undefined;
  const line = text.slice(0, LONGEST_CALL).split('\n')[0] ?? '';
  let end = name.length;
  let plausible = true;
  let hasWord = false;
  for (const from of parametersOf(type)) {
    const argument = BARE_ARGUMENT.exec(line.slice(end));
    if (!argument) return undefined;
    const word = argument[0].trim();
    if (from?.kind === 'constructor' && from.name.text === 'unit' && word !== '()') return undefined;
    plausible &&= !!argument[1] || (word.length <= 3 && !SHORT_WORDS.has(word));
    hasWord ||= !argument[1] && !VARIABLE.test(word);
    end += argument[0].length;
  }
  const rest = text.slice(end, end + LONGEST_CALL);
  // An equation reads better whole.
  if (end === name.length || /^\s*=/.test(rest)) return undefined;
  const standsAlone = end === line.length && /^\n\s*[A-Z]/.test(rest);
  // `compare two keys` and `reverse a list` are prose, but `size set returns` is a call.
  const isCall = standsAlone || (plausible && (!hasWord || PREDICATE.test(rest)));
  return isCall ? { call: text.slice(0, end), start: 0, end } : undefined;
}

/** The type of each curried argument, where that is known. */
function parametersOf(type: Type | undefined): (Type | undefined)[] {
  const parameters: (Type | undefined)[] = [];
  for (let part = type; part?.kind === 'function'; part = part.to) parameters.push(part.from);
  if (type?.kind === 'unstated' && type.text.startsWith('fun ')) {
    let depth = 0;
    for (const { text } of lexemesOf(type.text).slice(2)) {
      if (depth === 0 && text === ':') break;
      if (depth === 0) parameters.push(undefined);
      depth += depthChange(text);
    }
  }
  return parameters;
}

/** The variables in a use of one of the `callees`. */
export function argumentsOf(call: string, callees: ReadonlySet<string>): string[] {
  return variablesIn(call)
    .map(({ text }) => text)
    .filter((text) => !callees.has(text) && !NOT_ARGUMENTS.has(text));
}

/** The names in some code that are in lower case, and are neither a field's label nor a type. */
export function variablesIn(code: string): Lexeme[] {
  return lexemesOf(code).filter(({ kind, text }, index, all) => {
    const before = all[index - 1]?.text;
    const isLabel = all[index + 1]?.text === '=' && (before === '{' || before === ',');
    return kind === 'name' && /^[a-z][\w']*$/.test(text) && !isLabel && before !== ':';
  });
}

/** The length of the phrase in square or round brackets that `text` starts with, or 0. */
export function bracketedLength(text: string): number {
  const closer = text[0] === '[' ? ']' : ')';
  if (text[0] !== '[' && text[0] !== '(') return 0;
  let depth = 0;
  for (const { 0: piece, index } of text.slice(0, LONGEST_CALL).matchAll(/"(?:[^"\\\n]|\\.)*"|[[\]()]/g)) {
    if (piece === text[0]) depth++;
    else if (piece === closer && --depth === 0) return index + 1;
  }
  return 0;
}

/** The names, keywords and operators outside any brackets. */
export function outerWords(code: string): string[] {
  let depth = 0;
  return lexemesOf(code.replaceAll('(*', '( *'))
    .filter(({ kind, text }) => {
      depth += depthChange(text);
      const isWord =
        kind === 'name' || kind === 'symbol' || kind === 'keyword' || text === '=' || text === ':';
      return depth === 0 && isWord && text !== 'op';
    })
    .map(({ text }) => text);
}

/** The `+++` of `(a +++ b) f`, or of `(op +++) (a, b)`. */
export function operatorOf(call: string): string | undefined {
  if (!call.startsWith('(')) return undefined;
  const words = outerWords(call.slice(1, bracketedLength(call) - 1));
  return words.find((word) => !/^\w/.test(word)) ?? (words.length === 3 ? words[1] : undefined);
}

function depthChange(text: string): number {
  return text.length > 1 ? 0 : Number('([{'.includes(text)) - Number(')]}'.includes(text));
}
