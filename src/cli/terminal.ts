import { readFileSync, writeSync } from 'node:fs';
import type { Diagnostic } from '../base/diagnostics.ts';
import { decodeSource } from '../base/encoding.ts';
import { formatDiagnostic, formatTally, type ShowPath } from '../base/format.ts';
import type { Observer } from '../base/observer.ts';
import type { SourceFile } from '../base/source-file.ts';
import { errorCode, guarded } from '../host/disk/system-errors.ts';

// These use the descriptors directly: setting up Node's streams would cost every run a few milliseconds.

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = '\r\x1b[K';

let progressIsShown = false;

export function print(text: string): void {
  guarded('write', 'standard output', 'standard output', () => writeAll(1, text));
}

export function printError(text: string): void {
  try {
    writeAll(2, progressIsShown ? ERASE_LINE + text : text);
  } catch {
    // There is nowhere left to report to.
  }
  progressIsShown = false;
}

export function printDiagnostics(diagnostics: readonly Diagnostic[], showPath: ShowPath): void {
  if (diagnostics.length === 0) return;
  const lines = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, showPath));
  if (diagnostics.length > 1) lines.push(formatTally(diagnostics));
  printError(`${lines.join('\n')}\n`);
}

export function readStandardInput(): SourceFile {
  const path = '<stdin>';
  return decodeSource(
    path,
    guarded('read', path, path, () => retrying(() => readFileSync(0))),
  );
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  try {
    for (let offset = 0; offset < bytes.length; )
      offset += retrying(() => writeSync(descriptor, bytes, offset));
  } catch (thrown) {
    // The reader has seen enough, as `head` does.
    if (errorCode(thrown) !== 'EPIPE') throw thrown;
  }
}

/** A pipe that another process made non-blocking says EAGAIN where it would have waited. */
function retrying<T>(action: () => T): T {
  for (;;) {
    try {
      return action();
    } catch (thrown) {
      if (errorCode(thrown) !== 'EAGAIN') throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Writes to standard error. Progress shows only on a terminal, and only once a run has grown long. */
export function terminalObserver(): Observer {
  let nextDraw = Date.now() + QUIET_MILLISECONDS;
  return {
    progress(step, done, total) {
      if (done === total && progressIsShown) printError('');
      if (done === total || Date.now() < nextDraw) return;
      nextDraw = Date.now() + REDRAW_MILLISECONDS;
      if (!process.stderr.isTTY) return;
      printError(`${step} ${done}/${total}`);
      progressIsShown = true;
    },
    note: (text) => printError(`${text}\n`),
    trace: (text) => printError(`debug: ${text}\n`),
  };
}
