import { posix } from 'node:path';
import type { Diagnostics } from '../../base/diagnostics.ts';
import { addTo } from '../../base/lists.ts';
import { compareText } from '../../base/text.ts';
import { type Tag, tag, tagWith } from '../../write/mldoc/tag.ts';
import type { Catalogue, Entry } from './catalogue.ts';
import { type Page, pageOf, safeStem } from './page.ts';
import { placeholderTag } from './write-comment.ts';

export const ROOT_PAGE = 'index';

/** Names that the site's own pages, the merged indexes and the book's root file have. */
const TAKEN = /^(?:index(?:-\w+)?|toc|search|html|latex|master)$/;
const TELLS_NOTHING = /^(?:|\.+|src|lib|sml|sources?|code|main)$/i;

/**
 * The pages of a library by name, with the root page. They mirror the sources' folders, and sources such as
 * `set.sig` and `Set.fun`, whose names come to the same, share a page.
 */
export function libraryPages(catalogue: Catalogue, diagnostics: Diagnostics): Map<string, Page> {
  const files = [...catalogue.entries.keys()];
  const common = commonFolders(files.map(({ source }) => source.path));
  const entriesByPage = new Map<string, (readonly Entry[])[]>();
  for (const [file, entries] of catalogue.entries) {
    const name = pageName(file.source.path.split('/').slice(common.length));
    addTo(entriesByPage, name, entries);
  }
  const pages = new Map<string, Page>();
  for (const [name, lists] of [...entriesByPage].sort(([a], [b]) => compareText(a, b))) {
    const lacksSignature = (entries: readonly Entry[]): number =>
      Number(entries[0]?.declaration.kind !== 'signature');
    const entries = lists.sort((a, b) => lacksSignature(a) - lacksSignature(b)).flat();
    const page = diagnostics.attempt(() =>
      pageOf(entries, posix.basename(name), { surroundings: catalogue, diagnostics }),
    );
    if (page) pages.set(name, page);
  }
  const library = common.findLast((folder) => !TELLS_NOTHING.test(folder));
  return new Map([[ROOT_PAGE, rootPage(library, [...pages.keys()])], ...pages]);
}

function commonFolders(paths: readonly string[]): string[] {
  const [first = [], ...rest] = paths.map((path) => path.split('/').slice(0, -1));
  const length = first.findIndex((folder, index) => rest.some((folders) => folders[index] !== folder));
  return length < 0 ? first : first.slice(0, length);
}

function pageName(steps: readonly string[]): string {
  const file = steps.at(-1) ?? '';
  const stem = safeStem(posix.basename(file, posix.extname(file)));
  const folders = steps.slice(0, -1).filter((folder) => folder !== '..' && folder !== '');
  return [...folders.map(safeStem), folders.length === 0 && TAKEN.test(stem) ? `${stem}_` : stem].join('/');
}

function rootPage(library: string | undefined, names: readonly string[]): Page {
  const title = library === undefined ? 'Library reference' : `The ${library} library`;
  const byFolder = new Map<string, Tag[]>([['.', []]]);
  for (const name of names) {
    const inclusion = tagWith('INCLFILE', { FILE: name });
    addTo(byFolder, posix.dirname(name), inclusion);
  }
  const content = [...byFolder].flatMap(([folder, inclusions]) =>
    folder === '.' ? inclusions : [tag('SECTION', tag('HEAD', folder), inclusions)],
  );
  return { title, body: [tag('SECTION', tag('HEAD', title), placeholderTag(), content)] };
}
