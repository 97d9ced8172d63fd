import { isAbsolute, relative, resolve } from 'node:path';
import { type Diagnostic, Diagnostics } from '../base/diagnostics.ts';
import { failsRun, type ShowPath, sortDiagnostics } from '../base/format.ts';
import { Manual, type ManualOptions } from '../project/manual.ts';
import { printDiagnostics, terminalObserver } from './terminal.ts';

/** One run of a command: what it found, and how that is told and turned into an exit status. */
export class Session {
  readonly diagnostics = new Diagnostics();
  readonly observer = terminalObserver();
  /** Warnings fail the run too. */
  strict = false;
  /** What the paths in diagnostics are relative to. */
  root = '.';
  /** What to report in place of `diagnostics`, once rules have dropped some or changed their severity. */
  reviewed: readonly Diagnostic[] | undefined;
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
    const diagnostics = sortDiagnostics(this.reviewed ?? this.diagnostics.all);
    this.report(diagnostics);
    const failed = failsRun(diagnostics, this.strict);
    if (!failed) for (const line of this.closing) this.observer.note(line);
    return failed ? 1 : 0;
  }
}
