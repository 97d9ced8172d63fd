import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import type { Files } from '../host/disk/files.ts';

/** Tells whether a glob names a file, or a folder above it. As in .gitignore, it may match at any depth. */
export function exclusionTest(globs: readonly string[], files: Files): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const picomatch: typeof import('picomatch') = createRequire(import.meta.url)('picomatch');
  // A `*` does not match `..`.
  const below = (path: string): string => path.replace(/^(?:\.{1,2}\/)+|\/+$/g, '');
  const patterns = globs
    .map((glob) => below(isAbsolute(glob) ? files.relative(glob) : glob))
    .flatMap((glob) => (glob === '' ? [] : [`**/${glob}`, `**/${glob}/**`]));
  const matches = picomatch(patterns, { dot: true, nonegate: true, noextglob: true });
  return (path) => matches(below(files.relative(path)));
}
