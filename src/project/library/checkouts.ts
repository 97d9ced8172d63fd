import { posix } from 'node:path';
import type { Manual } from '../manual.ts';

/** Whether a folder holds a copy of another repository: a submodule, or what a package manager has cloned. */
export function isCheckout({ files }: Manual, folder: string): boolean {
  // The `.git` of a submodule is a file.
  const marks = ['.git', '.hg'].map((name) => posix.join(folder, name));
  return marks.some((mark) => files.isFolder(mark) || files.isFile(mark));
}

/** The folders around a path from the root, outermost first. The root and those above it are not among them. */
export function foldersAround(path: string): string[] {
  const steps = path.split('/').slice(0, -1);
  return steps.flatMap((step, index) => (step === '..' ? [] : steps.slice(0, index + 1).join('/')));
}
