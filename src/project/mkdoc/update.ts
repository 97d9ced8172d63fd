import { basename, dirname, join, relative, sep } from 'node:path';
import { BUILD_FILE, SML_FILE } from '../../base/code-files.ts';
import { Diagnostics, Refusal } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import type { Document } from '../../document/document.ts';
import { bodiesOf, modulesOf } from '../../document/walk.ts';
import { type Files, isInside } from '../../host/disk/files.ts';
import { extractInfo } from '../../info/extract.ts';
import { mergeInfos } from '../../info/merge.ts';
import { pairLibraries } from '../../modules/code.ts';
import type { SideChoice } from '../../read/comments/sides.ts';
import { SOURCE_EXTENSION, SOURCE_FOLDER } from '../layout.ts';
import { codeOfText, type GivenCode, partsOf, type Reporting, readCode } from './code.ts';
import { inPageOrder, type ModulePart, type PageDesign, pageOf, signatureFile, sourcesOf } from './pages.ts';
import { type Candidate, Placement } from './placement.ts';
import { Press } from './press.ts';
import { includePages, ROOT_PAGE, reportListing, writeRoot } from './root.ts';
import { isAccountedFor, Shelf, type StoredPage, sourceFolderAround } from './shelf.ts';
import { editPage, remakePage, type UpdateRun } from './update-page.ts';

interface UpdateOptions {
  readonly input: readonly string[] | SourceFile;
  readonly side?: SideChoice;
  readonly force: boolean;
}

type ManualPage = StoredPage & Candidate;

/** `mkdoc --update`, of one page or of a folder of them. */
export function updatePages(files: Files, path: string, options: UpdateOptions, reporting: Reporting): void {
  const { diagnostics } = reporting;
  const whole = files.isFolder(path);
  const { shelf, stored, named } = findPages(files, path, whole);
  const code = codeFor(named, whole, options.input, files, reporting);
  // The other pages of a manual are worth updating, but one page must be whole.
  if (diagnostics.count('error') > 0 && (!whole || code.library.files.length === 0)) return;
  const side = options.side ?? named.find(({ stamp }) => stamp?.side)?.stamp?.side;
  const pages = stored.flatMap((page): ManualPage[] => {
    const isNamed = named.includes(page);
    const parsed = (isNamed ? diagnostics : new Diagnostics()).attempt(() =>
      shelf.parse(page.name, page.source),
    );
    const treatment = !isNamed
      ? 'leave'
      : page.stamp?.isIntact && isAccountedFor(page, code)
        ? 'remake'
        : 'edit';
    return parsed ? [{ ...page, document: parsed.document, treatment }] : [];
  });
  const { parts, newcomers } = new Placement(partsOf(code, side, diagnostics), pages, whole);
  const fresh = freshPages(parts, pages, shelf);
  const isKept = ({ name, treatment }: ManualPage): boolean => treatment !== 'remake' || fresh.has(name);
  const others = pages.filter((page) => page.treatment !== 'remake').map(({ document }) => document);
  const info = mergeInfos(
    pages.map(({ document }) => extractInfo(document)),
    new Diagnostics(),
  );
  const press = new Press([...fresh.values()], others, whole, files);
  const libraries = pairLibraries(info, code.library.files, code.library);
  const run: UpdateRun = {
    ...reporting,
    shelf,
    press,
    libraries,
    allModules: code.library.exports ? pairLibraries(info, code.library.files) : libraries,
    newcomers,
    side,
    force: options.force,
    hasAllCodeOf: (page) => isAccountedFor(page, code),
  };
  const matched = pages.filter((page) => updatePage(page, fresh.get(page.name), run));
  if (!whole && matched.length === 0) {
    const message =
      'none of the signatures that this document writes out is in the SML given; name the source that it describes';
    throw new Refusal('nothing-to-update', files.relative(path), message);
  }
  if (!whole) return;
  const outlived = pages.filter(
    (page) =>
      !isKept(page) || (!fresh.has(page.name) && page.treatment === 'edit' && isAccountedFor(page, code)),
  );
  const removed = outlived.filter((page) => shelf.retire(page, reporting)).map(({ name }) => name);
  const known = new Set(stored.map(({ name }) => name));
  const added = [...fresh.values()].filter(({ name }) => !known.has(name));
  addPages(
    added,
    removed,
    pages.find(({ name }) => name === ROOT_PAGE),
    run,
  );
}

