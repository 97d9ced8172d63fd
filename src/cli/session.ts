import { isAbsolute, relative, resolve } from 'node:path';
import { Manual, type ManualOptions } from '../manual/manual.ts';
import { type Diagnostic, Diagnostics } from '../source/diagnostics.ts';
import { formatDiagnostic, type ShowPath, sortDiagnostics } from '../source/format.ts';
import { plural } from '../source/text.ts';
import { printError, terminalObserver } from './terminal.ts';

/** One run of a command: what it found, and how that is told and turned into an exit status. */
export class Session {
  readonly diagnostics = new Diagnostics();
  readonly observer = terminalObserver();
  /** Warnings fail the run too. */
  strict = false;
  /** What the paths in diagnostics are relative to. */
  root = '.';
  /** May drop diagnostics, or change their severity. */
  review: (diagnostics: readonly Diagnostic[]) => readonly Diagnostic[] = (diagnostics) => diagnostics;
  report: (diagnostics: readonly Diagnostic[]) => void = (diagnostics) =>
    printDiagnostics(diagnostics, this.showPath);
  /** The last words of a run with no error. */
  closing: string[] = [];

  readonly showPath: ShowPath = (path) => {
    if (this.root === '.') return path;
    const absolute = resolve(this.root, path);
    return isAbsolute(this.root) ? absolute : relative('.', absolute) || '.';
  };

  openManual(options: ManualOptions): Manual {
    this.root = options.root;
    return new Manual(options, this.diagnostics, this.observer);
  }

  /** Gives the exit status. */
  finish(): number {
    const diagnostics = sortDiagnostics(this.review(this.diagnostics.all));
    this.report(diagnostics);
    const failed = diagnostics.some(({ severity }) => severity === 'error' || this.strict);
    if (!failed) for (const line of this.closing) this.observer.note(line);
    return failed ? 1 : 0;
  }
}

export function printDiagnostics(diagnostics: readonly Diagnostic[], showPath: ShowPath): void {
  if (diagnostics.length === 0) return;
  const lines = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, showPath));
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  if (diagnostics.length > 1)
    lines.push(`${plural(errors, 'error')}, ${plural(diagnostics.length - errors, 'warning')}`);
  printError(`${lines.join('\n')}\n`);
}
