import { posix } from 'node:path';
import { withoutExtension } from '../../base/paths.ts';
import type { Document } from '../../document/document.ts';
import { divisionsOf } from '../../document/walk.ts';
import type { Attachments } from '../attachments.ts';
import { isPagePath, type PageExtension, SOURCE_EXTENSION } from '../layout.ts';
import type { Manual } from '../manual.ts';
import type { DocumentSource, PageFile } from './source.ts';

export interface WrittenPages {
  readonly documents: Document[];
  /** The pages in Markdown, which are read last since they may link to any other. */
  readonly guides: readonly PageFile[];
  readonly complete: boolean;
}

/** Is told of a file that turns out to be a part of another page. */
type Absorb = (name: string) => void;

/** Each is loaded only by a manual that has such a page. */
const SOURCES: Partial<Record<PageExtension, (absorb?: Absorb) => Promise<DocumentSource>>> = {
  '.mldoc': async () => (pages, manual) => manual.readDocuments(pages.map(({ name }) => name)),
  '.adoc': async (absorb) => {
    const { readAsciiDoc } = await import('./asciidoc.ts');
    return (pages, manual, attachments) => readAsciiDoc(pages, manual, attachments, undefined, absorb);
  },
};

/** The pages in the folder of sources. Beside a `.mldoc`, other files are pages only once they are included. */
export function findWrittenPages(manual: Manual): PageFile[] {
  const { files, sourceFolder } = manual;
  if (!files.isFolder(sourceFolder)) return [];
  const pages = files
    .list(sourceFolder, isPagePath)
    .map((path) => ({ name: withoutExtension(path), path: posix.join(sourceFolder, path) }))
    .filter(({ path }) => !manual.excludes(path));
  const inMlDoc = pages.filter(({ path }) => path.endsWith(SOURCE_EXTENSION));
  // AsciiDoc's custom is that a fragment, which other files take in, has a name that begins with `_`.
  return inMlDoc.length > 0
    ? inMlDoc
    : pages.filter(({ name, path }) => !(path.endsWith('.adoc') && /(?:^|\/)_/.test(name)));
}

/** Reads the pages, and those that they include. */
export async function readWrittenPages(
  manual: Manual,
  found: readonly PageFile[],
  attachments: Attachments,
): Promise<WrittenPages> {
  const wanted = new Set(found.map(({ name }) => name));
  let documents: Document[] = [];
  const guides: PageFile[] = [];
  for (let pending = found; pending.length > 0; ) {
    for (const page of pending) if (page.path.endsWith('.md')) guides.push(page);
    // A file that an INCLFILE names is always a page.
    const absorb = pending === found ? (name: string) => wanted.delete(name) : undefined;
    const batch = await readPages(manual, pending, attachments, absorb);
    documents = documents.concat(batch);
    pending = includedNames(batch).flatMap((name) => {
      const path = wanted.has(name) ? undefined : manual.findSource(name);
      if (path === undefined) return [];
      wanted.add(name);
      return { name, path };
    });
  }
  for (const { name } of [...documents, ...guides]) wanted.delete(name);
  return { documents, guides, complete: wanted.size === 0 };
}

export function includedNames(documents: readonly Document[]): string[] {
  return documents
    .flatMap(({ body }) => divisionsOf(body))
    .flatMap((item) => (item.kind === 'inclusion' ? item.file : []));
}

async function readPages(
  manual: Manual,
  pages: readonly PageFile[],
  attachments: Attachments,
  absorb: Absorb | undefined,
): Promise<Document[]> {
  const documents: Document[][] = [];
  for (const [extension, load] of Object.entries(SOURCES)) {
    const own = pages.filter(({ path }) => path.endsWith(extension));
    if (own.length > 0) documents.push(await (await load(absorb))(own, manual, attachments));
  }
  return documents.flat();
}
