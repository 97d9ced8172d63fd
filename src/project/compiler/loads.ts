import { join, posix } from 'node:path';
import { BUILD_FILE, CM_FILE, SML_FILE } from '../../base/code-files.ts';
import { Diagnostics, type Place, Refusal } from '../../base/diagnostics.ts';
import { inLoadOrder } from '../../check/compile/load-order.ts';
import type { Command, Scratch } from '../../host/compilers/scratch.ts';
import type { Files } from '../../host/disk/files.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import { cmWords } from '../../syntax/build-files/cm.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { type LoadedLibrary, loadLibrary } from '../library/load.ts';
import { Manual } from '../manual.ts';

/** What CM or its tools may want from a folder that a CM file names. */
const CM_INPUT = /\.(?:cm|sig|sml|fun|ML|grm|lex|y|l|burg|nw)$/i;

/** The code that a compiler must load before any trial. */
export class Loads {
  readonly hasCmFile: boolean;
  private readonly parts: { paths: readonly string[]; library: LoadedLibrary; faults: Diagnostics }[];

  /** Each of the `groups` is loaded in turn. The SML files of one group are put in the order of their needs. */
  constructor(
    private readonly manual: Manual,
    groups: readonly (readonly string[])[],
    readonly at: Place,
  ) {
    this.hasCmFile = groups.flat().some((path) => CM_FILE.test(path));
    this.parts = groups.map((paths) => {
      const faults = new Diagnostics();
      const reader = new Manual({ ...manual.options, readsAll: true }, faults, manual.observer);
      for (const path of paths) manual.files.require(path, 'correct Load, which takes files', at);
      const isCode = (path: string): boolean => BUILD_FILE.test(path) || SML_FILE.test(path);
      return { paths, faults, library: loadLibrary(reader, paths.filter(isCode), at) };
    });
  }

  get libraries(): LoadedLibrary[] {
    return this.parts.map(({ library }) => library);
  }

  commands(scratch: Scratch, readsCm: boolean): Command[] {
    return this.parts.flatMap(({ paths, library, faults }): Command[] => {
      const { files } = this.manual;
      const load = (path: string): Command => ({ verb: 'load', path: scratch.addCopy(path) });
      if (readsCm && paths.every((path) => CM_FILE.test(path))) {
        for (const path of filesNamedBy(paths, files)) scratch.addCopy(path);
        return paths.map((path) => ({ verb: 'make', path: scratch.addCopy(path) }));
      }
      if (paths.length === 1 && !paths.some((path) => BUILD_FILE.test(path))) return paths.map(load);
      // The compiler will report any syntax error.
      const fault = faults.all.find(
        ({ code }) => code === 'missing-dependency' || code === 'build-file-syntax',
      );
      if (fault) throw new Refusal('compile-load', fault.at, fault.message);
      if (paths.some((path) => CM_FILE.test(path))) refuseIfOnlyForSmlnj(library);
      const steps = library.isOrdered ? library.steps : inLoadOrder(library.files);
      return steps.map((step) =>
        typeof step === 'string'
          ? { verb: 'load', path: join(scratch.folder, scratch.addProgram(step)) }
          : load(step.source.path),
      );
    });
  }
}

/** Every file that a word of a CM file names, whatever its conditions are, and what lies in any folder that one does. */
function filesNamedBy(roots: readonly string[], files: Files): Set<string> {
  const found = new Set(roots.map((path) => files.relative(path)));
  for (const path of found) {
    const source = CM_FILE.test(path) && files.read(path, path);
    // CM will report any syntax error.
    for (const { text } of (source && new Diagnostics().attempt(() => cmWords(source))) || []) {
      const named = files.relative(posix.isAbsolute(text) ? text : posix.join(posix.dirname(path), text));
      if (files.isFile(named)) found.add(named);
      else if (/\w|^\.\.?$/.test(text) && files.isFolder(named))
        for (const name of files.list(named, (each) => CM_INPUT.test(each)))
          found.add(posix.join(named, name));
    }
  }
  return found;
}

/** Without CM all files share one scope, so loading them could give a name another meaning than CM would. */
function refuseIfOnlyForSmlnj({ files, compilerLibraries: [needed] }: LoadedLibrary): void {
  const remedy = 'install smlnj, or list the sources in Check { Load }';
  if (needed)
    throw new Refusal(
      'compile-no-compiler',
      needed.at,
      `this CM file needs SML/NJ, for "${needed.text}"; ${remedy}`,
    );
  const homes = new Map<string, SmlFile>();
  for (const file of files) {
    for (const { kind, name } of file.declarations) {
      const key = moduleKey(kind, name.text);
      const other = homes.get(key) ?? file;
      const message = `${other.source.path} defines ${key} too, which needs SML/NJ's CM; ${remedy}`;
      if (other !== file) throw new Refusal('compile-no-compiler', name.at, message);
      homes.set(key, file);
    }
  }
}
