import { Diagnostics } from '../../base/diagnostics.ts';
import type { FileReader } from '../../base/file-reader.ts';
import type { Files } from '../../host/disk/files.ts';

/** Parses one file. It reports to `diagnostics`, and takes in any other file through `read`. */
export type Parse<T> = (diagnostics: Diagnostics, read: FileReader) => T;

export interface Parsed<T> {
  readonly value: T;
  readonly diagnostics: Diagnostics;
}

/** What a preview keeps between builds, by absolute path. Parsing is most of a build, and an edit changes one file. */
export class SourceCache {
  private readonly entries = new Map<string, Parsed<unknown>>();

  /** A file that takes in others is not kept, so that each build sees those files. */
  parsed<T>(files: Files, path: string, parse: Parse<T>): Parsed<T> {
    const key = files.absolute(path);
    const kept = files.isFile(key) && this.entries.get(key);
    if (kept) return kept as Parsed<T>;
    let standsAlone = true;
    const diagnostics = new Diagnostics();
    const value = parse(diagnostics, (other, from) => {
      standsAlone = false;
      this.entries.delete(key);
      return files.readConfined(other, from);
    });
    if (standsAlone) this.entries.set(key, { value, diagnostics });
    return { value, diagnostics };
  }

  /** Any input that is not kept may be the config or the entities, on which every source depends. */
  forget(changed: readonly string[]): void {
    for (const path of changed) if (!this.entries.delete(path)) this.entries.clear();
  }

  /** No one watches the files that a build did not consult. */
  keepOnly(consulted: ReadonlySet<string>): void {
    for (const path of this.entries.keys()) if (!consulted.has(path)) this.entries.delete(path);
  }
}
