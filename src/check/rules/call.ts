import { LIMITS } from '../../base/limits.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Inline } from '../../document/text.ts';
import type { Lexeme } from '../../syntax/sml/lexer.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';

/** An argument of a prototype, as far as its form says anything of its type. */
export type ArgumentPattern =
  | { readonly kind: 'any' }
  | { readonly kind: 'tuple'; readonly items: readonly ArgumentPattern[] }
  /** `open` if it ends in `...`. */
  | { readonly kind: 'record'; readonly labels: readonly string[]; readonly open: boolean };

export interface Call {
  readonly name: string;
  /** Curried. An infix call has one, a pair. */
  readonly arguments: readonly ArgumentPattern[];
}

/** A lexeme, or a bracket with what lies between its commas. */
interface CallPhrase {
  readonly lexeme: Lexeme;
  readonly parts?: CallPhrase[][];
}

const ANY: ArgumentPattern = { kind: 'any' };
const BASIS_INFIXES = new Set(['o', 'div', 'mod', 'before']);
const ATOMS = new Set(['name', 'number', 'string']);

/** A prototype is SML only more or less: a formula, or an ARG of several words, stands for one name. */
export function prototypeLexemes(inlines: readonly Inline[]): Lexeme[] {
  return lexemesOf(prototypeText(inlines).replaceAll('…', '...'), 'document');
}

function prototypeText(inlines: readonly Inline[]): string {
  const texts = inlines.map((inline) => {
    if (inline.kind === 'math') return 'x';
    if (inline.kind === 'style' || inline.kind === 'code') return prototypeText(inline.content);
    const text = plainText([inline]);
    return inline.kind === 'argument' ? text.replace(/(?<=[\w'])[ -](?=\w)/g, '_') : text;
  });
  return texts.join('');
}

/** The call with which a prototype begins, if that is a call of a name that `isCallee` accepts. */
export function readCall(lexemes: readonly Lexeme[], isCallee: (name: string) => boolean): Call | undefined {
  const phrases = readPhrases(lexemes.filter(({ text }) => text !== 'op')) ?? [];
  const [first, second, third] = phrases;
  if (first && isCallee(first.lexeme.text)) {
    const rest = phrases.slice(1);
    const end = rest.findIndex((phrase) => !isAtom(phrase));
    return { name: first.lexeme.text, arguments: (end < 0 ? rest : rest.slice(0, end)).map(patternOf) };
  }
  if (!first || !second || !third || phrases.length > 3 || !isCallee(second.lexeme.text)) return undefined;
  // With a word in the middle, this may as well be the call of something else.
  if (second.lexeme.kind !== 'symbol' || !isAtom(first) || !isAtom(third)) return undefined;
  return { name: second.lexeme.text, arguments: [{ kind: 'tuple', items: [first, third].map(patternOf) }] };
}

/** Nothing, if the brackets do not pair up. */
function readPhrases(lexemes: readonly Lexeme[]): CallPhrase[] | undefined {
  const whole: CallPhrase[] = [];
  const open: CallPhrase[] = [];
  for (const lexeme of lexemes) {
    const inner = open.at(-1);
    const current = inner?.parts?.at(-1) ?? whole;
    if (/^[([{]$/.test(lexeme.text)) {
      const bracket = { lexeme, parts: [[]] };
      current.push(bracket);
      if (open.push(bracket) > LIMITS.nesting) return undefined;
    } else if (/^[)\]}]$/.test(lexeme.text)) {
      if (!open.pop()) return undefined;
    } else if (inner && lexeme.text === ',') inner.parts?.push([]);
    else current.push({ lexeme });
  }
  return open.length === 0 ? whole : undefined;
}

function isAtom({ lexeme: { kind, text }, parts }: CallPhrase): boolean {
  return parts !== undefined || text === '_' || (ATOMS.has(kind) && !BASIS_INFIXES.has(text));
}

function patternOf({ lexeme, parts }: CallPhrase): ArgumentPattern {
  if (!parts || lexeme.text === '[') return ANY;
  const filled = parts.filter((part) => part.length > 0);
  const isEllipsis = (part: readonly CallPhrase[]): boolean =>
    part.some((phrase) => /^\.+$/.test(phrase.lexeme.text));
  const open = filled.some(isEllipsis);
  if (lexeme.text === '{') {
    const labels = filled.filter((part) => !isEllipsis(part)).map(([first]) => first?.lexeme.text ?? '');
    return { kind: 'record', labels, open };
  }
  if (open) return ANY;
  const items = filled.map(([only, ...more]) => (only && more.length === 0 ? patternOf(only) : ANY));
  return items.length === 1 ? (items[0] ?? ANY) : { kind: 'tuple', items };
}
