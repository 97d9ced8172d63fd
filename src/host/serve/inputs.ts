import { realpathSync, type Stats, statSync } from 'node:fs';
import { Diagnostics } from '../../base/diagnostics.ts';
import { SILENT } from '../../base/observer.ts';
import { Files } from '../disk/files.ts';

const UNKNOWN = 'unknown';
const SOURCE_NAME = /\.(?:mldoc|adoc|md|hbs|sml|sig|fun|ml|mlb|cm)$/i;

/**
 * What a build depends on, as it was when the build began. Events from the file system only prompt a look at
 * this, so a stray event, such as one for our own output, starts no build.
 */
export class Inputs {
  private stamps = new Map<string, string>();
  private listings = new Map<string, string>();

  /** The folders in which a new source or template matters. All paths are absolute. */
  get folders(): string[] {
    return [...this.listings.keys()];
  }

  set folders(folders: readonly string[]) {
    this.listings = new Map(folders.map((path) => [path, this.listings.get(path) ?? listingOf(path)]));
  }

  /** Each input, and each file that a symbolic link among them leads to. */
  paths(): string[] {
    return [...this.stamps.keys()].flatMap((path) => [path, realPathOf(path)]);
  }

  /** Looks again, and gives what has changed since the last look. */
  refresh(): { files: string[]; folders: string[] } {
    return { files: update(this.stamps, stampOf), folders: update(this.listings, listingOf) };
  }

  /** Takes on the files that a build consulted. One that is new to us may have been saved again since `start`. */
  adopt(paths: readonly string[], start: number): void {
    this.stamps = new Map(paths.map((path) => [path, this.stamps.get(path) ?? stampOf(path, start)]));
  }
}

/** Missing or empty. */
export function isBlank(path: string): boolean {
  return !statsOf(path)?.size;
}

/** Changes when another file or folder takes the path. */
export function identityOf(path: string): string {
  const stats = statsOf(path);
  return `${stats?.ino} ${stats?.birthtimeMs}`;
}

function update(known: Map<string, string>, look: (path: string) => string): string[] {
  return [...known].flatMap(([path, old]) => {
    const now = look(path);
    known.set(path, now);
    return now === old ? [] : [path];
  });
}

function stampOf(path: string, unknownFrom = Infinity): string {
  const stats = statsOf(path);
  if (!stats) return 'missing';
  if (stats.isDirectory()) return 'folder';
  return stats.ctimeMs >= unknownFrom ? UNKNOWN : `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function listingOf(folder: string): string {
  const files = new Files(folder, SILENT);
  const enters = (path: string): boolean => !path.endsWith('node_modules') && !files.isOutputFolder(path);
  return (
    new Diagnostics().attempt(() => files.list('.', (name) => SOURCE_NAME.test(name), enters))?.join('\n') ??
    ''
  );
}
