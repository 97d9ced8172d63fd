import { dirname } from 'node:path';
import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Observer } from '../../base/observer.ts';
import type { Files } from '../disk/files.ts';
import { packagePath } from '../package.ts';
import type { TexSandbox } from './tex-sandbox.ts';

/** A root file to typeset. */
export interface TexJob {
  /** Its path, as `files` knows it. */
  readonly root: string;
  readonly bytes: Buffer;
  /** Where TeX runs, and so where `\input` starts from. Absolute. */
  readonly folder: string;
  /** Where the log goes if TeX fails. */
  readonly logPath: string;
  readonly files: Files;
  readonly diagnostics: Diagnostics;
  readonly observer: Observer;
}

export interface TexRun {
  readonly job: TexJob;
  readonly sandbox: TexSandbox;
  /** TeX's `\jobname`. */
  readonly name: string;
  /** Refuses the run if it has read a file that it may not. */
  readonly checkReads: () => void;
}

/** TeX reads a copy of the root file, whose own name could hold anything, or be that of a file that it reads. */
export const ROOT_COPY = 'mldoc-root.ltx';

export function searchFolders({ folder, root, files }: TexJob): string[] {
  return [...new Set([folder, dirname(files.absolute(root)), packagePath('lib', 'LaTeX')])];
}
