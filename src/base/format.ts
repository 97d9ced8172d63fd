import { type Diagnostic, offsetOf, pathOf } from './diagnostics.ts';
import type { Location } from './source-file.ts';
import { compareText, plural } from './text.ts';

const EXCERPT_RADIUS = 70;

/** A diagnostic as plain data. A fault of a whole file is at line 1, column 1. */
export interface Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
}

/** Turns a path from the manual's root into the one that the user should see. */
export type ShowPath = (path: string) => string;

export function sortDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted(
    (a, b) => compareText(pathOf(a.at), pathOf(b.at)) || offsetOf(a.at) - offsetOf(b.at),
  );
}

/** With `strict`, a warning fails a run too. */
export function failsRun(diagnostics: readonly Diagnostic[], strict = false): boolean {
  return diagnostics.some(({ severity }) => severity === 'error' || strict);
}

/** `1 error, 2 warnings`. */
export function formatTally(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  return `${plural(errors, 'error')}, ${plural(diagnostics.length - errors, 'warning')}`;
}

export function toFinding({ at, severity, code, message }: Diagnostic, showPath: ShowPath): Finding {
  const position = typeof at === 'string' ? { line: 1, column: 1 } : at.source.position(at.offset);
  return { file: showPath(pathOf(at)), ...position, severity, code, message };
}

/** The message, then the source line with a caret under the fault. */
export function formatDiagnostic(diagnostic: Diagnostic, showPath: ShowPath): string {
  const { file, line, column, severity, code, message } = toFinding(diagnostic, showPath);
  const { at } = diagnostic;
  const place = typeof at === 'string' ? file : `${file}:${line}:${column}`;
  const [first, ...more] = message.split('\n');
  const lines = [`${place}: ${severity}: ${first} [${code}]`, ...more];
  if (typeof at !== 'string') lines.push(...excerpt(at, line, column));
  return lines.map(withoutControls).join('\n');
}

function excerpt({ source }: Location, line: number, column: number): string[] {
  const start = Math.max(0, column - 1 - EXCERPT_RADIUS);
  const text = source.lineText(line).slice(start, column + EXCERPT_RADIUS);
  const gutter = String(line).padStart(5);
  const padding = text.slice(0, column - 1 - start).replace(/[^\t]/g, ' ');
  return [`${gutter} | ${text}`, `${' '.repeat(gutter.length)} | ${padding}^`];
}

/** A source must not be able to send escape sequences to the terminal. */
function withoutControls(line: string): string {
  return line.replace(/[^\P{Cc}\t]/gu, '\uFFFD');
}
