import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { writeNamedFile } from './disk/atomic-write.ts';
import { Files } from './disk/files.ts';
import { guarded } from './disk/system-errors.ts';
import { SILENT } from './observer.ts';
import { packagePath } from './package.ts';

const SOURCE_FOLDER = 'ML-Doc';

/**
 * Copies the starter manual into `root`, and gives the paths of the files that it made. A file that exists is
 * kept, and the starter's pages need neither of the others. A manual that has pages is left as it is.
 */
export function initManual(root: string): string[] {
  const files = new Files(root, SILENT);
  if (
    files.isFolder(SOURCE_FOLDER) &&
    files.list(SOURCE_FOLDER, (name) => name.endsWith('.mldoc')).length > 0
  )
    return [];
  const starter = new Files(packagePath('lib/starter'), SILENT);
  const missing = starter.list('.', () => true).filter((path) => !isTaken(files, path));
  for (const path of missing)
    writeNamedFile(files.absolute(path), path, starter.require(path, 'install ml-doc-tools again').text);
  return missing.map((path) => join(root, path));
}

/** A symbolic link takes a name even if it leads nowhere. */
function isTaken(files: Files, path: string): boolean {
  const stats = guarded('write', path, path, () =>
    lstatSync(files.absolute(path), { throwIfNoEntry: false }),
  );
  return stats !== undefined;
}
