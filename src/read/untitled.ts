import { posix } from 'node:path';

/** What a page with no title is called. One that stands for its folder bears the folder's name. */
export function nameAsTitle(name: string, path: string): string {
  const folder = posix.basename(posix.dirname(path));
  return /(?:^readme|\/readme|\/index)$/i.test(name) && !/^\.*$/.test(folder) ? folder : posix.basename(name);
}
