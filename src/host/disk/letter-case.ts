import { lstatSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryIn } from './atomic-write.ts';

// On the usual disks of Windows and macOS, `Stack.html` and `stack.html` are one file.

/** The same for any two names that such a disk may take for one. */
export function foldName(name: string): string {
  return name.normalize().toLowerCase();
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => lstatSync(path, { bigint: true, throwIfNoEntry: false }));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

/** Gives a file under `root`, and the folders on the way to it, the spelling of `name` in place of `old`. */
export function respell(root: string, old: string, name: string): void {
  const oldParts = old.split('/');
  let folder = root;
  for (const [index, part] of name.split('/').entries()) {
    const [from, to] = [join(folder, oldParts[index] ?? part), join(folder, part)];
    if (from !== to && isSameFile(from, to)) {
      // Some systems do nothing when asked to rename a file to itself.
      renameSync(from, temporaryIn(folder));
      renameSync(temporaryIn(folder), to);
    }
    folder = to;
  }
}
