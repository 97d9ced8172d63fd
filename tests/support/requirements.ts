import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

// A test that lacks what it needs skips, visibly. With MLDOC_NO_SKIP set, as in CI, it fails instead.
function required(what, found) {
  if (!found && process.env.MLDOC_NO_SKIP) throw new Error(`${what} is missing, and MLDOC_NO_SKIP is set`);
  return found;
}

/** Debian's SML/NJ is a 32-bit program, which some kernels install and cannot run. */
function starts(name, path) {
  return name !== 'sml' || spawnSync(path, { input: '', encoding: 'utf8' }).stdout?.includes('Standard ML');
}

const programs = new Map();

/** The path of a program on PATH that works. */
export function program(name) {
  if (!programs.has(name)) {
    const paths = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
    const path = paths.flatMap((each) => [each, `${each}.exe`]).find(existsSync);
    programs.set(name, path && starts(name, path) ? path : undefined);
  }
  return required(name, programs.get(name));
}

/** A path under MLDOC_CORPUS, the folder of real manuals. They belong to others, so no run has to have them. */
export function corpus(...parts) {
  if (!process.env.MLDOC_CORPUS) return undefined;
  const path = join(process.env.MLDOC_CORPUS, ...parts);
  return required(`MLDOC_CORPUS/${parts.join('/')}`, existsSync(path) ? path : undefined);
}

export const REAL_MANUALS = ['forlan', 'smlnj-lib'];
