import { addTo } from '../../base/lists.ts';
import { plural } from '../../base/text.ts';
import type { Copyright } from '../../document/document.ts';
import type { SideChoice } from '../../read/comments/sides.ts';
import type { GivenCode, Reporting } from './code.ts';
import { inPageOrder, type ModulePart, pageOf, SkeletonNames, sourcesOf } from './pages.ts';
import { Press } from './press.ts';
import { reportListing, writeRoot } from './root.ts';
import { isAccountedFor, type Shelf } from './shelf.ts';

export interface LibraryOptions {
  readonly side?: SideChoice;
  readonly copyrights: readonly Copyright[];
  readonly force: boolean;
}

/** `mkdoc -dir`: a page for each source, a root page, and the entities. */
export function writeLibrary(
  shelf: Shelf,
  code: GivenCode,
  parts: readonly ModulePart[],
  { side, copyrights, force }: LibraryOptions,
  reporting: Reporting,
): void {
  const { diagnostics, observer } = reporting;
  const names = new SkeletonNames(parts);
  const partsByPage = new Map<string, ModulePart[]>();
  for (const part of parts) addTo(partsByPage, names.of(part), part);
  const documents = Array.from(partsByPage, ([name, list]) =>
    pageOf(inPageOrder(list), { name, copyrights, file: shelf.fileOf(name) }),
  );
  shelf.reportDisplaced(diagnostics);
  shelf.declareEntities(documents);
  const press = new Press(documents, [], true, shelf.files);
  let written = 0;
  for (const document of documents) {
    diagnostics.attempt(() => {
      // The last good page is better than one with a part missing.
      if (shelf.page(document.name)?.stamp?.sources.some(code.mayLack)) return;
      const recipe = { sources: sourcesOf(document), side };
      if (shelf.put(shelf.pathOf(document.name), press.text(document, diagnostics), recipe, force, reporting))
        written++;
    });
  }
  const outlived = shelf.pages().filter((page) => !partsByPage.has(page.name) && isAccountedFor(page, code));
  const removed = outlived.filter((page) => shelf.retire(page, reporting)).map(({ name }) => name);
  const root = { title: names.libraryTitle, copyrights };
  if (writeRoot(shelf, [...partsByPage.keys()], root, press)) written++;
  else reportListing(shelf, [...partsByPage.keys()], removed, diagnostics);
  const where = shelf.root === undefined ? `-mldoc ${shelf.folder}` : shelf.files.relative(shelf.root);
  const command = where === '.' ? 'mldoc build' : `mldoc build ${where}`;
  observer.note(`Wrote ${plural(written, 'page')} in ${shelf.folder}; "${command}" makes the site`);
}
