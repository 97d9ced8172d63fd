import { posix, sep } from 'node:path';

/** A path of this system, with `/` between its parts. */
export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length);
}
