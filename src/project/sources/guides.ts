import { posix } from 'node:path';
import type { Location } from '../../base/source-file.ts';
import { htmlSettings } from '../../config/html-settings.ts';
import type { Document } from '../../document/document.ts';
import { modulesOf } from '../../document/walk.ts';
import { readGuide } from '../../read/markdown/guide.ts';
import type { GuideSurroundings } from '../../read/markdown/setting.ts';
import { fileUrl } from '../../write/page/urls.ts';
import type { Attachments } from '../attachments.ts';
import type { Manual } from '../manual.ts';
import type { PageNames } from './page-names.ts';
import type { PageFile } from './source.ts';

export interface GuideContext {
  /** The pages that links may lead to, besides the guides. */
  readonly documents: readonly Document[];
  readonly names: PageNames;
  readonly attachments: Attachments;
}

/** Reads Markdown pages, and makes a page of each Markdown file that they link to. */
export function readGuides(pages: readonly PageFile[], manual: Manual, context: GuideContext): Document[] {
  const { files, diagnostics } = manual;
  const guides = new Map(pages.map(({ name, path }) => [path, name]));
  const { sourceUrl } = htmlSettings(manual.config);
  const others = pagesBySource(context.documents);

  const modules = new Set(
    context.documents
      .flatMap(modulesOf)
      .flatMap((module) => [module, ...(module.kind === 'signature' ? module.instances : [])])
      .map(({ name }) => name.text),
  );

  const guideAt = (path: string): string | undefined => {
    const isUsable = (): boolean =>
      /\.md$/i.test(path) && files.isFile(path) && files.isPermitted(path) && !manual.excludes(path);
    if (!guides.has(path) && isUsable()) guides.set(path, context.names.claimFor(path));
    return guides.get(path);
  };
  const linkFrom = (
    name: string,
    target: string,
    at: Location,
  ): { page: string } | { url: string } | undefined => {
    const path = files.relative(target);
    const readings = [path, path.replace(/\.html$/, '.md'), `${path}.md`, posix.join(path, 'README.md')];
    for (const reading of readings) {
      const page = others.get(reading) ?? guideAt(reading);
      if (page !== undefined) return { page };
    }
    if (!files.isFile(path) && !files.isFolder(path)) {
      diagnostics.warning('unresolved-reference', at, `there is no file "${path}"; correct the link`);
      return undefined;
    }
    if (sourceUrl !== undefined) return { url: hostedUrl(sourceUrl, path) };
    const copy = context.attachments.add(path);
    return copy === undefined ? undefined : { url: '../'.repeat(name.split('/').length - 1) + fileUrl(copy) };
  };

  const documents: Document[] = [];
  // The map grows as links are followed.
  for (const [path, name] of guides) {
    const surroundings: GuideSurroundings = {
      folder: posix.dirname(path),
      modules,
      linkTo: (target, at) => linkFrom(name, target, at),
    };
    const document = diagnostics.attempt(() =>
      readGuide(name, manual.readPage(path), surroundings, diagnostics),
    );
    if (document) documents.push(document);
  }
  return documents;
}

function hostedUrl(pattern: string, path: string): string {
  return pattern.replace(/#.*/, '').replaceAll('{line}', '1').replaceAll('{path}', fileUrl(path));
}

/** A file of code leads to the page of its first module. */
function pagesBySource(documents: readonly Document[]): Map<string, string> {
  const pages = new Map<string, string>();
  for (const document of documents.toReversed()) {
    pages.set(document.source.path, document.name);
    for (const { name } of modulesOf(document)) pages.set(name.at.source.path, document.name);
  }
  return pages;
}
