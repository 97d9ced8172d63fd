import { BUILD_FILE, SML_FILE } from '../../base/code-files.ts';
import { Diagnostics, pathOf } from '../../base/diagnostics.ts';
import type { Observer } from '../../base/observer.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { compareText } from '../../base/text.ts';
import { type Files, isInside } from '../../host/disk/files.ts';
import { readInterfaces } from '../../read/code/interfaces.ts';
import type { CodeLibrary } from '../../read/code/library.ts';
import type { SideChoice } from '../../read/comments/sides.ts';
import { loadLibrary } from '../library/load.ts';
import { Manual } from '../manual.ts';
import { parseSound, readSmlFiles } from '../sml-files.ts';
import type { ModulePart } from './pages.ts';

export interface Reporting {
  readonly diagnostics: Diagnostics;
  readonly observer: Observer;
}

/** The SML that mkdoc was given. */
export interface GivenCode {
  readonly library: CodeLibrary;
  /** Whether this run knows all that a file now holds, be that nothing since it is gone or no longer public. */
  accountsFor(path: string): boolean;
  /** Whether an error, in it or in a build file, may be why a file was not read. */
  mayLack(path: string): boolean;
}

export function codeOfText(source: SourceFile, diagnostics: Diagnostics): GivenCode {
  return {
    library: { files: parseSound(source, diagnostics), dependencies: new Set() },
    accountsFor: () => false,
    mayLack: () => false,
  };
}

/**
 * Files, folders and build files. A folder's own build files choose its exports, unless `everything` is wanted.
 * A file with an error is reported and left out, since its pages would be incomplete.
 */
export function readCode(
  files: Files,
  paths: readonly string[],
  everything: boolean,
  reporting: Reporting,
): GivenCode {
  const { diagnostics, observer } = reporting;
  const named = paths.map((path) => files.relative(path)).sort(compareText);
  const decides = (path: string): boolean => BUILD_FILE.test(path) || (!everything && files.isFolder(path));
  // An SML file may have any name, but then it can be part of no build.
  const isBuilt = (path: string): boolean => decides(path) || (SML_FILE.test(path) && files.isFile(path));
  const built = named.some(decides) ? named.filter(isBuilt) : [];
  const faults = new Diagnostics();
  const loaded =
    built.length > 0 ? loadLibrary(new Manual({ root: files.root }, faults, observer), built) : undefined;
  const rest = named.filter((path) => !built.includes(path));
  const plain = readSmlFiles(files, rest, faults, observer);
  const faulty = new Set<string>();
  for (const fault of faults.all) {
    const isError =
      fault.severity === 'error' || fault.code === 'sml-syntax' || fault.code === 'limit-exceeded';
    if (isError) faulty.add(pathOf(fault.at));
    if (fault.code !== 'config-unknown-key')
      diagnostics.add(isError ? { ...fault, severity: 'error' } : fault);
  }
  const sound = [...(loaded?.files ?? []), ...plain].filter(({ source }) => !faulty.has(source.path));
  const read = new Set(sound.map(({ source }) => source.path));
  const exports = loaded?.exports && [
    ...loaded.exports.filter(({ declaration }) => read.has(declaration.name.at.source.path)),
    ...plain
      .flatMap(({ declarations }) => declarations)
      .map((declaration) => ({ kind: declaration.kind, name: declaration.name.text, declaration })),
  ];
  const isNamed = (path: string): boolean =>
    named.some((each) => isInside(files.absolute(each), files.absolute(path)));
  const mayLack = (path: string): boolean => faulty.size > 0 && !read.has(path) && files.isFile(path);
  return {
    library: { dependencies: new Set(), ...loaded, files: sound, exports },
    accountsFor: (path) =>
      !faulty.has(path) && !mayLack(path) && (read.has(path) || !files.isFile(path) || isNamed(path)),
    mayLack,
  };
}

/** Each structure whose signature is documented is listed there, as an instance. */
export function partsOf(
  { library }: GivenCode,
  side: SideChoice | undefined,
  diagnostics: Diagnostics,
): ModulePart[] {
  return readInterfaces(library, { side, instances: 'all' }, diagnostics).map(({ content }) => content);
}
