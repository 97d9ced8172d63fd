import { posix } from 'node:path';
import { Diagnostics } from '../../base/diagnostics.ts';
import { addTo } from '../../base/lists.ts';
import type { Observer } from '../../base/observer.ts';
import { SourceFile } from '../../base/source-file.ts';
import { compareText } from '../../base/text.ts';
import type { Content, Copyright, Document, Inclusion, Section } from '../../document/document.ts';
import { divisionsOf } from '../../document/walk.ts';
import { inclusionTag } from '../../write/mldoc/divisions.ts';
import { Editor } from '../../write/mldoc/update/editor.ts';
import { applyEdits } from '../../write/mldoc/update/edits.ts';
import type { Press } from './press.ts';
import type { Shelf } from './shelf.ts';
import { placeholder } from './skeleton.ts';

export const ROOT_PAGE = 'index';

interface RootDesign {
  readonly title: string;
  readonly copyrights: readonly Copyright[];
}

/**
 * Makes the root page include these pages, and those that it did and that still exist. One that was edited is a
 * home page which no code could give back, so even `--force` leaves it: that gives false.
 */
export function writeRoot(shelf: Shelf, names: readonly string[], design: RootDesign, press: Press): boolean {
  const path = shelf.pathOf(ROOT_PAGE);
  const old = shelf.page(ROOT_PAGE);
  const exists = (name: string): boolean => shelf.files.isFile(shelf.pathOf(name));
  const earlier = old?.stamp ? inclusionsIn(shelf, ROOT_PAGE).map(({ file }) => file) : [];
  const listed = [...new Set([...names, ...earlier])].filter(exists);
  const text = press.text(rootPage(design, listed, new SourceFile(path, '')), new Diagnostics());
  if (old && shelf.lossIn(old, text)) return false;
  shelf.write(path, text, { sources: [] }, old);
  return true;
}

/** What the author of an edited root page must do about pages that have come and gone. */
export function reportListing(
  shelf: Shelf,
  added: readonly string[],
  removed: readonly string[],
  diagnostics: Diagnostics,
): void {
  for (const name of unlisted(shelf, added)) {
    const message = `this page was edited, so it stays as it is; add <INCLFILE FILE="${name}">`;
    diagnostics.warning('page-not-listed', shelf.pathOf(ROOT_PAGE), message);
  }
  for (const { file, at } of inclusionsIn(shelf, ROOT_PAGE))
    if (removed.includes(file))
      diagnostics.warning('missing-inclusion', at, `"${file}" is gone; remove this INCLFILE`);
}

/** Gives each new page an INCLFILE in the page that includes most of its folder, or else in the root page. */
export function includePages(shelf: Shelf, names: readonly string[], observer: Observer): void {
  const includers = shelf.pages().map(({ name }) => ({ name, inclusions: inclusionsIn(shelf, name) }));
  const includerOf = (folder: string): string => {
    const counts = includers.map(
      ({ inclusions }) => inclusions.filter(({ file }) => posix.dirname(file) === folder).length,
    );
    const most = counts.reduce((a, b) => Math.max(a, b), 1);
    return (
      includers[counts.indexOf(most)]?.name ??
      (folder === '.' ? ROOT_PAGE : includerOf(posix.dirname(folder)))
    );
  };
  const byFolder = new Map<string, string[]>();
  for (const name of unlisted(shelf, names)) addTo(byFolder, posix.dirname(name), name);
  for (const [folder, added] of byFolder) {
    const page = shelf.page(includerOf(folder));
    if (!page) continue;
    const { root, document } = shelf.parse(page.name, page.source);
    const editor = new Editor(page.source, root, shelf.dtd);
    const divisions = divisionsOf(document.body);
    const sibling = divisions.findLast(
      (item) => item.kind === 'inclusion' && posix.dirname(item.file) === folder,
    );
    const at = (sibling ?? divisions.at(-1))?.at;
    const last = at && editor.enclosing(at, ['INCLFILE', 'SECTION', 'INTERFACE']);
    if (!last || !editor.canEdit(last)) continue;
    editor.insertAfter(
      last,
      added.map((name) => inclusionTag(page.name, name)),
      false,
    );
    shelf.save(page, applyEdits(page.bytes, editor.edits));
    for (const name of added) observer.note(`${page.source.path}: added an INCLFILE of ${name}`);
  }
}

/** Those of the pages that the root does not lead to, through any number of others. */
function unlisted(shelf: Shelf, names: readonly string[]): string[] {
  const reached = new Set([ROOT_PAGE]);
  for (const name of reached) for (const { file } of inclusionsIn(shelf, name)) reached.add(file);
  return names.filter((name) => !reached.has(name));
}

function inclusionsIn(shelf: Shelf, name: string): Inclusion[] {
  const page = shelf.page(name);
  if (!page || !/inclfile|&/i.test(page.source.text)) return [];
  return divisionsOf(shelf.parse(name, page.source).document.body).filter(
    (item) => item.kind === 'inclusion',
  );
}

/** It has a section for each folder. */
function rootPage({ title, copyrights }: RootDesign, names: readonly string[], source: SourceFile): Document {
  const at = source.at(0);
  const section = (text: string, content: Content[]): Section => {
    const heading = [{ kind: 'text', text, at } as const];
    return {
      kind: 'section',
      heading,
      title: { text },
      ordinal: 0,
      at,
      numbered: true,
      inContents: true,
      content,
    };
  };
  const byFolder = new Map<string, Content[]>([['.', []]]);
  for (const file of names.toSorted(compareText))
    addTo(byFolder, posix.dirname(file), { kind: 'inclusion', file, at });
  const content = [...byFolder].flatMap(([folder, list]) =>
    folder === '.' ? list : [section(folder, list)],
  );
  const body = [section(title, [placeholder(at), ...content])];
  return { name: ROOT_PAGE, source, syntax: 'code', title: { text: title }, authors: [], copyrights, body };
}
