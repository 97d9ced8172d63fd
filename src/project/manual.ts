import { realpathSync } from 'node:fs';
import { basename, dirname, extname, join, posix } from 'node:path';
import { type Diagnostics, Refusal } from '../base/diagnostics.ts';
import { mapWithProgress, type Observer } from '../base/observer.ts';
import { withSlashes } from '../base/paths.ts';
import type { SourceFile } from '../base/source-file.ts';
import { didYouMean } from '../base/suggest.ts';
import { compareText } from '../base/text.ts';
import type { CompilerName } from '../config/check-settings.ts';
import { reportUnknownKeys } from '../config/keys.ts';
import { librarySettings } from '../config/library-settings.ts';
import { withOutputsIn } from '../config/output-folders.ts';
import { Settings } from '../config/settings.ts';
import type { Document } from '../document/document.ts';
import { Files, isInside } from '../host/disk/files.ts';
import { OutputFolder, type WritePolicy } from '../host/disk/output-folder.ts';
import { isOurMarkdown } from '../host/disk/ownership.ts';
import { buildDocument } from '../read/mldoc/document.ts';
import { parseConfig } from '../syntax/config/parse.ts';
import { type Dtd, parseDocument } from '../syntax/sgml/index.ts';
import { loadManualDtd } from './dtd.ts';
import { exclusionTest } from './exclusions.ts';
import {
  CONFIG_FILE,
  isSourcePath,
  PAGE_EXTENSIONS,
  type PageExtension,
  SOURCE_EXTENSION,
  SOURCE_FOLDER,
} from './layout.ts';
import type { Parse, SourceCache } from './sources/cache.ts';

export interface ManualOptions {
  readonly root: string;
  readonly configFile?: string;
  readonly sourceFolder?: string;
  /** Build files, SML files and folders, absolute or from the root. They replace `Library { From }`. */
  readonly from?: readonly string[];
  /** Globs, besides those of `Library { Exclude }`. */
  readonly exclude?: readonly string[];
  /** The folder of all outputs, absolute or from the root. */
  readonly out?: string;
  /** The config block of the command that is running, which may set `MLDocDir` and `Catalog` for itself. */
  readonly tool?: string;
  /** Lets file entities and figures lie outside the root. */
  readonly allowOutside?: boolean;
  /** For a compiler, which needs all the code and may read anything: no file is outside or excluded. */
  readonly readsAll?: boolean;
  /** Asks a compiler for the types that the code does not state. */
  readonly infersTypes?: boolean;
  /** Replaces `Check { Compiler }`. */
  readonly compiler?: CompilerName;
  readonly debug?: boolean;
  /** Collects the absolute path of each file that is read or looked for. */
  readonly consulted?: Set<string>;
  readonly cache?: SourceCache;
}

/** A manual on the disk: its configuration, and its sources by name (`Util/atom`). */
export class Manual {
  readonly files: Files;
  readonly config: Settings;
  readonly sourceFolder: string;
  readonly observer: Observer;
  /** What the user leaves out, and the Markdown that an earlier build wrote. */
  readonly excludes: (path: string) => boolean;
  private readonly toolConfig: Settings;
  private loadedDtd: Dtd | undefined;

  constructor(
    readonly options: ManualOptions,
    readonly diagnostics: Diagnostics,
    observer: Observer,
  ) {
    let debug = options.debug ?? false;
    this.observer = { ...observer, trace: (text) => debug && observer.trace(text) };
    this.files = new Files(
      options.root,
      this.observer,
      options.allowOutside || options.readsAll,
      options.consulted,
      diagnostics,
    );
    this.files.requireRoot();
    const config = readConfig(this.files, options.configFile);
    reportUnknownKeys(config, diagnostics);
    this.config =
      options.out === undefined ? config : withOutputsIn(this.files.relative(options.out), config);
    const globs = [...librarySettings(config).exclude, ...(options.exclude ?? [])];
    const isNamed = exclusionTest(options.readsAll ? [] : globs, this.files);
    this.excludes = (path) => isNamed(path) || isOurMarkdown(path, this.files);
    this.toolConfig = this.config.block(options.tool ?? '');
    debug ||= this.toolConfig.flag('Debug') ?? this.config.flag('Debug') ?? false;
    // ML-Doc 2 lets its default hide a top-level MLDocDir. We do too, as long as the default folder exists.
    const fallback = this.files.isFolder(SOURCE_FOLDER) ? undefined : this.config.text('MLDocDir');
    this.sourceFolder = this.files.relative(
      options.sourceFolder ?? this.toolConfig.text('MLDocDir') ?? fallback ?? SOURCE_FOLDER,
    );
  }

  get dtd(): Dtd {
    this.loadedDtd ??= loadManualDtd(
      this.toolConfig.text('Catalog') ?? this.config.text('Catalog'),
      this.files,
      this.diagnostics,
    );
    return this.loadedDtd;
  }

