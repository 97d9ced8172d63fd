import { existsSync, lstatSync, mkdirSync, realpathSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, posix, resolve, sep } from 'node:path';
import { type Diagnostics, type Place, Refusal } from '../../base/diagnostics.ts';
import type { Observer } from '../../base/observer.ts';
import { once } from '../../base/once.ts';
import { withSlashes } from '../../base/paths.ts';
import { compareText } from '../../base/text.ts';
import { removeDeadTemporaries, writeAtomically } from './atomic-write.ts';
import { type FileContent, holds } from './content.ts';
import { type Files, isInside } from './files.ts';
import { formatList, Journal, readList, type Written } from './journal.ts';
import { foldName, isSameFile, respell } from './letter-case.ts';
import { isAuthorsFile, isExtractedAgain } from './ownership.ts';
import { errorCode, guarded } from './system-errors.ts';

/** make decides by time stamps, so the classic commands `always` write; a build writes only what has `changed`. */
export type WritePolicy = 'always' | 'changed';

/** A folder that this run has `made` holds nothing to compare with. A link may lead `outside`. */
type FolderState = 'made' | 'found' | 'outside';

/** A folder that we write into, never outside it and never over an author's file. */
export class OutputFolder {
  readonly absolute: string;
  /** How the paths of its files begin: the absolute ones, and those in messages. */
  private readonly prefix: string;
  private readonly shownPrefix: string;
  /** The size in bytes of each file that this run is responsible for. */
  private readonly sizes = new Map<string, number>();
  private readonly folders = new Map<string, FolderState>();
  private readonly journal: Journal | undefined;
  /** A copy of a figure waits if it would replace a file, which a later page may show as a figure of its own. */
  private readonly waiting = new Map<string, () => void>();

  constructor(
    readonly path: string,
    private readonly policy: WritePolicy,
    private readonly files: Files,
    private readonly observer: Observer,
    private readonly diagnostics: Diagnostics,
  ) {
    this.absolute = files.absolute(path);
    this.prefix = join(this.absolute, sep);
    this.shownPrefix = `${files.relative(path)}/`.replace(/^\.\/$/, '');
    this.journal = policy === 'changed' ? new Journal(this.absolute, files) : undefined;
  }

  /** `name` is relative to the folder. `from` is what named the file, if the user's text did. */
  write(name: string, content: FileContent, options: { policy?: WritePolicy; from?: Place } = {}): void {
    const absolute = resolve(this.absolute, name);
    const stays = !name.includes('\0') && absolute.startsWith(this.prefix) && absolute !== this.absolute;
    const plainName = this.nameOf(absolute);
    const shown = stays ? this.shownPrefix + plainName : this.files.relative(absolute);
    const folder = stays ? guarded('write', shown, shown, () => this.prepare(dirname(absolute))) : 'outside';
    if (folder === 'outside') {
      const message = `"${name}" would be written outside ${this.path}; use a path that stays inside it`;
      throw new Refusal('outside-output', options.from ?? shown, message);
    }
    const size = Buffer.byteLength(content);
    const mayExist = folder === 'found' || this.sizes.has(plainName);
    const isOnDisk = once(() => holds(absolute, content, size));
    const isSame = (): boolean => mayExist && isOnDisk();
    const save = (): void => {
      if (
        mayExist &&
        isAuthorsFile(absolute, this.files) &&
        !isExtractedAgain(absolute, content, this.files)
      ) {
        const message =
          'an output would replace this file of yours, and so is left out; choose another output folder, or move the file';
        if (!isSame()) this.diagnostics.error('would-overwrite', shown, message);
        return;
      }
      this.sizes.set(plainName, size);
      if ((options.policy ?? this.policy) === 'changed' && isSame()) return;
      this.observer.trace(`write ${shown}`);
      guarded('write', shown, shown, () => this.journal?.add([plainName, size]));
      writeAtomically(absolute, shown, content);
    };
    const waits = this.journal && typeof content !== 'string' && existsSync(absolute);
    if (waits && !isOnDisk()) this.waiting.set(plainName, save);
    else save();
  }

