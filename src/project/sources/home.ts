import { posix } from 'node:path';
import { addTo } from '../../base/lists.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { compareText } from '../../base/text.ts';
import type { Content, Document, Section } from '../../document/document.ts';
import { divisionsOf, modulesOf } from '../../document/walk.ts';
import { HOME_PAGE } from './page-names.ts';

/** The home page of a library with no README in Markdown. One in plain text is shown as it is. */
export function plainHome(title: string, source: SourceFile): Document {
  const at = source.at(0);
  const text = source.text.trimEnd();
  const content: Content[] = text
    ? [{ kind: 'code-block', language: 'text', content: [{ kind: 'text', text, at }], at }]
    : [];
  const body = [section(title, 0, content, at)];
  return {
    name: HOME_PAGE,
    source,
    syntax: 'markdown',
    title: { text: title },
    authors: [],
    copyrights: [],
    body,
  };
}

/** The home page, going on to list the pages that no other includes: guides in their order, then modules by folder. */
export function withListing(home: Document, pages: readonly Document[]): Document {
  const at = home.source.at(home.source.text.length);
  let ordinal = divisionsOf(home.body).filter(({ kind }) => kind !== 'inclusion').length;
  const inclusions = (listed: readonly Document[], alphabetical?: true): Content[] =>
    listed.map(({ name }) => ({ kind: 'inclusion', file: name, alphabetical, at }));
  const isGuide = (page: Document): boolean => page.syntax !== 'code' && modulesOf(page).length === 0;
  const guides = pages.filter(isGuide);
  const modules = pages.filter((page) => !isGuide(page));
  const added: Content[] = [];
  if (guides.length > 0) added.push(section('Guides', ordinal++, inclusions(guides), at));
  for (const [folder, listed] of byFolder(modules))
    added.push(
      section(
        folder === '.' ? 'Modules' : folderTitle(folder, listed),
        ordinal++,
        inclusions(listed, true),
        at,
      ),
    );
  return { ...home, body: [...home.body, ...added] };
}

function byFolder(pages: readonly Document[]): [string, Document[]][] {
  const folders = new Map<string, Document[]>();
  const titleOf = ({ title }: Document): string => title.text.replace(/^The /, '').toLowerCase();
  for (const page of pages.toSorted((a, b) => compareText(titleOf(a), titleOf(b))))
    addTo(folders, posix.dirname(page.name), page);
  return [...folders].sort(([a], [b]) => compareText(a.toLowerCase(), b.toLowerCase()));
}

/** The folders of pages from code are made safe for URLs, so the title is spelt as those of the sources are. */
function folderTitle(folder: string, pages: readonly Document[]): string {
  const path = pages.find(({ syntax }) => syntax === 'code')?.source.path;
  return path ? posix.dirname(path).split('/').slice(-folder.split('/').length).join('/') : folder;
}

function section(text: string, ordinal: number, content: readonly Content[], at: Location): Section {
  const heading = [{ kind: 'text', text, at } as const];
  return {
    kind: 'section',
    heading,
    title: { text },
    ordinal,
    numbered: true,
    inContents: true,
    content,
    at,
  };
}