/** The pages that a path names, among all those of their manual. */
function findPages(
  files: Files,
  path: string,
  whole: boolean,
): { shelf: Shelf; stored: StoredPage[]; named: StoredPage[] } {
  const sources = join(path, SOURCE_FOLDER);
  const absolute = files.absolute(whole && files.isFolder(sources) ? sources : path);
  const manual = sourceFolderAround(absolute);
  const folder = manual ?? (whole ? absolute : dirname(absolute));
  const shelf = new Shelf(files, files.relative(folder));
  const name = join(relative(folder, dirname(absolute)), basename(absolute, SOURCE_EXTENSION)).replaceAll(
    sep,
    '/',
  );
  if (whole ? shelf.otherPages().length > 0 : /\.(?:adoc|md)$/.test(path)) {
    const message =
      'mkdoc updates only ML-Doc, not AsciiDoc or Markdown; "mldoc check --sources" lists what to change by hand';
    throw new Refusal('nothing-to-update', files.relative(path), message);
  }
  const single = whole ? undefined : shelf.page(name, files.relative(absolute));
  const others = whole || manual ? shelf.pages().filter((page) => page.name !== single?.name) : [];
  const named = single
    ? [single]
    : others.filter(({ source }) => whole && isInside(absolute, files.absolute(source.path)));
  if (named.length > 0) return { shelf, stored: single ? [single, ...others] : others, named };
  const message = whole
    ? 'there is no page here; make some with "mkdoc -dir"'
    : 'there is no such document; make it with "mkdoc -o"';
  throw new Refusal('missing-file', files.relative(path), message);
}

/** An untouched page needs all the files that it was made from. An edited one may document what is not exported. */
function codeFor(
  named: readonly StoredPage[],
  whole: boolean,
  input: UpdateOptions['input'],
  files: Files,
  reporting: Reporting,
): GivenCode {
  if ('text' in input) return codeOfText(input, reporting.diagnostics);
  const stamp = whole ? undefined : named[0]?.stamp;
  const isGiven = (source: string): boolean =>
    input.some((path) => BUILD_FILE.test(path) || isInside(files.absolute(path), files.absolute(source)));
  const more = stamp?.isIntact
    ? stamp.sources.filter((each) => SML_FILE.test(each) && files.isFile(each) && !isGiven(each))
    : [];
  return readCode(files, [...input, ...more], !whole && !stamp?.isIntact, reporting);
}

/** The code's own version of each page that is to be updated or made. */
function freshPages(
  parts: ReadonlyMap<string, ModulePart[]>,
  pages: readonly ManualPage[],
  shelf: Shelf,
): Map<string, Document> {
  const byName = new Map(pages.map((page) => [page.name, page]));
  const copyrights =
    byName.get(ROOT_PAGE)?.document.copyrights.filter(({ year }) => year !== undefined) ?? [];
  const fresh = new Map<string, Document>();
  for (const [name, list] of parts) {
    const old = byName.get(name);
    const design = old ? designOf(old) : { name, copyrights, file: shelf.fileOf(name) };
    if (old?.treatment !== 'leave') fresh.set(name, pageOf(inPageOrder(list), design));
  }
  return fresh;
}

function designOf({ name, document, source, treatment }: ManualPage): PageDesign {
  const [file] = modulesOf(document).flatMap((module) => bodiesOf(module).flatMap((body) => body.file ?? []));
  const { copyrights } = document;
  if (treatment !== 'remake') return { name, copyrights, file: file && { entity: file.entity } };
  if (!file) return { name, copyrights, file: signatureFile(name) };
  return { name, copyrights, file: source.text.includes('<!ENTITY') ? file : { entity: file.entity } };
}

/** Gives whether the code has any of the page's modules. */
function updatePage(page: ManualPage, fresh: Document | undefined, run: UpdateRun): boolean {
  const update = (document: Document): boolean => {
    if (page.treatment === 'edit') return editPage(page, document, run);
    remakePage(page, document, run);
    return true;
  };
  return fresh !== undefined && (run.diagnostics.attempt(() => update(fresh)) ?? true);
}

function addPages(
  added: readonly Document[],
  removed: readonly string[],
  root: ManualPage | undefined,
  run: UpdateRun,
): void {
  const { shelf, press, side, diagnostics, observer } = run;
  if (added.length > 0) shelf.declareEntities(added);
  const names = added.flatMap((document) => {
    const path = shelf.pathOf(document.name);
    const text = diagnostics.attempt(() => press.text(document, diagnostics));
    if (text === undefined || !shelf.put(path, text, { sources: sourcesOf(document), side }, false, run))
      return [];
    observer.note(`${path}: added this page`);
    return [document.name];
  });
  if (names.length + removed.length === 0) return;
  const design = root?.stamp?.isIntact && {
    title: root.document.title.text,
    copyrights: root.document.copyrights,
  };
  if (design && writeRoot(shelf, names, design, press)) return;
  includePages(shelf, names, observer);
  if (root) reportListing(shelf, names, removed, diagnostics);
}
