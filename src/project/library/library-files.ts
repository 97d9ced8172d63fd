import { posix } from 'node:path';
import { BUILD_FILE, SML_FILE } from '../../base/code-files.ts';
import { Diagnostics, type Place, Refusal } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { remembered } from '../../base/once.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { isInside } from '../../host/disk/files.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import type { ModuleKind, Word } from '../../syntax/build-files/words.ts';
import type { Declaration } from '../../syntax/sml/ast.ts';
import { parseSml, type SmlFile } from '../../syntax/sml/parse-file.ts';
import type { Manual } from '../manual.ts';
import { foldersAround, isCheckout } from './checkouts.ts';
import { foreignMarks } from './places.ts';

/** A module under the name that a build file gives it. */
export interface Offer {
  readonly kind: ModuleKind;
  readonly name: string;
  readonly declaration: Declaration;
  readonly file: SmlFile;
}

/** By `moduleKey`. */
export type Offers = Map<string, Offer>;

/** The files of a library, as its build files lead to them: each is read once, and only where that is allowed. */
export class LibraryFiles {
  /** By path, in the order of loading. */
  readonly sources = new Map<string, SmlFile>();
  /** The paths of the sources, and of those that could not be read. */
  readonly listed = new Set<string>();
  readonly dependencies = new Set<SmlFile>();
  /** What a compiler must load: the sources, with the renamings between them as SML. */
  readonly steps: (SmlFile | string)[] = [];
  /** The libraries of SML/NJ that are used, besides the Basis. */
  readonly compilerLibraries: Word[] = [];
  private readonly reported = new Set<string>();
  private readonly buildFilesOpen = new Set<string>();
  private readonly allowed: readonly string[];
  private readonly ownMarks: ReadonlySet<string>;
  /** Whether each folder is another repository's. One that holds an entry is not. */
  private readonly checkouts: Map<string, boolean>;
  private inDependency = false;

  /** `folders` may be read, as may the root. `entries` are the files that the user's paths come to. */
  constructor(
    readonly manual: Manual,
    folders: readonly string[],
    entries: readonly string[],
  ) {
    this.allowed = folders.map((folder) => manual.files.realPath(folder));
    this.ownMarks = new Set(entries.flatMap(foreignMarks));
    this.checkouts = new Map(entries.flatMap(foldersAround).map((folder) => [folder, false]));
  }

  /** The path from the root of one that is written in a build file. */
  pathOf(written: string, { at }: Word): string {
    const path = written.replaceAll('\\', '/');
    const isAbsolute = /^(?:[A-Za-z]:)?\//.test(path);
    return this.manual.files.relative(isAbsolute ? path : posix.join(posix.dirname(at.source.path), path));
  }

  /** The modules of an SML file. */
  offersOf(path: string, from: Place): Offers {
    this.listed.add(path);
    const file = this.sources.get(path) ?? (this.mayRead(path, from) ? this.readSml(path) : undefined);
    const offers: Offers = new Map();
    for (const declaration of file?.declarations ?? []) {
      const { kind, name } = declaration;
      if (file) offers.set(moduleKey(kind, name.text), { kind, name: name.text, declaration, file });
    }
    return offers;
  }

  /** Nothing if the file cannot be used, which is reported. `isForeign` makes all that it names a dependency. */
  withBuildFile<T>(
    path: string,
    from: Place,
    isForeign: boolean,
    use: (source: SourceFile) => T,
  ): T | undefined {
    if (!this.mayRead(path, from)) return undefined;
    const { files, diagnostics } = this.manual;
    const open = this.buildFilesOpen;
    return diagnostics.attempt(() => {
      if (open.has(path))
        throw new Refusal('recursive-file', from, `"${path}" names itself; break the cycle`);
      if (open.size >= LIMITS.nesting)
        throw new Refusal(
          'limit-exceeded',
          from,
          `build files nest more than ${LIMITS.nesting} deep; flatten them`,
        );
      const { inDependency } = this;
      open.add(path);
      this.inDependency ||= isForeign;
      try {
        return use(files.require(path, 'correct the path', from));
      } finally {
        open.delete(path);
        this.inDependency = inDependency;
      }
    });
  }

  /** Warns once of each `subject`. */
  reportGap(subject: string, at: Place, message: string): void {
    if (!this.reported.has(subject)) this.manual.diagnostics.warning('missing-dependency', at, message);
    this.reported.add(subject);
  }

  /** A config may be untrusted, so only files of code are read from the folders that it names. */
  private isAllowed(path: string): boolean {
    const { files } = this.manual;
    if (files.isPermitted(path)) return true;
    const real = files.realPath(path);
    return (
      (SML_FILE.test(real) || BUILD_FILE.test(real)) && this.allowed.some((folder) => isInside(folder, real))
    );
  }

  private mayRead(path: string, from: Place): boolean {
    const { files, excludes } = this.manual;
    if (excludes(path)) return false;
    if (!files.isFile(path)) {
      const [foreign] = foreignMarks(path).filter((mark) => !this.ownMarks.has(mark));
      const remedy = foreign
        ? 'fetch it'
        : `${BUILD_FILE.test(path) ? 'fetch' : 'generate'} it, or correct the path`;
      // The sources in one missing folder are one missing dependency.
      const folder = SML_FILE.test(path)
        ? foldersAround(path).find((each) => !files.isFolder(each))
        : undefined;
      this.reportGap(
        foreign ?? folder ?? path,
        from,
        `there is no file "${path}", so its modules are unknown; ${remedy}`,
      );
    } else if (!this.isAllowed(path)) {
      const remedy = 'name its folder with --from, or pass --allow-outside if you trust this library';
      this.reportGap(path, from, `"${path}" is outside the root, so it is not read; ${remedy}`);
    } else {
      return true;
    }
    return false;
  }

  private isForeign(path: string): boolean {
    const isOthers = (folder: string): boolean =>
      remembered(this.checkouts, folder, () => isCheckout(this.manual, folder));
    return foldersAround(path).some(isOthers) || foreignMarks(path).some((mark) => !this.ownMarks.has(mark));
  }

  /** A fault in one file is a warning, since the rest can be built. Those of a dependency are not the author's. */
  private readSml(path: string): SmlFile | undefined {
    const { manual } = this;
    const faults = new Diagnostics();
    const parse = (diagnostics: Diagnostics): SmlFile | undefined =>
      diagnostics.attempt(() => parseSml(manual.files.require(path, 'correct the path'), diagnostics));
    const file = manual.parsed(path, parse, faults);
    const isDependency = this.inDependency || this.isForeign(path);
    if (!isDependency)
      for (const fault of faults.all) manual.diagnostics.add({ ...fault, severity: 'warning' });
    if (!file) return undefined;
    this.sources.set(path, file);
    this.steps.push(file);
    if (isDependency) this.dependencies.add(file);
    return file;
  }
}
