import { posix } from 'node:path';
import { BUILD_FILE, CM_FILE, SML_FILE } from '../../base/code-files.ts';
import { type Place, Refusal } from '../../base/diagnostics.ts';
import { librarySettings } from '../../config/library-settings.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import type { CodeLibrary, LibraryExport } from '../../read/code/library.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import type { Manual } from '../manual.ts';
import { CmExports } from './cm-exports.ts';
import { entriesIn, type Findings } from './discover.ts';
import { LibraryFiles, type Offer, type Offers } from './library-files.ts';
import { MlbExports } from './mlb-exports.ts';
import { isTrialFile } from './places.ts';
import { hasModules, isProgram, isTestOfAnother, isTestScript, mainFilesAmong, stemOf } from './programs.ts';
import { withUsedFiles } from './use-files.ts';

export interface LoadedLibrary extends CodeLibrary, Pick<LibraryFiles, 'steps' | 'compilerLibraries'> {
  /** The build files and SML files that the paths came to, from the root. */
  readonly entries: readonly string[];
  /** Those that turned out to be programs or tests. */
  readonly skipped: readonly string[];
  /** The SML beside or under the build files of a folder, which none of them leads to. */
  readonly unlisted: readonly string[];
  /** The folders that were named, or that hold the files that were. */
  readonly folders: readonly string[];
}

/** What one build file or SML file gives. */
interface Contribution {
  readonly path: string;
  readonly offers: readonly Offer[];
  /** The files whose top level it exposes, in order. */
  readonly exposed: readonly SmlFile[];
  readonly mainFiles: readonly SmlFile[];
}

/** Reads the code that some build files, SML files and folders mean. `at` is where a config names them. */
export function loadLibrary(manual: Manual, paths: readonly string[], at?: Place): LoadedLibrary {
  const { files } = manual;
  const named = paths.map((path) => files.relative(path));
  const folders = [...new Set(named.map((path) => (files.isFolder(path) ? path : posix.dirname(path))))];
  if (at === undefined) for (const folder of folders) files.permit(folder);
  const findings = named.map((path) => entriesOf(manual, path, at ?? path));
  const found = [...new Set(findings.flatMap(({ entries }) => entries))];
  const reader = new LibraryFiles(manual, folders, found);
  const all = contributionsOf(found, reader);
  const chosen = withoutPrograms(all, named);
  const entries = chosen.map(({ path }) => path);
  const skipped = new Set(found);
  for (const path of entries) skipped.delete(path);
  const { sources, dependencies, steps, compilerLibraries } = reader;
  const kept = [...sources.values()].filter(({ source }) => !skipped.has(source.path));
  // With no module, the top level is all that there is to show.
  const hasOwnModules = kept.some((file) => !dependencies.has(file) && hasModules(file));
  const mainFiles = hasOwnModules
    ? chosen.flatMap((each) => (SML_FILE.test(each.path) && named.includes(each.path) ? [] : each.mainFiles))
    : [];
  const library = {
    files: kept,
    isOrdered: entries.every((path) => BUILD_FILE.test(path) && !CM_FILE.test(path)),
    dependencies,
    mainFiles: new Set(mainFiles.map(({ source }) => source)),
    steps: steps.filter((step) => typeof step === 'string' || !skipped.has(step.source.path)),
    compilerLibraries,
    entries,
    skipped: [...skipped],
    unlisted: findings
      .flatMap(({ covered = [] }) => covered)
      .filter((path) => !reader.listed.has(path) && !isTrialFile(posix.basename(path))),
    folders,
  };
  if (!entries.some((path) => BUILD_FILE.test(path))) return library;
  const exports = chooseExports(chosen);
  const exposed = new Set(chosen.flatMap((each) => each.exposed));
  const topLevel = kept.filter((file) => exposed.has(file));
  // A program exports no module, and its readers are those who work on it.
  return exports.length === 0 ? library : { ...library, exports, topLevel };
}

function contributionsOf(entries: readonly string[], reader: LibraryFiles): Contribution[] {
  const settings = librarySettings(reader.manual.config);
  const mlb = new MlbExports(reader, (name) => settings.variable(name) ?? process.env[name]);
  const cm = new CmExports(reader, settings.variable, entries);
  const read = (path: string): { modules: Offers; sources: Iterable<string> } | undefined => {
    if (!BUILD_FILE.test(path)) return { modules: reader.offersOf(path, path), sources: [path] };
    return CM_FILE.test(path) ? { modules: cm.of(path), sources: [] } : mlb.of(path);
  };
  const isOwn = (file: SmlFile): boolean => !reader.dependencies.has(file);
  return entries.map((path) => {
    const { modules, sources = [] } = read(path) ?? {};
    const exposed = [...sources].flatMap((source) => reader.sources.get(source) ?? []).filter(isOwn);
    const offers = [...(modules?.values() ?? [])].filter(({ file }) => isOwn(file));
    return { path, offers, exposed, mainFiles: mainFilesAmong(exposed, BUILD_FILE.test(path)) };
  });
}

/** Beside a library, a program's build file would publish its private parts. What the user `named` stays. */
function withoutPrograms(all: readonly Contribution[], named: readonly string[]): readonly Contribution[] {
  const stems = new Set(all.flatMap(({ exposed }) => exposed.map(({ source }) => stemOf(source.path))));
  const isTest = (file: SmlFile): boolean => isTestScript(file) || isTestOfAnother(file.source.path, stems);
  const isUser = ({ path, mainFiles, exposed }: Contribution): boolean =>
    (BUILD_FILE.test(path) && isProgram(mainFiles)) || (exposed.length > 0 && exposed.every(isTest));
  const users = new Set(all.filter((each) => !named.includes(each.path) && isUser(each)));
  const libraries = all.filter((each) => !users.has(each) && each.offers.length > 0);
  const hasLibrary = (path: string): boolean =>
    libraries.some((each) => BUILD_FILE.test(each.path) || !BUILD_FILE.test(path));
  return all.filter((each) => !users.has(each) || !hasLibrary(each.path));
}

function entriesOf(manual: Manual, path: string, at: Place): Findings {
  if (manual.files.isFolder(path)) return entriesIn(manual, path);
  const remedy = 'name an .mlb file, a .cm file, an SML file or a folder';
  if (!manual.files.isFile(path)) throw new Refusal('missing-file', at, `there is no "${path}"; ${remedy}`);
  if (SML_FILE.test(path)) return { entries: withUsedFiles(manual, path) };
  if (BUILD_FILE.test(path)) return { entries: [path] };
  throw new Refusal('config-value', at, `"${path}" is no code; ${remedy}`);
}

/** Where build files disagree about a name, the first has it. */
function chooseExports(offered: readonly Contribution[]): LibraryExport[] {
  const exports: LibraryExport[] = [];
  const firsts = new Map<string, { path: string; offer: Offer }>();
  for (const { path, offers } of offered) {
    for (const offer of offers) {
      const key = moduleKey(offer.kind, offer.name);
      const first = firsts.get(key);
      if (first?.offer.declaration === offer.declaration) continue;
      if (!first) firsts.set(key, { path, offer });
      if (!first || !BUILD_FILE.test(path)) exports.push(offer);
      else
        exports.push({
          ...offer,
          isLate: true,
          isVariant: posix.dirname(path) === posix.dirname(first.path),
        });
    }
  }
  return exports;
}
