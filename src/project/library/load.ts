import { posix } from 'node:path';
import { type Place, Refusal } from '../../base/diagnostics.ts';
import { describeLocation } from '../../base/source-file.ts';
import { librarySettings } from '../../config/library-settings.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import type { CodeLibrary } from '../../read/code/library.ts';
import type { Manual } from '../manual.ts';
import { CmExports } from './cm-exports.ts';
import { entriesIn } from './discover.ts';
import { LibraryFiles, type Offer, type Offers } from './library-files.ts';
import { MlbExports } from './mlb-exports.ts';
import { BUILD_FILE, CM_FILE, SML_FILE } from './places.ts';

export interface LoadedLibrary extends CodeLibrary, Pick<LibraryFiles, 'steps' | 'compilerLibraries'> {
  /** The build files and SML files that the paths came to, from the root. */
  readonly entries: readonly string[];
  /** The folders that were named, or that hold the files that were. */
  readonly folders: readonly string[];
}

/** Reads the code that some build files, SML files and folders mean. `at` is where a config names them. */
export function loadLibrary(manual: Manual, paths: readonly string[], at?: Place): LoadedLibrary {
  const { files, config } = manual;
  const named = paths.map((path) => files.relative(path));
  const entries = [...new Set(named.flatMap((path) => entriesOf(manual, path, at ?? path)))];
  const folders = [...new Set(named.map((path) => (files.isFolder(path) ? path : posix.dirname(path))))];
  if (at === undefined) for (const folder of folders) files.permit(folder);
  const reader = new LibraryFiles(manual, folders, entries);
  const settings = librarySettings(config);
  const mlb = new MlbExports(reader, (name) => settings.variable(name) ?? process.env[name]);
  const cm = new CmExports(reader, settings.variable, entries);
  const exposed = new Set(entries);
  const offersOf = (path: string): Offers | undefined => {
    if (!BUILD_FILE.test(path)) return reader.offersOf(path, path);
    if (CM_FILE.test(path)) return cm.of(path);
    const basis = mlb.of(path);
    for (const source of basis?.sources ?? []) exposed.add(source);
    return basis?.modules;
  };
  const offered = entries.map((path) => ({ path, offers: [...(offersOf(path)?.values() ?? [])] }));
  const { sources, dependencies, steps, compilerLibraries } = reader;
  const isOrdered = entries.every((path) => BUILD_FILE.test(path) && !CM_FILE.test(path));
  const library = {
    files: [...sources.values()],
    isOrdered,
    dependencies,
    steps,
    compilerLibraries,
    entries,
    folders,
  };
  if (!entries.some((path) => BUILD_FILE.test(path))) return library;
  const exports = chooseExports(offered, reader);
  const topLevel = library.files.filter((file) => exposed.has(file.source.path) && !dependencies.has(file));
  // A program exports no module, and its readers are those who work on it.
  return exports.length === 0 ? library : { ...library, exports, topLevel };
}

function entriesOf(manual: Manual, path: string, at: Place): string[] {
  if (manual.files.isFolder(path)) return entriesIn(manual, path);
  const remedy = 'name an .mlb file, a .cm file, an SML file or a folder';
  if (!manual.files.isFile(path)) throw new Refusal('missing-file', at, `there is no "${path}"; ${remedy}`);
  if (SML_FILE.test(path) || BUILD_FILE.test(path)) return [path];
  throw new Refusal('config-value', at, `"${path}" is no code; ${remedy}`);
}

/** Where build files disagree about a name, the first has it. Those of one folder are variants of one library. */
function chooseExports(offered: readonly { path: string; offers: Offer[] }[], reader: LibraryFiles): Offer[] {
  const exports: Offer[] = [];
  const firsts = new Map<string, { path: string; offer: Offer }>();
  for (const { path, offers } of offered) {
    for (const offer of offers.filter(({ file }) => !reader.dependencies.has(file))) {
      const key = moduleKey(offer.kind, offer.name);
      const first = firsts.get(key);
      if (first?.offer.declaration === offer.declaration) continue;
      if (!first) firsts.set(key, { path, offer });
      if (!first || !BUILD_FILE.test(path)) {
        exports.push(offer);
      } else if (posix.dirname(path) !== posix.dirname(first.path)) {
        const message = `${path} exports this ${key}, but the site shows the one at ${describeLocation(first.offer.declaration.name.at)}; leave one out with --exclude`;
        reader.manual.diagnostics.warning('duplicate-module', offer.declaration.name.at, message);
      }
    }
  }
  return exports;
}
