import { posix } from 'node:path';
import { Refusal } from '../../base/diagnostics.ts';
import { plural } from '../../base/text.ts';
import { librarySettings } from '../../config/library-settings.ts';
import type { Document } from '../../document/document.ts';
import { synopsisOf } from '../../document/to-sml.ts';
import { modulesOf } from '../../document/walk.ts';
import { readLibrary } from '../../read/code/index.ts';
import { keyOf } from '../library/library-files.ts';
import { type LoadedLibrary, loadLibrary } from '../library/load.ts';
import { BUILD_FILE } from '../library/places.ts';
import type { Manual } from '../manual.ts';
import type { WrittenPages } from './written-pages.ts';

const MOST_NAMED = 4;

export interface CodePages {
  readonly library: LoadedLibrary;
  readonly documents: readonly Document[];
}

/** Pages for the modules that no written page has. With no code named, it looks for a library in the root. */
export function readCode(manual: Manual, written: WrittenPages): CodePages {
  const { options, files, observer } = manual;
  const settings = librarySettings(manual.config);
  const paths = options.from ?? settings.from;
  const at = options.from ? undefined : settings.placeOf('From');
  const library =
    !paths && options.sourceFolder !== undefined ? undefined : loadLibrary(manual, paths ?? ['.'], at);
  if (!library?.entries.length) {
    if (paths)
      throw new Refusal(
        'missing-file',
        at ?? files.relative(paths[0] ?? '.'),
        'there is no SML here, outside folders of tests; name the code',
      );
    const message =
      'there is no .mldoc file here, and no SML; name the root of a library or manual, or start one with "mldoc init"';
    throw new Refusal('missing-file', manual.sourceFolder, message);
  }
  if (!paths || paths.some((path) => files.isFolder(path))) observer.note(`Documenting ${describe(library)}`);
  const declared = written.documents.flatMap(modulesOf).flatMap(synopsisOf);
  const omit = new Set(declared.map(({ declaration: { kind, name } }) => keyOf(kind, name.text)));
  const takenPages = new Set([...written.documents, ...written.guides].map(({ name }) => name));
  return { library, documents: readLibrary(library, { omit, takenPages }, manual.diagnostics) };
}

function describe({ entries }: LoadedLibrary): string {
  const buildFiles = entries.filter((path) => BUILD_FILE.test(path));
  const sources = entries.filter((path) => !BUILD_FILE.test(path));
  const folders = [...new Set(sources.map((path) => posix.dirname(path)))];
  const some = (names: readonly string[]): string =>
    names.slice(0, MOST_NAMED).join(', ') +
    (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '');
  const loose = sources.length > 0 ? `${plural(sources.length, 'SML file')} in ${some(folders)}` : '';
  return [some(buildFiles), loose].filter((part) => part !== '').join(', and ');
}
