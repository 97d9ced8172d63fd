import { lstatSync, mkdirSync, readFileSync, realpathSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { type Place, Refusal } from '../../base/diagnostics.ts';
import type { Observer } from '../../base/observer.ts';
import { compareText } from '../../base/text.ts';
import { type FileContent, writeAtomically } from './atomic-write.ts';
import { type Files, isInside } from './files.ts';
import { errorCode, guarded } from './system-errors.ts';

/** make decides by time stamps, so the classic commands `always` write; a build writes only what has `changed`. */
export type WritePolicy = 'always' | 'changed';

/** A folder that we write into, and never outside. */
export class OutputFolder {
  readonly absolute: string;
  /** The size in bytes of each file that this run is responsible for. */
  private readonly sizes = new Map<string, number>();
  private readonly preparedFolders = new Set<string>();

  constructor(
    readonly path: string,
    private readonly policy: WritePolicy,
    private readonly files: Files,
    private readonly observer: Observer,
  ) {
    this.absolute = files.absolute(path);
  }

  /** `name` is relative to the folder. `from` is what named the file, if the user's text did. */
  write(name: string, content: FileContent, options: { policy?: WritePolicy; from?: Place } = {}): void {
    const shown = this.files.relative(join(this.path, name));
    const absolute = resolve(this.absolute, name);
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    const stays = !name.includes('\0') && absolute !== this.absolute && isInside(this.absolute, absolute);
    if (!stays || !guarded('write', shown, shown, () => this.prepare(dirname(absolute)))) {
      const message = `"${name}" would be written outside ${this.path}; use a path that stays inside it`;
      throw new Refusal('outside-output', options.from ?? shown, message);
    }
    this.sizes.set(posix.normalize(name), bytes.length);
    if (
      (options.policy ?? this.policy) === 'changed' &&
      guarded('read', shown, shown, () => holds(absolute, bytes))
    )
      return;
    this.observer.trace(`write ${shown}`);
    writeAtomically(absolute, shown, bytes);
  }

  /**
   * Records what this build wrote, and removes what only the last one did. A file whose size has changed is no
   * longer ours. Unless the build is `complete`, a missing output may be a failure, so it is kept.
   */
  reconcile(target: string, complete: boolean): void {
    const name = `.mldoc-${target}`;
    const sizes = new Map(this.sizes);
    for (const line of this.files.read(join(this.path, name), this.path)?.text.split('\n') ?? []) {
      const [, size, old] = /^(\d+) (.+)$/.exec(line) ?? [];
      if (old === undefined || sizes.has(old)) continue;
      if (complete) guarded('write', old, this.path, () => this.remove(old, Number(size)));
      else sizes.set(old, Number(size));
    }
    const names = [...sizes.keys()].filter((file) => !file.includes('\n')).sort(compareText);
    this.write(name, names.map((file) => `${sizes.get(file)} ${file}\n`).join(''));
  }

  /** Makes a folder, unless a symbolic link on the way to it leads out of ours. */
  private prepare(folder: string): boolean {
    if (this.preparedFolders.has(folder)) return true;
    if (folder !== this.absolute && !this.prepare(dirname(folder))) return false;
    mkdirSync(folder, { recursive: true });
    if (!this.contains(folder)) return false;
    this.preparedFolders.add(folder);
    return true;
  }

  private contains(folder: string): boolean {
    return isInside(realpathSync.native(this.absolute), realpathSync.native(folder));
  }

  private remove(name: string, size: number): void {
    const path = join(this.path, name);
    const absolute = this.files.absolute(path);
    if (!this.files.isFile(path) || lstatSync(absolute).size !== size || !this.contains(dirname(absolute)))
      return;
    this.observer.trace(`remove ${path}`);
    rmSync(absolute);
    for (let folder = dirname(absolute); folder !== this.absolute && removeIfEmpty(folder); )
      folder = dirname(folder);
  }
}

function holds(absolute: string, bytes: Uint8Array): boolean {
  const stats = lstatSync(absolute, { throwIfNoEntry: false });
  return stats?.isFile() === true && stats.size === bytes.length && readFileSync(absolute).equals(bytes);
}

function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch (thrown) {
    if (errorCode(thrown) === undefined) throw thrown;
    return false;
  }
}