  /**
   * Records what this build wrote, and removes what only earlier ones did. A file whose size has changed is no
   * longer ours. Unless the build is `complete`, a missing output may be a failure, so it is kept.
   */
  reconcile(target: string, complete: boolean): void {
    for (const save of this.waiting.values()) save();
    const record = `.mldoc-${target}`;
    const unfinished = this.journal?.unfinished ?? [];
    const earlier = [...readList(join(this.path, record), this.files), ...unfinished];
    const stale = earlier.filter(([name]) => name !== record && !this.sizes.has(name));
    guarded('write', this.path, this.path, () => {
      const gone = this.withoutRespelled(stale).filter((written) => this.isStillOurs(written));
      if (complete) for (const [name] of gone) this.remove(name);
      this.sweep(unfinished);
      const list = new Map([...this.sizes, ...(complete ? [] : gone)]);
      this.write(record, formatList([...list].sort(([a], [b]) => compareText(a, b))));
      this.journal?.remove();
    });
  }

  private nameOf(absolute: string): string {
    return withSlashes(absolute.slice(this.prefix.length));
  }

  private prepare(folder: string): FolderState {
    const state = this.folders.get(folder) ?? this.make(folder);
    this.folders.set(folder, state);
    return state;
  }

  private make(folder: string): FolderState {
    if (folder !== this.absolute) {
      if (this.prepare(dirname(folder)) === 'outside') return 'outside';
      const stats = lstatSync(folder, { throwIfNoEntry: false });
      if (stats?.isSymbolicLink()) return this.contains(folder) ? 'found' : 'outside';
      if (!stats) this.journal?.add([`${this.nameOf(folder)}/.`, 0]);
    }
    return mkdirSync(folder, { recursive: true }) === undefined ? 'found' : 'made';
  }

  private contains(folder: string): boolean {
    return (
      this.files.isFolder(folder) && isInside(realpathSync.native(this.absolute), realpathSync.native(folder))
    );
  }

  /** Where the disk ignores case, an old name may be that of a file just written, which then takes its new one. */
  private withoutRespelled(stale: readonly Written[]): readonly Written[] {
    if (stale.length === 0) return stale;
    const current = new Map([...this.sizes.keys()].map((name) => [foldName(name), name]));
    return stale.filter(([old]) => {
      const name = current.get(foldName(old));
      if (name === undefined || !isSameFile(this.prefix + old, this.prefix + name)) return true;
      respell(this.absolute, old, name);
      return false;
    });
  }

  private isStillOurs([name, size]: Written): boolean {
    const absolute = join(this.absolute, name);
    return (
      this.files.isFile(absolute) &&
      lstatSync(absolute).size === size &&
      this.contains(dirname(absolute)) &&
      !isAuthorsFile(absolute, this.files)
    );
  }

  private remove(name: string): void {
    const absolute = join(this.absolute, name);
    this.observer.trace(`remove ${this.shownPrefix}${name}`);
    rmSync(absolute, { force: true });
    this.prune(dirname(absolute));
  }

  /** Clears away the half-written files and the empty folders of builds that died. */
  private sweep(unfinished: readonly Written[]): void {
    for (const folder of new Set(unfinished.map(([name]) => join(this.absolute, posix.dirname(name))))) {
      if (!this.contains(folder)) continue;
      removeDeadTemporaries(folder);
      this.prune(folder);
    }
  }

  /** Removes a folder if it is empty, and so on upwards. */
  private prune(folder: string): void {
    try {
      for (let empty = folder; empty.startsWith(this.prefix); empty = dirname(empty)) rmdirSync(empty);
    } catch (thrown) {
      if (errorCode(thrown) === undefined) throw thrown;
    }
  }
}
