import {
  appendFileSync,
  chmodSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { type FileContent, slicesOf } from './content.ts';
import { errorCode, guarded } from './system-errors.ts';

const TEMPORARY = /^\.mldoc-(\d+)\.tmp$/;

export function temporaryIn(folder: string): string {
  return join(folder, `.mldoc-${process.pid}.tmp`);
}

/** The file has its old content or its new, whenever the run dies. `shown` is its path for messages. */
export function writeAtomically(absolute: string, shown: string, content: FileContent, mode?: number): void {
  const temporary = temporaryIn(dirname(absolute));
  guarded('write', shown, shown, () => {
    try {
      let write = create;
      for (const slice of slicesOf(content)) {
        write(temporary, slice);
        write = appendFileSync;
      }
      if (mode !== undefined) chmodSync(temporary, mode);
      renameSync(temporary, absolute);
    } catch (thrown) {
      discard(temporary);
      throw thrown;
    }
  });
}

/** For a file that the user named: makes its folder, and keeps its permissions and any link to it. */
export function writeNamedFile(absolute: string, shown: string, content: FileContent): void {
  guarded('write', shown, shown, () => {
    const stats = statSync(absolute, { throwIfNoEntry: false });
    if (!stats) mkdirSync(dirname(absolute), { recursive: true });
    // A device such as /dev/stdout must be written to, not replaced.
    if (stats && !stats.isFile()) writeFileSync(absolute, content);
    else writeAtomically(stats ? realpathSync.native(absolute) : absolute, shown, content, stats?.mode);
  });
}

export function removeDeadTemporaries(folder: string): void {
  for (const name of readdirSync(folder)) {
    const owner = Number(TEMPORARY.exec(name)?.[1]);
    if (owner > 0 && !isAnotherRun(owner)) discard(join(folder, name));
  }
}

function isAnotherRun(processId: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return processId !== process.pid && process.kill(processId, 0);
  } catch (thrown) {
    return errorCode(thrown) === 'EPERM';
  }
}

/** `wx` never writes through a symbolic link that someone has planted. */
function create(temporary: string, content: Uint8Array): void {
  try {
    writeFileSync(temporary, content, { flag: 'wx' });
  } catch (thrown) {
    if (errorCode(thrown) !== 'EEXIST') throw thrown;
    // A killed run left it, and in a container the next run has the same process id.
    rmSync(temporary);
    writeFileSync(temporary, content, { flag: 'wx' });
  }
}

function discard(temporary: string): void {
  try {
    rmSync(temporary, { force: true });
  } catch {
    // The fault that brought us here is the one to report.
  }
}
