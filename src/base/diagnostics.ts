import type { DiagnosticCode } from './codes/index.ts';
import type { Location } from './source-file.ts';

export type Severity = 'error' | 'warning';

/** A position, or a bare path when the fault is with the file as a whole. */
export type Place = Location | string;

export interface Diagnostic {
  readonly severity: Severity;
  readonly code: DiagnosticCode;
  readonly at: Place;
  /** The cause, then what to do. */
  readonly message: string;
}

/** Collects the faults of one run. A fault that two passes both find is kept once. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];
  private readonly seen = new Set<string>();

  error(code: DiagnosticCode, at: Place, message: string): void {
    this.add({ severity: 'error', code, at, message });
  }

  warning(code: DiagnosticCode, at: Place, message: string): void {
    this.add({ severity: 'warning', code, at, message });
  }

  add(diagnostic: Diagnostic): void {
    const { code, at, message } = diagnostic;
    const key = `${code}\0${pathOf(at)}\0${offsetOf(at)}\0${message}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.all.push(diagnostic);
  }

  count(severity: Severity): number {
    return this.all.filter((diagnostic) => diagnostic.severity === severity).length;
  }

  /** Runs `action`. If it refuses its input, records why and gives `undefined`, so that the run goes on. */
  attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (thrown) {
      return this.recordRefusal(thrown);
    }
  }

  async attemptAsync<T>(action: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (thrown) {
      return this.recordRefusal(thrown);
    }
  }

  private recordRefusal(thrown: unknown): undefined {
    if (!(thrown instanceof Refusal)) throw thrown;
    this.add(thrown.diagnostic);
  }
}

/** Thrown when work on an input cannot go on. Users see its diagnostic, never a stack. */
export class Refusal extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: DiagnosticCode, at: Place, message: string) {
    super(message);
    this.diagnostic = { severity: 'error', code, at, message };
  }
}

export function pathOf(at: Place): string {
  return typeof at === 'string' ? at : at.source.path;
}

export function offsetOf(at: Place): number {
  return typeof at === 'string' ? -1 : at.offset;
}
