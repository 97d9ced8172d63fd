import { readFile, realpath, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import { isInside } from '../disk/files.ts';

// Pages get no charset, so that a template's own declaration decides, as it will on the author's real server.
const MEDIA_TYPES = new Map([
  ['.html', 'text/html'],
  ['.htm', 'text/html'],
  ['.css', 'text/css; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.txt', 'text/plain; charset=utf-8'],
  ['.json', 'application/json'],
  ['.pdf', 'application/pdf'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.gif', 'image/gif'],
  ['.webp', 'image/webp'],
  ['.avif', 'image/avif'],
  ['.ico', 'image/x-icon'],
  ['.woff2', 'font/woff2'],
]);

export interface SiteFile {
  readonly type: string;
  readonly bytes: Buffer;
}

/** The path in the site that a URL's path means. A malformed escape stands for itself. */
export function fileNameOf(urlPath: string): string {
  return unescapeUrl(urlPath).replace(/\/$/, '/index.html').replace(/^\//, '');
}

/** Nothing if the file is missing, hidden, or outside `folder` once links are followed. */
export async function readSiteFile(folder: string, name: string): Promise<SiteFile | undefined> {
  try {
    const path = await realpath(join(folder, name));
    if (/(?:^|[/\\])\./.test(name) || !isInside(await realpath(folder), path)) return undefined;
    if (!(await stat(path)).isFile()) return undefined;
    const type = MEDIA_TYPES.get(extname(name).toLowerCase()) ?? 'application/octet-stream';
    return { type, bytes: await readFile(path) };
  } catch {
    // A file that cannot be read is simply not there.
    return undefined;
  }
}