  /** Every source, sorted. */
  sourceNames(): string[] {
    const { files, sourceFolder } = this;
    const paths = files.isFolder(sourceFolder) ? files.list(sourceFolder, isSourcePath) : [];
    if (paths.length > 0)
      return paths.map((path) => path.slice(0, -SOURCE_EXTENSION.length)).sort(compareText);
    const message = `there is no ${SOURCE_EXTENSION} file here; name the root of a manual, or start one with "mldoc init"`;
    throw new Refusal('missing-file', sourceFolder, message);
  }

  sourcePath(name: string): string {
    return join(this.sourceFolder, name + SOURCE_EXTENSION);
  }

  hasSource(name: string): boolean {
    return this.findSource(name) !== undefined;
  }

  /** The file of a page in any syntax. */
  findSource(name: string): string | undefined {
    const { files, sourceFolder } = this;
    const stem = posix.join(sourceFolder, name);
    if (!isInside(files.absolute(sourceFolder), files.absolute(stem))) return undefined;
    return PAGE_EXTENSIONS.map((extension) => stem + extension).find(
      (path) => files.isFile(path) && !this.excludes(path),
    );
  }

  /** The source that a path on the command line means, with or without its extension. */
  nameOf(path: string, extension: PageExtension = SOURCE_EXTENSION): string {
    const { files } = this;
    const file = files.absolute(path.endsWith(extension) ? path : path + extension);
    if (!files.isFile(file)) {
      const siblings = files.isFolder(dirname(file)) ? files.list(dirname(file), () => true) : [];
      const advice = didYouMean(basename(file), siblings, 'correct the path');
      throw new Refusal('missing-file', files.relative(file), `there is no such source${advice}`);
    }
    const folder = files.absolute(this.sourceFolder);
    const real = (absolute: string): string =>
      files.isFolder(absolute) || files.isFile(absolute) ? realpathSync.native(absolute) : absolute;
    const readings = [
      [folder, file],
      [real(folder), join(real(dirname(file)), basename(file))],
      [real(folder), real(file)],
    ] as const;
    const inside = readings.find(([outer, inner]) => isInside(outer, inner) && inner.endsWith(extension));
    if (inside) return withSlashes(inside[1].slice(inside[0].length + 1, -extension.length));
    throw new Refusal(
      'outside-sources',
      files.relative(file),
      `this is not under ${this.sourceFolder}; move it there, or pass -mldoc FOLDER`,
    );
  }

  /** The sources that paths on the command line mean, sorted and once each. */
  namesOf(paths: readonly string[]): string[] {
    const names = paths.flatMap((path) => this.diagnostics.attempt(() => this.nameOf(path)) ?? []);
    return [...new Set(names)].sort(compareText);
  }

  /** A source that is refused is reported and left out. */
  readDocuments(names: readonly string[]): Document[] {
    return mapWithProgress(this.observer, 'Reading', names, (name) => this.readDocument(name) ?? []).flat();
  }

  /** Nothing, if the source is refused. */
  readDocument(name: string, diagnostics = this.diagnostics): Document | undefined {
    const { dtd } = this;
    const path = this.sourcePath(name);
    const parse: Parse<Document | undefined> = (faults, read) =>
      faults.attempt(() => {
        const source = this.readPage(path);
        return buildDocument(name, source, parseDocument(source, dtd, read, faults), faults);
      });
    return this.parsed(path, parse, diagnostics);
  }

  /** The text of a page in any syntax. */
  readPage(path: string): SourceFile {
    this.files.confineUnless(extname(path), path);
    const remedy = path.includes('\uFFFD') ? 'its name is not in UTF-8, so rename it' : 'correct the path';
    return this.files.require(path, remedy);
  }

  /** Parses a file, unless a preview has kept the result. */
  parsed<T>(path: string, parse: Parse<T>, diagnostics = this.diagnostics): T {
    const kept = this.options.cache?.parsed(this.files, path, parse);
    if (!kept) return parse(diagnostics, this.files.readConfined);
    const report = (): void => {
      for (const diagnostic of kept.diagnostics.all) diagnostics.add(diagnostic);
    };
    if (kept.value instanceof Promise) kept.value.then(report, report);
    else report();
    return kept.value;
  }

  output(folder: string, policy: WritePolicy): OutputFolder {
    return new OutputFolder(folder, policy, this.files, this.observer, this.diagnostics);
  }
}

function readConfig(files: Files, path: string | undefined): Settings {
  const source =
    path === undefined
      ? files.read(CONFIG_FILE, CONFIG_FILE)
      : files.require(path, 'correct the -config flag');
  return new Settings(source ? parseConfig(source, files.read) : new Map(), source?.path ?? CONFIG_FILE);
}
