import { join } from 'node:path';
import { Diagnostics } from '../../base/diagnostics.ts';
import { SILENT } from '../../base/observer.ts';
import { compareText } from '../../base/text.ts';
import type { Settings } from '../../config/settings.ts';
import type { Document } from '../../document/document.ts';
import { figuresOf } from '../../document/walk.ts';
import { isInside } from '../../host/disk/files.ts';
import { packagePath } from '../../host/package.ts';
import { ALL_IMAGES, readFigure } from '../figures.ts';
import { CATALOG_FILE, CONFIG_FILE, ENTITIES_FILE } from '../layout.ts';
import { Manual } from '../manual.ts';

/** The Makefile watches for these even if they do not exist yet. */
const USUAL_FILES = [CONFIG_FILE, CATALOG_FILE, ENTITIES_FILE];
/** The keys, in any block, that name a file to be read or a folder of them. */
const FILE_KEYS = ['Template', 'Theme', 'Stylesheets', 'InfoFile'];

/** Every file that the commands read for some sources, other than the sources themselves. */
export function supportingFiles(
  { files: { root }, sourceFolder }: Manual,
  names: readonly string[],
): string[] {
  // Faults in the sources are for make to report, so this reading has diagnostics of its own.
  const manual = new Manual({ root, sourceFolder }, new Diagnostics(), SILENT);
  const { files } = manual;
  for (const document of manual.diagnostics.attempt(() => manual.readDocuments(names)) ?? [])
    consultFigures(manual, document);
  const sources = new Set(names.map((name) => files.absolute(manual.sourcePath(name))));
  const read = [...files.consulted].filter(
    (path) => files.isFile(path) && !sources.has(path) && !isOwnLibraryFile(path),
  );
  const paths = [...USUAL_FILES, ...configuredFiles(manual), ...read].map((path) => files.relative(path));
  return [...new Set(paths)].sort(compareText);
}

function isOwnLibraryFile(path: string): boolean {
  return isInside(packagePath('lib'), path);
}

function consultFigures(manual: Manual, document: Document): void {
  for (const figure of figuresOf(document))
    for (const extension of ALL_IMAGES) readFigure(manual, document, figure, [extension]);
}

function configuredFiles({ config, files, diagnostics }: Manual): string[] {
  const blocks = config.keys().flatMap((key) => (config.isBlock(key) ? [config.block(key)] : []));
  const named = (block: Settings): string[] =>
    FILE_KEYS.flatMap((key) => diagnostics.attempt(() => block.list(key)) ?? []);
  return [config, ...blocks]
    .flatMap(named)
    .filter((path) => path !== '')
    .flatMap((path) =>
      files.isFolder(path) ? files.list(path, () => true).map((name) => join(path, name)) : [path],
    );
}
