import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { SILENT } from '../base/observer.ts';
import { writeNamedFile } from '../host/disk/atomic-write.ts';
import { Files } from '../host/disk/files.ts';
import { guarded } from '../host/disk/system-errors.ts';
import { packagePath } from '../host/package.ts';
import { isSourcePath, SOURCE_FOLDER } from './layout.ts';

const STARTER = 'lib/starter';

/**
 * Copies the starter manual into `root`, and gives the paths of the files that it made. A file that exists is
 * kept: the starter's pages work with any config and entities. A manual that has pages is left as it is.
 */
export function initManual(root: string): string[] {
  const files = new Files(root, SILENT);
  if (files.isFolder(SOURCE_FOLDER) && files.list(SOURCE_FOLDER, isSourcePath).length > 0) return [];
  const missing = new Files(packagePath(STARTER), SILENT)
    .list('.', () => true)
    .filter((path) => !isTaken(files, path));
  for (const path of missing)
    writeNamedFile(files.absolute(path), path, files.requirePackaged(STARTER, path).text);
  return missing.map((path) => join(root, path));
}

/** A symbolic link takes a name even if it leads nowhere. */
function isTaken(files: Files, path: string): boolean {
  const stats = guarded('write', path, path, () =>
    lstatSync(files.absolute(path), { throwIfNoEntry: false }),
  );
  return stats !== undefined;
}
