import { type Diagnostic, Diagnostics } from '../../base/diagnostics.ts';
import type { FileReader } from '../../base/file-reader.ts';
import { mapWithProgress, type Observer } from '../../base/observer.ts';
import type { Document } from '../../document/document.ts';
import { Manual, type ManualOptions } from '../manual.ts';

interface Parsed {
  readonly document?: Document;
  readonly diagnostics: readonly Diagnostic[];
}

/** Parsed sources by absolute path. Parsing is most of a build, and an edit changes one source. */
export class DocumentCache extends Map<string, Parsed> {
  /** Any other input may be the config or the entities, on which every source depends. */
  forget(changed: readonly string[]): void {
    for (const path of changed) if (!this.delete(path)) this.clear();
  }

  /** No one watches the files that a build did not consult. */
  keepOnly(consulted: ReadonlySet<string>): void {
    for (const path of this.keys()) if (!consulted.has(path)) this.delete(path);
  }
}

/** A manual that parses only the sources that its cache lacks. */
export class CachedManual extends Manual {
  constructor(
    options: ManualOptions,
    diagnostics: Diagnostics,
    observer: Observer,
    private readonly cache: DocumentCache,
  ) {
    super(options, diagnostics, observer);
  }

  override readDocuments(names: readonly string[]): Document[] {
    // Each build must still consult the entities and every source, or they would go unwatched.
    void this.dtd;
    return mapWithProgress(this.observer, 'Reading', names, (name) => {
      const path = this.files.absolute(this.sourcePath(name));
      const cached = this.files.isFile(path) ? this.cache.get(path) : undefined;
      const { document, diagnostics } = cached ?? this.parse(name, path);
      for (const diagnostic of diagnostics) this.diagnostics.add(diagnostic);
      return document ?? [];
    }).flat();
  }

  /** A source that takes in other files is not kept, so that each build sees those files. */
  private parse(name: string, path: string): Parsed {
    let standsAlone = true;
    const read: FileReader = (entity, from) => {
      standsAlone = false;
      return this.files.readConfined(entity, from);
    };
    const diagnostics = new Diagnostics();
    const parsed = { document: this.readDocument(name, diagnostics, read), diagnostics: diagnostics.all };
    if (standsAlone) this.cache.set(path, parsed);
    return parsed;
  }
}
