import { posix } from 'node:path';
import { BUILD_FILE } from '../../base/code-files.ts';
import { type Diagnostics, Refusal } from '../../base/diagnostics.ts';
import { plural } from '../../base/text.ts';
import { librarySettings } from '../../config/library-settings.ts';
import type { Document } from '../../document/document.ts';
import { synopsisOf } from '../../document/to-sml.ts';
import { modulesOf } from '../../document/walk.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import { readLibrary } from '../../read/code/index.ts';
import type { CodeOptions } from '../../read/code/library.ts';
import { type LoadedLibrary, loadLibrary } from '../library/load.ts';
import type { Manual } from '../manual.ts';
import type { WrittenPages } from './written-pages.ts';

const MOST_NAMED = 4;

export interface CodePages {
  readonly library: LoadedLibrary;
  /** Links to files are only words here. */
  readonly documents: readonly Document[];
  withLinks(linkTo: CodeOptions['linkTo']): readonly Document[];
}

/** Pages for the modules that no written page has. With no code named, it looks for a library in the root. */
export async function readCode(manual: Manual, written: WrittenPages): Promise<CodePages> {
  const { diagnostics } = manual;
  const library = chooseLibrary(manual);
  const declared = written.documents.flatMap(modulesOf).flatMap(synopsisOf);
  const omit = new Set(declared.map(({ declaration: { kind, name } }) => moduleKey(kind, name.text)));
  const takenPages = new Set([...written.documents, ...written.guides].map(({ name }) => name));
  const pages = pagesOf(library, { omit, takenPages }, diagnostics);
  // Any other diagnostic is likely to be the cause.
  if (pages.documents.length === 0 && omit.size === 0 && diagnostics.all.length === 0) {
    const message = 'this gives no module to document; name other code with --from';
    diagnostics.warning('missing-file', library.entries[0] ?? '.', message);
  }
  if (!manual.options.infersTypes) return pages;
  const { inferTypes } = await import('../compiler/run-trials.ts');
  const suppliedTypes = await diagnostics.attemptAsync(() => inferTypes(manual, pages));
  return pagesOf(library, { omit, takenPages, suppliedTypes }, diagnostics);
}

/** A link to a file needs the names of all pages, so the few libraries whose comments have one are read twice. */
function pagesOf(library: LoadedLibrary, options: CodeOptions, diagnostics: Diagnostics): CodePages {
  let hasLinks = false;
  const noteLink = (): undefined => {
    hasLinks = true;
  };
  const read = (linkTo: CodeOptions['linkTo']): Document[] =>
    readLibrary(library, { ...options, linkTo }, diagnostics);
  const documents = read(noteLink);
  return { library, documents, withLinks: (linkTo) => (hasLinks ? read(linkTo) : documents) };
}

function chooseLibrary(manual: Manual): LoadedLibrary {
  const { options, files, observer } = manual;
  const settings = librarySettings(manual.config);
  const paths = options.from ?? settings.from;
  const at = options.from ? undefined : settings.placeOf('From');
  // With `--mldoc` and no code named, the user wants those pages alone, so no library is looked for.
  const wantsCode = paths !== undefined || options.sourceFolder === undefined;
  const library = wantsCode ? loadLibrary(manual, paths ?? ['.'], at) : undefined;
  if (library?.entries.length) {
    if (!paths || paths.some((path) => files.isFolder(path)))
      observer.note(`Documenting ${describe(library)}`);
    return library;
  }
  const message = paths
    ? 'there is no SML here, outside folders of tests; name the code'
    : 'there is no .mldoc file in this folder, and no SML in the root; name the root of a library or manual, name the folder of pages with --mldoc, or run "mldoc init"';
  throw new Refusal(
    'missing-file',
    paths ? (at ?? files.relative(paths[0] ?? '.')) : manual.sourceFolder,
    message,
  );
}

function describe({ entries, skipped, unlisted }: LoadedLibrary): string {
  const buildFiles = entries.filter((path) => BUILD_FILE.test(path));
  const sources = entries.filter((path) => !BUILD_FILE.test(path));
  const folders = [...new Set(sources.map((path) => posix.dirname(path)))];
  const some = (names: readonly string[]): string =>
    names.slice(0, MOST_NAMED).join(', ') +
    (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '');
  const loose = sources.length > 0 ? `${plural(sources.length, 'SML file')} in ${some(folders)}` : '';
  const chosen = [some(buildFiles), loose].filter((part) => part !== '').join(', and ');
  const leaving = (what: string, paths: readonly string[]): string =>
    paths.length > 0 ? `; leaving out ${what}: ${some(paths)}` : '';
  return chosen + leaving('programs and tests', skipped) + leaving('SML that is not listed there', unlisted);
}
