import { basename, posix } from 'node:path';
import { Refusal } from '../../base/diagnostics.ts';
import { SourceFile } from '../../base/source-file.ts';
import { librarySettings } from '../../config/library-settings.ts';
import type { Document } from '../../document/document.ts';
import type { Attachments } from '../attachments.ts';
import { ownFiles } from '../library/discover.ts';
import type { Manual } from '../manual.ts';
import type { CodePages } from './code.ts';
import { Guides } from './guides.ts';
import { plainHome, withListing } from './home.ts';
import { HOME_PAGE, PageNames } from './page-names.ts';
import type { PageFile } from './source.ts';
import { includedNames, type WrittenPages } from './written-pages.ts';

const READMES = ['.md', '.MD', '.markdown', '', '.txt', '.adoc', '.rst', '.org'].flatMap((extension) =>
  ['README', 'Readme', 'ReadMe', 'readme'].map((stem) => stem + extension),
);
const MARKDOWN = /\.(?:md|markdown)$/i;
/** These are for those who work on a library, and become pages only if a link asks for them. */
const HOUSEKEEPING = /^(?:licen[cs]e|copying|contributing|code.of.conduct|security|todo|agents|claude)\b/i;

/** Puts written pages, guides and pages from code under one home page. */
export async function arrange(
  manual: Manual,
  written: WrittenPages,
  code: CodePages | undefined,
  attachments: Attachments,
): Promise<Document[]> {
  const others = [...written.documents, ...(code?.documents ?? [])];
  const included = new Set(includedNames(others));
  const writtenHome = findHome(written.documents, included);
  const base = libraryFolder(manual, code?.library.folders ?? [manual.sourceFolder]);
  const names = new PageNames([manual.sourceFolder, base]);
  for (const { name } of [...others, ...written.guides]) names.claim(name);

  const front = writtenHome ? undefined : findFront(manual, written.guides, base);
  const guides = new Map<string, PageFile>();
  if (front && MARKDOWN.test(front)) guides.set(front, { name: HOME_PAGE, path: front });
  for (const page of written.guides) if (!guides.has(page.path)) guides.set(page.path, page);
  for (const path of guidePaths(manual, code))
    if (!guides.has(path)) guides.set(path, { name: names.claimFor(path), path });
  const markdown = new Guides([...guides.values()], manual, { documents: others, front, names, attachments });
  const linked = [...written.documents, ...(code?.withLinks(markdown.linkTo) ?? [])];
  const read: Document[] = [];
  if (front?.endsWith('.adoc')) {
    const { readAsciiDoc } = await import('./asciidoc.ts');
    read.push(
      ...(await readAsciiDoc([{ name: HOME_PAGE, path: front }], manual, attachments, markdown.pageOf)),
    );
  }
  for (const guide of markdown.read()) read.push(guide);

  const home = writtenHome ?? namedHome(manual, read, front, base);
  const pages = [...read, ...linked].filter(({ name }) => name !== home.name);
  // In a manual, a page that nothing includes is its author's oversight, which a check reports.
  const isListed = ({ name, syntax }: Document): boolean =>
    !included.has(name) && (!writtenHome || syntax === 'code' || syntax === 'markdown');
  return [withListing(home, pages.filter(isListed)), ...pages];
}

function findHome(documents: readonly Document[], included: ReadonlySet<string>): Document | undefined {
  return (
    documents.find(({ name }) => name === HOME_PAGE) ??
    documents.find((document) => !included.has(document.name) && includedNames([document]).length > 0)
  );
}

/** The nearest folder with a README, from the one that holds all the code up to the root. */
function libraryFolder({ files }: Manual, [first = '.', ...rest]: readonly string[]): string {
  const steps = first.split('/');
  const holdsAll = (folder: string): boolean => rest.every((other) => `${other}/`.startsWith(`${folder}/`));
  const folders = steps.map((_, index) => steps.slice(0, steps.length - index).join('/')).filter(holdsAll);
  const withReadme = folders.find((folder) => readmeIn(files, folder) !== undefined);
  return withReadme ?? (first.startsWith('..') ? (folders[0] ?? first) : '.');
}

function readmeIn(files: Manual['files'], folder: string): string | undefined {
  return READMES.map((name) => posix.join(folder, name)).find(
    (path) => files.isFile(path) && files.isPermitted(path),
  );
}

function findFront(manual: Manual, guides: readonly PageFile[], base: string): string | undefined {
  const path = guides.find(({ name }) => name === HOME_PAGE)?.path ?? readmeIn(manual.files, base);
  return path !== undefined && manual.excludes(path) ? undefined : path;
}

/** A README with no title of its own takes the folder's name. */
function namedHome(
  manual: Manual,
  guides: readonly Document[],
  front: string | undefined,
  base: string,
): Document {
  const title = basename(manual.files.absolute(base));
  const guide = guides.find(({ name }) => name === HOME_PAGE);
  if (!guide)
    return plainHome(
      title,
      front && !MARKDOWN.test(front) ? manual.readPage(front) : new SourceFile(base, ''),
    );
  const [section] = guide.body;
  if (guide.title.text !== HOME_PAGE || section?.kind !== 'section') return guide;
  const heading = [{ kind: 'text', text: title, at: section.at } as const];
  return { ...guide, title: { text: title }, body: [{ ...section, heading, title: { text: title } }] };
}

/** Those that the config names, or else the Markdown that lies with the code. */
function guidePaths(manual: Manual, code: CodePages | undefined): string[] {
  const { files } = manual;
  const settings = librarySettings(manual.config);
  const inFolder = (folder: string): string[] => ownFiles(manual, folder, (name) => MARKDOWN.test(name));
  if (!settings.guides) {
    const paths = code?.library.folders.flatMap(inFolder) ?? [];
    return paths.filter((path) => !HOUSEKEEPING.test(posix.basename(path)) && files.isPermitted(path));
  }
  const at = settings.placeOf('Guides');
  return settings.guides.flatMap((named) => {
    const path = files.relative(named);
    if (!files.isFolder(path) && !(files.isFile(path) && MARKDOWN.test(path)))
      throw new Refusal(
        'missing-file',
        at,
        `there is no Markdown file or folder "${named}"; correct the path`,
      );
    const paths = files.isFolder(path) ? inFolder(path) : [path];
    for (const each of paths) files.confine(each, at);
    return paths;
  });
}
