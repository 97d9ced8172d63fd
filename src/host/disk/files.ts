import { lstatSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isCodeFile } from '../../base/code-files.ts';
import { type Diagnostics, type Place, Refusal } from '../../base/diagnostics.ts';
import { decodeSource } from '../../base/encoding.ts';
import type { FileReader } from '../../base/file-reader.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Observer } from '../../base/observer.ts';
import { withSlashes } from '../../base/paths.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { compareText } from '../../base/text.ts';
import { packagePath } from '../package.ts';
import { isMarked } from './ownership.ts';
import { errorCode, guarded } from './system-errors.ts';

/** Reads files for a manual. Paths are relative to its root, or absolute. */
export class Files {
  readonly root: string;
  /** The real paths of the folders that the command line names, which may be read like the root. */
  private readonly permitted: string[] = [];
  /** The real paths of the files that were read as text, or that a source names. */
  private readonly sources = new Set<string>();

  /** `consulted` collects the absolute path of each file that is read or looked for. `diagnostics` hears of bad characters. */
  constructor(
    root: string,
    private readonly observer: Observer,
    private readonly allowOutside = false,
    readonly consulted = new Set<string>(),
    private readonly diagnostics?: Diagnostics,
  ) {
    this.root = resolve(root);
  }

  absolute(path: string): string {
    return resolve(this.root, path);
  }

  /** The form that diagnostics and outputs use: relative to the root, with `/`. */
  relative(path: string): string {
    return withSlashes(relative(this.root, this.absolute(path))) || '.';
  }

  isFile(path: string): boolean {
    this.consulted.add(this.absolute(path));
    return this.stat(path)?.isFile() ?? false;
  }

  isFolder(path: string): boolean {
    return this.stat(path)?.isDirectory() ?? false;
  }

  /** Nothing if there is no such file. Devices and pipes count as missing, since reading one could hang. */
  bytes(path: string, from: Place = this.relative(path)): Buffer | undefined {
    const absolute = this.absolute(path);
    this.consulted.add(absolute);
    const stats = this.stat(path, from);
    if (!stats?.isFile()) return undefined;
    if (stats.size > LIMITS.fileBytes) {
      throw new Refusal(
        'limit-exceeded',
        from,
        `"${path}" is larger than ${LIMITS.fileBytes >> 20} MB; split it`,
      );
    }
    this.observer.trace(`read ${path}`);
    // The files of /proc claim to be empty, and a message about one could show a secret.
    return stats.size === 0 ? Buffer.alloc(0) : guarded('read', path, from, () => readFileSync(absolute));
  }

  readonly read: FileReader = (path, from) => {
    const bytes = this.bytes(path, from);
    if (bytes) this.sources.add(this.realPath(path));
    return bytes && decodeSource(this.relative(path), bytes, this.diagnostics);
  };

  /** For a file that a source names, whose content would reach the output. */
  readonly readConfined: FileReader = (path, from) => {
    this.confine(path, from);
    return this.read(path, from);
  };

  /** For a file that must exist. */
  require(path: string, remedy: string, from: Place = this.relative(path)): SourceFile {
    const source = this.read(path, from);
    if (source) return source;
    const subject = from === this.relative(path) ? 'such file' : `file "${path}"`;
    throw new Refusal('missing-file', from, `there is no ${subject}; ${remedy}`);
  }

  /** For a file that we ship, by its path in the package. */
  requirePackaged(...parts: string[]): SourceFile {
    return this.require(packagePath(...parts), 'install ml-doc-tools again');
  }

  requireRoot(): void {
    if (!this.isFolder('.'))
      throw new Refusal('missing-file', '.', 'there is no such folder; name the root of a manual');
  }

  permit(folder: string): void {
    this.permitted.push(this.realPath(folder));
  }

  /** The file exists. */
  isPermitted(path: string): boolean {
    if (this.allowOutside) return true;
    const real = this.realPath(path);
    return [this.realPath('.'), ...this.permitted].some((folder) => isInside(folder, real));
  }

  realPath(path: string): string {
    return guarded('read', path, path, () => realpathSync.native(this.absolute(path)));
  }

  isSource(path: string): boolean {
    return !!this.stat(path) && this.sources.has(this.realPath(path));
  }

  /** A build leaves a record in each folder that it writes, or its journal if it dies. An author may share the folder. */
  isOutputFolder(folder: string): boolean {
    const has = (target: string): boolean => !!this.stat(join(folder, `.mldoc-${target}`));
    if (!['html', 'markdown', 'sigs', 'unfinished'].some(has)) return false;
    const staysInside = (path: string): boolean =>
      isInside(this.realPath(folder), this.realPath(join(folder, path)));
    const inside = this.list(folder, (name) => name.endsWith('.md') || isCodeFile(name), staysInside);
    return inside.every((path) => isMarked(join(folder, path), this));
  }

  /** Refuses a file that exists outside the root, whether `..` or a symbolic link leads there. */
  confine(path: string, from: Place): void {
    if (!this.isFile(path)) return;
    this.sources.add(this.realPath(path));
    if (this.isPermitted(path)) return;
    const message = `"${path}" is outside the manual's root; move it inside, or pass --allow-outside if you trust this manual`;
    throw new Refusal('outside-root', from, message);
  }

  /** A symbolic link may lead out of the root to a file of its own kind, and to no other. */
  confineUnless(extension: string, path: string): void {
    if (path.endsWith(extension) && !this.stat(path, path, lstatSync)?.isSymbolicLink()) return;
    if (this.isFile(path) && !this.realPath(path).endsWith(extension)) this.confine(path, path);
  }

  /** The files under a folder, relative to it and sorted. It follows symbolic links, and skips hidden names. */
  list(
    folder: string,
    accepts: (name: string) => boolean,
    enters = (_folder: string): boolean => true,
  ): string[] {
    const found: string[] = [];
    const visited = new Set<string>();
    const folders = [''];
    // Linked folders come last, so that a folder that is reached twice goes by its real name.
    const linkedFolders: string[] = [];
    for (let prefix = folders.pop(); prefix !== undefined; prefix = folders.pop() ?? linkedFolders.shift()) {
      const path = join(folder, prefix);
      const real = this.realPath(path);
      if (visited.has(real)) continue;
      visited.add(real);
      const entries = guarded('read', path, path, () => readdirSync(real, { withFileTypes: true }));
      for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
        if (entry.name.startsWith('.')) continue;
        const kind = entry.isSymbolicLink() ? this.stat(join(path, entry.name)) : entry;
        if (kind?.isFile() && accepts(entry.name)) found.push(prefix + entry.name);
        else if (kind?.isDirectory() && enters(prefix + entry.name))
          (kind === entry ? folders : linkedFolders).push(`${prefix}${entry.name}/`);
      }
    }
    return found.sort(compareText);
  }

  private stat(path: string, from: Place = path, look = statSync): Stats | undefined {
    if (path.includes('\0')) return undefined;
    return guarded('read', path, from, () => {
      try {
        return look(this.absolute(path), { throwIfNoEntry: false });
      } catch (thrown) {
        if (['ENOTDIR', 'ENAMETOOLONG', 'ELOOP'].includes(errorCode(thrown) ?? '')) return undefined;
        throw thrown;
      }
    });
  }
}

/** Both paths are absolute. A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}
