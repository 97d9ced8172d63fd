import type { Type } from '../../syntax/sml/ast.ts';
import { highlight } from '../../syntax/sml/highlight.ts';

/** A comment's opening use of a function, and the text that goes on from it. */
interface Opening {
  readonly call: string;
  readonly rest: string;
}

const NOT_ARGUMENTS = new Set(['true', 'false', 'nil', 'ref', 'o', 'div', 'mod', 'before']);
const SHORT_WORDS = new Set(
  'an as at be by do if in is it of on or to us and are can for has may not the was'.split(' '),
);
const VARIABLE = /^(?!a$)[a-z][s\d]?'*$/;
const PREDICATE = /^\s*(?:[-:=]|(?:is|[a-z]+s) +\S)/;
const SENTENCE = /\.(?:\s|$)|`|\n\n|\b(?:is|are|the|iff|where|when|for|to|and|returns?)\b/;
const LONGEST_CALL = 300;

/** Finds `[f x] does`, `` `f x` does ``, `(f x) does` or `f (x, y) does` at the start of the comment on `f`. */
export function openingCall(text: string, name: string, type: Type | undefined): Opening | undefined {
  const quoted = /^`([^`]{1,300})`/.exec(text);
  const marked = quoted
    ? { head: quoted[1] ?? '', rest: text.slice(quoted[0].length) }
    : leadingBrackets(text);
  if (!marked) return text.startsWith('(') ? parenthesizedCall(text, name, type) : bareCall(text, name, type);
  const words = outerWords(marked.head);
  const isCall = words.includes(name) && !/(?:^|\s)[=:]\s/.test(marked.head) && !/^[,.;]/.test(marked.rest);
  if (!isCall) return undefined;
  const rest = withoutLeader(marked.rest);
  return { call: marked.head.replace(/\s+/g, ' '), rest: quoted ? rest : withBracketsAsCode(rest) };
}

/** Marks a comment such as `rev [1, 2] = [2, 1]` as code, if it has no sign of being a sentence. */
export function withEquationMarked(text: string, name: string): string {
  const isEquation = text.startsWith(`${name} `) && /\s=\s/.test(text) && !SENTENCE.test(text);
  if (!isEquation) return text;
  return text.includes('\n') ? `\`\`\`\n${text}\n\`\`\`` : `\`${text}\``;
}

/** The variables in a use of `name`. */
export function argumentsOf(call: string, name: string): string[] {
  const tokens = highlight(call).filter(({ kind }) => kind !== 'space');
  return tokens
    .filter(({ kind, text }, index) => {
      const isLabel = tokens[index + 1]?.text === '=' && /^[{,]$/.test(tokens[index - 1]?.text ?? '');
      return (
        kind === 'text' && /^[a-z][\w']*$/.test(text) && text !== name && !NOT_ARGUMENTS.has(text) && !isLabel
      );
    })
    .map(({ text }) => text);
}

/** As in OCaml's comments. A single phrase, or one with commas, is more likely a list. */
function withBracketsAsCode(text: string): string {
  const phrase =
    /(?<=^|[\s(])\[(?![^\]]{0,80}\.\.)((?:[^[\](),`\n]|\([^[\]()`\n]{0,80}\)){1,80})\](?![\w(])/g;
  return (text.match(phrase)?.length ?? 0) > 1 && !/`|\n\n +\S/.test(text)
    ? text.replace(phrase, '`$1`')
    : text;
}

function parenthesizedCall(text: string, name: string, type: Type | undefined): Opening | undefined {
  const [whole, call] = /^\(((?:[\w' ]|\([\w' ,]{0,80}\)){1,100})\)(?=\s)/.exec(text) ?? [];
  if (!whole || type?.kind !== 'function' || !call?.startsWith(`${name} `)) return undefined;
  return { call, rest: withoutLeader(text.slice(whole.length)) };
}

/** With no marks around it, a call is believed only if it has all the arguments that the type asks for. */
function bareCall(text: string, name: string, type: Type | undefined): Opening | undefined {
  if (type?.kind !== 'function' || !text.startsWith(name) || !/^[ ({]/.test(text.slice(name.length)))
    return undefined;
  const line = text.slice(0, LONGEST_CALL).split('\n')[0] ?? '';
  let end = name.length;
  let plausible = true;
  let hasWord = false;
  for (let part: Type = type; part.kind === 'function'; part = part.to) {
    const argument = /^ *(?:[a-z][\w']*|([({])(?:[\w' ,.=]|[({][\w' ,.=]*[)}])*[)}])/.exec(line.slice(end));
    if (!argument) return undefined;
    const word = argument[0].trim();
    if (part.from.kind === 'constructor' && part.from.name.text === 'unit' && word !== '()') return undefined;
    plausible &&= !!argument[1] || (word.length <= 3 && !SHORT_WORDS.has(word));
    hasWord ||= !argument[1] && !VARIABLE.test(word);
    end += argument[0].length;
  }
  const rest = text.slice(end);
  const standsAlone =
    end === line.trimEnd().length && !/^\s*$/.test(rest) && /^\s*\n\s*[A-Z]/.test(rest.slice(0, 200));
  // `compare two keys` and `reverse a list` are prose, but `size set returns` is a call.
  if (!(plausible && (!hasWord || PREDICATE.test(rest))) && !standsAlone) return undefined;
  // An equation reads better whole.
  if (/^\s*=/.test(rest))
    return /\b\d/.test(text.slice(0, end)) ? undefined : { call: text.slice(0, end), rest: text };
  return { call: text.slice(0, end), rest: withoutLeader(rest) };
}

export function withoutLeader(rest: string): string {
  return rest.replace(/^ *(?::|--?)(?=\s)/, '').trimStart();
}

/** A bracketed phrase at the start of `text`, and what follows it. */
export function leadingBrackets(text: string): { head: string; rest: string } | undefined {
  if (!text.startsWith('[')) return undefined;
  let depth = 0;
  let length = 0;
  for (const token of highlight(text.slice(0, LONGEST_CALL).replaceAll('(*', '  '))) {
    length += token.text.length;
    if (token.text === '[') depth++;
    if (token.text === ']' && --depth === 0) {
      return {
        head: text
          .slice(1, length - 1)
          .replace(/\s+/g, ' ')
          .trim(),
        rest: text.slice(length),
      };
    }
  }
  return undefined;
}

/** The names outside any brackets. */
export function outerWords(code: string): string[] {
  let depth = 0;
  return highlight(code)
    .filter(({ kind, text }) => {
      if (kind === 'punctuation') depth += '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0;
      return depth === 0 && (kind === 'text' || (kind === 'keyword' && text !== 'op'));
    })
    .map(({ text }) => text);
}
