import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file and the bundles in dist/node are all two folders below the package's root.
const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The absolute path of a file that we ship, such as `lib/ml-doc.dtd`. */
export function packagePath(...parts: string[]): string {
  return join(PACKAGE_ROOT, ...parts);
}
