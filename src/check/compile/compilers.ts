import { wordSet } from '../../base/text.ts';
import type { CompilerName } from '../../config/check-settings.ts';
import { outermostLexemes } from './excerpt.ts';
import type { CompilerError, Trial } from './trial.ts';

/** All that differs between compilers, but for their parts of the driver in lib/check. */
export interface Compiler {
  readonly title: string;
  readonly command: string;
  /** They come before the driver's file. */
  readonly flags: readonly string[];
  readonly readsCm: boolean;
  /** Gives a program that binds nothing for later ones, and has the same lines. */
  isolate(program: string): string;
  /** The first line of an error: its file, its line and the start of its text. */
  readonly errorStart: RegExp;
  /** A line that is no longer part of the error before it. */
  readonly errorEnd: RegExp;
}

const DECLARATION_WORDS = wordSet(
  `; val fun type datatype abstype exception local open infix infixr nonfix structure signature functor funsig`,
);

export const COMPILERS: Record<CompilerName, Compiler> = {
  polyml: {
    title: 'Poly/ML',
    command: 'poly',
    flags: ['--script'],
    readsCm: false,
    isolate: (program) => program,
    errorStart: /^(.+?):(\d+): error:(.*)/,
    errorEnd: /^Found near|^Exception- |: warning:/,
  },
  smlnj: {
    title: 'SML/NJ',
    command: 'sml',
    flags: [],
    readsCm: true,
    isolate: (program) => `local ${withoutBareExpressions(program)}\nin end`,
    errorStart: /^(.+?):(\d+)\.[\d.-]+ Error:(.*)/,
    errorEnd: /^\S|^ {2}in (?:expression|declaration|pattern):/,
  },
};

export function programFor(compiler: Compiler, { program, queries }: Trial): string {
  return queries.length === 0 ? compiler.isolate(program) : program;
}

export function readErrors({ errorStart, errorEnd }: Compiler, output: string): CompilerError[] {
  const errors: { file: string; line: number; text: string }[] = [];
  let isOpen = false;
  for (const line of output.split('\n')) {
    const [, file, number, text = ''] = errorStart.exec(line) ?? [];
    const last = errors.at(-1);
    if (file !== undefined) errors.push({ file, line: Number(number), text: text.trim() });
    else if (isOpen && last && !errorEnd.test(line)) last.text += `\n${line}`;
    isOpen = file !== undefined || (isOpen && !errorEnd.test(line));
  }
  return errors.map((error) => ({ ...error, text: error.text.replace(/ Found near .*/, '').trim() }));
}

/** An expression may stand alone at the top level, but inside `local` it needs its `val it =`. */
function withoutBareExpressions(program: string): string {
  const starts = outermostLexemes(program)
    .filter(({ text }, index, all) => (all[index - 1]?.text ?? ';') === ';' && !DECLARATION_WORDS.has(text))
    .map(({ offset }) => offset);
  return [0, ...starts].map((start, index) => program.slice(start, starts[index])).join('val it = ');
}
