import { join } from 'node:path';
import { SML_FILE } from '../base/code-files.ts';
import type { Diagnostics } from '../base/diagnostics.ts';
import { mapWithProgress, type Observer } from '../base/observer.ts';
import type { SourceFile } from '../base/source-file.ts';
import { compareText } from '../base/text.ts';
import type { Files } from '../host/disk/files.ts';
import { parseSml, type SmlFile } from '../syntax/sml/parse-file.ts';

/** The files named, and the SML files under the folders named: sorted, and once each. */
function smlPaths(files: Files, paths: readonly string[]): string[] {
  const found = paths.flatMap((path) =>
    files.isFolder(path)
      ? files.list(path, (name) => SML_FILE.test(name)).map((name) => join(path, name))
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
  const known = diagnostics.count('error');
  const file = parseSml(source, diagnostics);
  return diagnostics.count('error') > known ? [] : [file];
}
