// The names that a manual's files have unless it says otherwise.

export const SOURCE_FOLDER = 'ML-Doc';
export const SOURCE_EXTENSION = '.mldoc';
/** Where files differ only in this, the first is the page. */
export const PAGE_EXTENSIONS = [SOURCE_EXTENSION, '.adoc', '.md'] as const;
export type PageExtension = (typeof PAGE_EXTENSIONS)[number];
export const CONFIG_FILE = 'Config.cfg';
export const CATALOG_FILE = 'CATALOG';
export const ENTITIES_FILE = 'Entities.sgml';

export function isSourcePath(path: string): boolean {
  return path.endsWith(SOURCE_EXTENSION);
}

/** In any syntax. */
export function isPagePath(path: string): boolean {
  return PAGE_EXTENSIONS.some((extension) => path.endsWith(extension));
}

/** Commands and source lists may leave the extension out. */
export function withSourceExtension(path: string): string {
  return isSourcePath(path) ? path : path + SOURCE_EXTENSION;
}
