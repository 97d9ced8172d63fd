import { Diagnostics, type Place, Refusal } from '../base/diagnostics.ts';
import type { Sources } from '../check/drift/drift.ts';
import { signatureFolder } from '../config/manual-settings.ts';
import { isInside } from '../host/disk/files.ts';
import type { ExportedModule } from '../modules/code.ts';
import type { CodeLibrary } from '../read/code/library.ts';
import type { SmlFile } from '../syntax/sml/parse-file.ts';
import { BUILD_FILE } from './library/places.ts';
import type { Manual } from './manual.ts';
import { readSmlFiles } from './sml-files.ts';

/** The code that `--sources` names: what a build file exports, or every SML file of a folder. */
export async function readSources(
  manual: Manual,
  paths: readonly string[],
  at: Place | undefined,
): Promise<Sources> {
  const { files, diagnostics, observer } = manual;
  if (paths.some((path) => BUILD_FILE.test(path) && !files.isFolder(path))) {
    const library = (await import('./library/load.ts')).loadLibrary(manual, paths, at);
    const own = library.files.filter((file) => !library.dependencies.has(file));
    return { ...sourcesOf(library, diagnostics), wanted: library.exports ?? modulesIn(own) };
  }
  const faults = new Diagnostics();
  const parsed = readSmlFiles(files, paths, faults, observer);
  for (const fault of faults.all) diagnostics.add(fault);
  // What extract-sig wrote agrees with the manual, and would hide the real code. It counts only if named.
  const extracted = files.absolute(signatureFolder(manual.config));
  const isExtracted = (path: string): boolean => isInside(extracted, files.absolute(path));
  const kept = paths.some(isExtracted) ? parsed : parsed.filter(({ source }) => !isExtracted(source.path));
  if (kept.length === 0 && faults.all.length === 0) {
    const message = 'the sources hold no .sml, .sig, .fun or .ML file; name the folder of the code';
    throw new Refusal('missing-file', at ?? files.relative(paths[0] ?? '.'), message);
  }
  const mayHide = (name: string): boolean =>
    faults.all.some(({ at }) => typeof at === 'string' || at.source.text.includes(name));
  return { files: kept, wanted: modulesIn(kept), mayHide };
}

/** The code that a manual's pages are made from. It wants no page, since each export is given one. */
export function sourcesOf({ files, isOrdered, exports }: CodeLibrary, diagnostics: Diagnostics): Sources {
  const faulty = diagnostics.all.filter(({ code }) => code === 'sml-syntax');
  const mayHide = (name: string): boolean =>
    faulty.some(({ at }) => typeof at !== 'string' && at.source.text.includes(name));
  return { files, isOrdered, exports, wanted: [], mayHide };
}

function modulesIn(files: readonly SmlFile[]): ExportedModule[] {
  return files.flatMap(({ declarations }) =>
    declarations.map((declaration) => ({ name: declaration.name.text, declaration })),
  );
}
