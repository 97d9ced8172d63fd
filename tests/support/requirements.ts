import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

// A test that lacks what it needs skips, visibly. With MLDOC_NO_SKIP set, as in CI, it fails instead.
function required(what, found) {
  if (!found && process.env.MLDOC_NO_SKIP) throw new Error(`${what} is missing, and MLDOC_NO_SKIP is set`);
  return found;
}

/** The path of a program on PATH. */
export function program(name) {
  const paths = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
  return required(name, paths.find(existsSync));
}

/** A path under MLDOC_CORPUS, the folder of real manuals. */
export function corpus(...parts) {
  const path = process.env.MLDOC_CORPUS && join(process.env.MLDOC_CORPUS, ...parts);
  return required(`MLDOC_CORPUS/${parts.join('/')}`, path && existsSync(path) ? path : undefined);
}

export const REAL_MANUALS = ['forlan', 'smlnj-lib'];
