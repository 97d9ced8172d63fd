import { posix } from 'node:path';
import { withoutExtension } from '../base/paths.ts';
import type { Document } from '../document/document.ts';
import type { Figure, Image } from '../document/text.ts';
import { isInside } from '../host/disk/files.ts';
import type { Manual } from './manual.ts';

// What each medium can show, in order of preference.
export const WEB_IMAGES = ['.svg', '.png', '.jpg', '.jpeg', '.gif', '.webp'];
export const PRINT_IMAGES = ['.pdf', '.png', '.jpg', '.jpeg'];
export const ALL_IMAGES = [...new Set([...WEB_IMAGES, ...PRINT_IMAGES])];

export interface FigureFile {
  /** Relative to the manual's root, except that a file outside it is put under `figures/`. */
  readonly path: string;
  readonly bytes: Buffer;
}

/**
 * The image of a figure in one of `extensions` (`.png`), in order of preference. The entity may leave the extension
 * out, or give one that this medium cannot show. A missing or forbidden file is reported.
 */
export function readFigure(
  { files, sourceFolder, diagnostics }: Manual,
  document: Document,
  { kind, file: { value, at } }: Figure | Image,
  extensions: readonly string[],
): FigureFile | undefined {
  // The parser has reported an undeclared entity.
  if (value === undefined) return undefined;
  const extension = posix.extname(value);
  const stems = [withoutExtension(value), value];
  const names = [
    ...(extensions.includes(extension.toLowerCase()) ? [value] : []),
    ...stems.flatMap((stem) => extensions.map((other) => stem + other)),
  ];
  const folders = kind === 'image' ? ['.'] : ['.', posix.dirname(document.source.path), sourceFolder];
  const path = names
    .flatMap((name) => (posix.isAbsolute(name) ? [name] : folders.map((folder) => posix.join(folder, name))))
    .find((candidate) => files.isFile(candidate));
  if (path === undefined && kind === 'image' && files.isFile(value)) {
    const message = `"${value}" is not one of ${extensions.join(', ')}, so only its description is shown; put a copy in such a format beside it`;
    diagnostics.warning('unprintable-figure', at, message);
    return undefined;
  }
  if (path === undefined) {
    diagnostics.warning(
      'missing-figure',
      at,
      `there is no image "${value}" as ${extensions.join(', ')}; add one, or correct the ${kind === 'image' ? 'path' : 'entity'}`,
    );
    return undefined;
  }
  return diagnostics.attempt(() => {
    files.confine(path, at);
    const bytes = files.bytes(path, at);
    const relative = files.relative(path);
    const inside = isInside(files.root, files.absolute(path));
    return bytes && { path: inside ? relative : `figures/${relative.replace(/^(\.\.\/)+/, '')}`, bytes };
  });
}
