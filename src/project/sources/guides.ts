import { posix } from 'node:path';
import { addTo } from '../../base/lists.ts';
import { once } from '../../base/once.ts';
import type { Location } from '../../base/source-file.ts';
import { htmlSettings } from '../../config/html-settings.ts';
import type { Document } from '../../document/document.ts';
import type { Binder } from '../../document/modules.ts';
import { modulesOf } from '../../document/walk.ts';
import { readGuide } from '../../read/markdown/guide.ts';
import type { FileTarget } from '../../read/markdown/setting.ts';
import { fileUrl, hostedUrl } from '../../write/page/urls.ts';
import type { Attachments } from '../attachments.ts';
import type { Manual } from '../manual.ts';
import { HOME_PAGE, type PageNames } from './page-names.ts';
import type { PageFile } from './source.ts';

export interface GuideContext {
  /** The pages that links may lead to, besides the guides. */
  readonly documents: readonly Document[];
  /** The file that the home page is made from, in any syntax. */
  readonly front: string | undefined;
  readonly names: PageNames;
  readonly attachments: Attachments;
}

/** The pages in Markdown, which each Markdown file that is linked to joins. */
export class Guides {
  /** Their names, by path. */
  private readonly guides: Map<string, string>;
  // Most libraries have no link that needs these.
  private readonly others = once(() => pagesBySource(this.context.documents));
  private readonly sourceUrl = once(() => htmlSettings(this.manual.config).sourceUrl);

  constructor(
    pages: readonly PageFile[],
    private readonly manual: Manual,
    private readonly context: GuideContext,
  ) {
    this.guides = new Map(pages.map(({ name, path }) => [path, name]));
  }

  readonly pageOf = (path: string, line?: number): string | undefined =>
    path === this.context.front ? HOME_PAGE : (pageAt(this.others().get(path), line) ?? this.guideAt(path));

  readonly linkTo = (target: string, at: Location, line?: number): FileTarget | undefined => {
    const { files, diagnostics } = this.manual;
    const sourceUrl = this.sourceUrl();
    const path = files.relative(target);
    const exists = files.isFile(path) || files.isFolder(path);
    const isHostedLine = exists && sourceUrl !== undefined && line !== undefined;
    const readings = [path, path.replace(/\.html$/, '.md'), `${path}.md`, posix.join(path, 'README.md')];
    const { front } = this.context;
    if (front !== undefined && path === posix.dirname(front)) readings.push(front);
    for (const reading of isHostedLine ? [] : readings) {
      const page = this.pageOf(reading, line);
      if (page !== undefined) return { page };
    }
    if (!exists) {
      diagnostics.warning('unresolved-reference', at, `there is no file "${path}"; correct the link`);
      return undefined;
    }
    if (sourceUrl !== undefined) return { url: hostedUrl(sourceUrl, path, line) };
    const copy = this.context.attachments.linkTo(path, at);
    return copy === undefined ? undefined : { url: fileUrl(copy), inSite: true };
  };

  read(): Document[] {
    const { manual, linkTo } = this;
    const { diagnostics } = manual;
    const modules = new Set(this.context.documents.flatMap(moduleNamesOf).map(({ text }) => text));
    const documents: Document[] = [];
    // The map grows as links are followed.
    for (const [path, name] of this.guides) {
      const surroundings = { folder: posix.dirname(path), modules, linkTo };
      const document = diagnostics.attempt(() =>
        readGuide(name, manual.readPage(path), surroundings, diagnostics),
      );
      if (document) documents.push(document);
    }
    return documents;
  }

  private guideAt(path: string): string | undefined {
    const { files, excludes } = this.manual;
    const isUsable = (): boolean =>
      /\.md$/i.test(path) && files.isFile(path) && files.isPermitted(path) && !excludes(path);
    if (!this.guides.has(path) && isUsable()) this.guides.set(path, this.context.names.claimFor(path));
    return this.guides.get(path);
  }
}

function moduleNamesOf(document: Document): Binder[] {
  return modulesOf(document)
    .flatMap((module) => [module, ...(module.kind === 'signature' ? module.instances : [])])
    .map(({ name }) => name);
}

/** Where, in a file, what a page shows begins. */
interface PageStart {
  readonly page: string;
  readonly at: Location;
}

function pagesBySource(documents: readonly Document[]): Map<string, PageStart[]> {
  const pages = new Map<string, PageStart[]>();
  for (const document of documents) {
    const starts = moduleNamesOf(document).map(({ at }) => at);
    if (!starts.some(({ source }) => source === document.source)) starts.push(startOf(document));
    for (const at of starts) addTo(pages, at.source.path, { page: document.name, at });
  }
  return pages;
}

/** A page that only quotes a twin has no module, and may show the middle of a file. */
function startOf({ syntax, source, body: [first] }: Document): Location {
  return syntax === 'code' && first?.kind === 'section' ? first.at : source.at(0);
}

/** A file of code leads to the page of the module that has the line, or of its first. */
function pageAt(starts: readonly PageStart[] = [], line = 0): string | undefined {
  const inOrder = starts.toSorted((a, b) => a.at.offset - b.at.offset);
  return (inOrder.findLast(({ at }) => at.source.position(at.offset).line <= line) ?? inOrder[0])?.page;
}
