import type { DiagnosticCode } from '../../base/codes/index.ts';
import type { Diagnostic } from '../../base/diagnostics.ts';
import type { Location } from '../../base/source-file.ts';

/** One question for the compiler, answered apart from all others. */
export interface Trial {
  /** As in "this example". */
  readonly subject: string;
  readonly code: DiagnosticCode;
  readonly at: Location;
  /** Its first line uses the modules that the trial is about, and nothing else. */
  readonly program: string;
  /** Small programs that look into what `program` has bound. With none, it binds nothing. */
  readonly queries: readonly string[];
  /** Called unless the compiler hung or stopped. */
  judge(answer: Answer, toQueries: readonly Answer[]): Diagnostic[];
}

export interface Complaint {
  readonly line: number;
  /** It may have several lines. */
  readonly text: string;
}

export interface CompilerError extends Complaint {
  readonly file: string;
}

/** What came of one file. */
export type Answer =
  | { readonly kind: 'ok'; readonly output: string }
  | { readonly kind: 'rejected'; readonly errors: readonly CompilerError[]; readonly output: string }
  | { readonly kind: 'raised'; readonly exception: string }
  | { readonly kind: 'timeout'; readonly seconds: number }
  | { readonly kind: 'stopped'; readonly how: string };

export type Rejection = Extract<Answer, { kind: 'rejected' }>;

const MOST_LINES_QUOTED = 12;

export function judgeTrial(trial: Trial, answers: readonly Answer[]): Diagnostic[] {
  const { subject, at } = trial;
  for (const answer of answers) {
    if (answer.kind === 'timeout') {
      const message = `${subject} did not end within ${answer.seconds} s; correct it, or raise Check { TimeLimit }`;
      return [{ severity: 'error', code: 'compile-timeout', at, message }];
    }
    if (answer.kind === 'stopped')
      return [failure(trial, `stops the compiler (${answer.how}); it must return`)];
  }
  const [first, ...rest] = answers;
  return first ? trial.judge(first, rest) : [];
}

/** `cause` follows the subject. */
export function failure(
  trial: Pick<Trial, 'subject' | 'code' | 'at'>,
  cause: string,
  at = trial.at,
): Diagnostic {
  return { severity: 'error', code: trial.code, at, message: `${trial.subject} ${cause}` };
}

/** Whether the library lacks a module that the trial is about. The trial of that module says so, once. */
export function lacksModule({ errors }: Rejection): boolean {
  return errors.some(({ line }) => line === 1);
}

/** If no error could be read, all that the compiler said. */
export function complaintsOf({ errors, output }: Rejection): readonly Complaint[] {
  return errors.length > 0 ? errors : [{ line: 0, text: output }];
}

/** The compiler's words, for the end of a message. */
export function quoted(text: string): string {
  const lines = text.trim().split('\n');
  const shown = lines.length > MOST_LINES_QUOTED ? [...lines.slice(0, MOST_LINES_QUOTED), '...'] : lines;
  return shown.map((line) => `\n  ${line.trimEnd()}`).join('');
}
