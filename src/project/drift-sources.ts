import { BUILD_FILE } from '../base/code-files.ts';
import { Diagnostics, type Place, Refusal } from '../base/diagnostics.ts';
import { SILENT } from '../base/observer.ts';
import type { Sources } from '../check/drift/drift.ts';
import { signatureFolder } from '../config/manual-settings.ts';
import { Files, isInside } from '../host/disk/files.ts';
import type { ExportedModule } from '../modules/code.ts';
import type { CodeLibrary } from '../read/code/library.ts';
import { withUnitStructures } from '../read/code/units.ts';
import { loadLibrary } from './library/load.ts';
import { Manual } from './manual.ts';
import { readSmlFiles } from './sml-files.ts';

/** The code that `--sources` names. The manual should have what mkdoc would make pages of. */
export function readSources(manual: Manual, paths: readonly string[], at: Place | undefined): Sources {
  if (!paths.some((path) => BUILD_FILE.test(path) && !manual.files.isFolder(path)))
    return readFolders(manual, paths, at);
  const library = loadLibrary(manual, paths, at);
  return { ...sourcesOf(library, manual.diagnostics), wanted: publicModules(library) };
}

/** The code that a manual's pages are made from. No module is `wanted`, since every export gets a page anyway. */
export function sourcesOf({ files, isOrdered, exports }: CodeLibrary, diagnostics: Diagnostics): Sources {
  const faults = diagnostics.all.filter(({ code }) => code === 'sml-syntax');
  return { files: withUnitStructures(files), isOrdered, exports, wanted: [], mayHide: mayHide(faults) };
}

/** Every SML file counts. Build files among them only say what is public, so their faults are no concern here. */
function readFolders(manual: Manual, paths: readonly string[], at: Place | undefined): Sources {
  const { files, diagnostics, observer } = manual;
  const faults = new Diagnostics();
  // No page shows this code, so nobody need hear of its control characters.
  const parsed = readSmlFiles(new Files(files.root, observer), paths, faults, observer);
  for (const fault of faults.all) diagnostics.add(fault);
  // What extract-sig wrote agrees with the manual, and would hide the real code. It counts only if named.
  const extracted = files.absolute(signatureFolder(manual.config));
  const isExtracted = (path: string): boolean => isInside(extracted, files.absolute(path));
  const kept = paths.some(isExtracted) ? parsed : parsed.filter(({ source }) => !isExtracted(source.path));
  if (kept.length === 0 && faults.all.length === 0) {
    const message = 'the sources hold no .sml, .sig, .fun or .ML file; name the folder of the code';
    throw new Refusal('missing-file', at ?? files.relative(paths[0] ?? '.'), message);
  }

  const quiet = new Diagnostics();
  const library = quiet.attempt(() => loadLibrary(new Manual(manual.options, quiet, SILENT), paths));
  const keptPaths = new Set(kept.map(({ source }) => source.path));
  const wanted = publicModules(library ?? { files: kept, dependencies: new Set() }).filter(
    ({ declaration }) => keptPaths.has(declaration.name.at.source.path),
  );
  // The exports are declarations of the library's own parse.
  const loaded = new Map(library?.files.map((file) => [file.source.path, file]));
  // Of two modules with one name, other files are taken to mean the library's, as mkdoc takes them.
  const others = kept.filter(({ source }) => !loaded.has(source.path));
  return {
    files: withUnitStructures([...kept.flatMap(({ source }) => loaded.get(source.path) ?? []), ...others]),
    exports: wanted.filter(({ name, declaration }) => name !== declaration.name.text),
    wanted,
    mayHide: mayHide(faults.all),
  };
}

function publicModules({ exports, files, dependencies }: CodeLibrary): readonly ExportedModule[] {
  const declarations = files.filter((file) => !dependencies.has(file)).flatMap((file) => file.declarations);
  return exports ?? declarations.map((declaration) => ({ name: declaration.name.text, declaration }));
}

function mayHide(faults: Diagnostics['all']): Sources['mayHide'] {
  return (name) => faults.some(({ at }) => typeof at === 'string' || at.source.text.includes(name));
}
