import { closeSync, constants, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Files } from './files.ts';

/** A file that a build wrote, by its name in the output folder, and its size in bytes. */
export type Written = readonly [name: string, size: number];

const JOURNAL = '.mldoc-unfinished';
const APPEND = constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND | constants.O_NOFOLLOW;

/** Lists each file before a build writes it. Only a build that dies leaves it, for the next to clear up after. */
export class Journal {
  private readonly path: string;
  /** What builds that did not finish were writing. */
  readonly unfinished: readonly Written[];
  private descriptor: number | undefined;

  /** `folder` is absolute. */
  constructor(folder: string, files: Files) {
    this.path = join(folder, JOURNAL);
    this.unfinished = readList(this.path, files);
  }

  add(written: Written): void {
    if (this.descriptor === undefined) {
      this.descriptor = openSync(this.path, APPEND);
      // A preview lives on after a build that fails, and must not run out of descriptors.
      queueMicrotask(() => this.close());
    }
    writeSync(this.descriptor, formatList([written]));
  }

  remove(): void {
    this.close();
    rmSync(this.path, { force: true });
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

/** The journal and the record of a finished build both have a line `SIZE NAME` for each file. */
export function formatList(list: readonly Written[]): string {
  return list.map(([name, size]) => (name.includes('\n') ? '' : `${size} ${name}\n`)).join('');
}

export function readList(path: string, files: Files): Written[] {
  const lines =
    files
      .bytes(path)
      ?.toString()
      .matchAll(/^(\d+) (.+)$/gm) ?? [];
  return Array.from(lines, ([, size, name = '']) => [name, Number(size)]);
}
