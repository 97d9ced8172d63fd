import { join } from 'node:path';
import { parseSml, type SmlFile } from '../sml/parse-file.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { SourceFile } from '../source/source-file.ts';
import { compareText } from '../source/text.ts';
import type { Files } from './disk/files.ts';
import { mapWithProgress, type Observer } from './observer.ts';

const SML_EXTENSION = /\.(?:sig|sml|fun|ML)$/;

/** The files named, and the SML files under the folders named: sorted, and once each. */
function smlPaths(files: Files, paths: readonly string[]): string[] {
  const found = paths.flatMap((path) =>
    files.isFolder(path)
      ? files.list(path, (name) => SML_EXTENSION.test(name)).map((name) => join(path, name))
      : [path],
  );
  return [...new Set(found.map((path) => files.relative(path)))].sort(compareText);
}

/** A file with an error is reported and left out, since its signatures would be incomplete. */
export function readSmlFiles(
  files: Files,
  paths: readonly string[],
  diagnostics: Diagnostics,
  observer: Observer,
): SmlFile[] {
  return mapWithProgress(observer, 'Reading', smlPaths(files, paths), (path) => {
    const source = diagnostics.attempt(() => files.require(path, 'name an SML file or a folder'));
    return source ? parseSound(source, diagnostics) : [];
  }).flat();
}

export function parseSound(source: SourceFile, diagnostics: Diagnostics): SmlFile[] {
  const known = diagnostics.all.length;
  const file = parseSml(source, diagnostics);
  return diagnostics.all.length > known ? [] : [file];
}
