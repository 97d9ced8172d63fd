import { checkNesting } from '../../base/limits.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { syntaxFault, type Word, WordReader, wordsOf } from './words.ts';

/** As a recent SML/NJ sets them on 64-bit Unix, so that a site is the same wherever it is built. */
const VARIABLES = new Map(
  Object.entries({
    SMLNJ_VERSION: 110,
    SMLNJ_MINOR_VERSION: 99,
    NEW_CM: 1,
    OPSYS_UNIX: 1,
    ARCH_AMD64: 1,
    SIZE_64: 1,
    LITTLE_ENDIAN: 1,
  }),
);

type Operator = (left: number, right: number) => number | boolean;

const either: Operator = (a, b) => a !== 0 || b !== 0;
const both: Operator = (a, b) => a !== 0 && b !== 0;
const quotient: Operator = (a, b) => Math.floor(a / b);
const remainder: Operator = (a, b) => a % b;

/** From the loosest to the tightest. */
const OPERATORS: readonly Record<string, Operator>[] = [
  { orelse: either, '||': either },
  { andalso: both, '&&': both },
  { '=': (a, b) => a === b, '==': (a, b) => a === b, '<>': (a, b) => a !== b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, div: quotient, '/': quotient, mod: remainder, '%': remainder },
];

const CONDITION_WORD = /[\w']+|[<>=!]=|<>|&&|\|\|/y;
const DIRECTIVE = /#[ \t]*(\w*)/y;

interface Branching {
  readonly start: Word;
  /** Whether the words now are kept, and whether no later branch can be. */
  active: boolean;
  settled: boolean;
}

/** The words of a CM file that its `#if`s keep. */
export function activeWords(source: SourceFile, words: readonly Word[]): Word[] {
  const kept: Word[] = [];
  const open: Branching[] = [];
  let directiveEnd = 0;
  for (const word of words) {
    const { offset } = word.at;
    if (offset < directiveEnd) continue;
    if (word.quoted || !word.text.startsWith('#')) {
      if (open.at(-1)?.active ?? true) kept.push(word);
      continue;
    }
    const lineEnd = source.text.indexOf('\n', offset);
    directiveEnd = lineEnd < 0 ? source.text.length : lineEnd;
    obey(word, directiveEnd, open);
  }
  const unclosed = open.at(-1);
  if (unclosed) throw syntaxFault(unclosed.start.at, 'this #if never ends; add its #endif');
  return kept;
}

function obey(word: Word, end: number, open: Branching[]): void {
  const { source, offset } = word.at;
  DIRECTIVE.lastIndex = offset;
  const [whole = '', name] = DIRECTIVE.exec(source.text) ?? [];
  if (name === 'error' || name === 'line') return;
  if (name === 'if') open.push({ start: word, active: false, settled: open.at(-1)?.active === false });
  const branching = open.at(-1);
  if (!['if', 'elif', 'else', 'endif'].includes(name ?? ''))
    throw syntaxFault(word.at, `CM has no "${whole}"; use #if, #elif, #else or #endif`);
  if (!branching) throw syntaxFault(word.at, `this #${name} has no #if; add one, or remove this`);
  if (name === 'endif') {
    open.pop();
    return;
  }
  const holds = (): boolean => {
    const words = wordsOf(source, CONDITION_WORD, offset + whole.length, end);
    const reader = new WordReader(words, source.at(end));
    const value = readOperation(reader, 0, 0);
    if (reader.current) throw reader.expected('an operator');
    return value !== 0;
  };
  branching.active = !branching.settled && (name === 'else' || holds());
  branching.settled ||= branching.active;
}

function readOperation(reader: WordReader, level: number, depth: number): number {
  const operators = OPERATORS[level];
  if (!operators) return readOperand(reader, depth + 1);
  let value = readOperation(reader, level + 1, depth);
  for (;;) {
    const operator = operators[reader.accept(...Object.keys(operators)) ?? ''];
    if (!operator) return value;
    value = Number(operator(value, readOperation(reader, level + 1, depth)));
  }
}

function readOperand(reader: WordReader, depth: number): number {
  checkNesting(depth, reader.place, 'the parts of this condition');
  if (reader.accept('not', '!')) return Number(readOperand(reader, depth + 1) === 0);
  if (reader.accept('~', '-')) return -readOperand(reader, depth + 1);
  if (reader.accept('(')) {
    const value = readOperation(reader, 0, depth);
    reader.expect(')');
    return value;
  }
  if (reader.accept('defined')) {
    reader.expect('(');
    // A test for a module asks what the compiler has, and a recent one has it.
    const isModule = reader.accept('signature', 'structure', 'functor', 'funsig') !== undefined;
    const { text } = reader.take('a name');
    reader.expect(')');
    return Number(isModule || VARIABLES.has(text));
  }
  if (!/^\w/.test(reader.current?.text ?? '')) throw reader.expected('a number or a variable');
  const { text } = reader.take('a number or a variable');
  return /^\d+$/.test(text) ? Number(text) : (VARIABLES.get(text) ?? 0);
}
