import { basename, dirname, join, relative, resolve } from 'node:path';
import { mapWithProgress } from '../../base/observer.ts';
import { withSlashes } from '../../base/paths.ts';
import {
  type HtmlSettings,
  type HtmlTool,
  htmlSettings,
  htmlToolSettings,
} from '../../config/html-settings.ts';
import type { Document } from '../../document/document.ts';
import type { Figure, Image } from '../../document/text.ts';
import { writeNamedFile } from '../../host/disk/atomic-write.ts';
import { isInside } from '../../host/disk/files.ts';
import type { OutputFolder } from '../../host/disk/output-folder.ts';
import { today } from '../../host/today.ts';
import { definitionsIn } from '../../modules/targets.ts';
import { SIDEBAR_FILE } from '../../search/data-script.ts';
import { GENERATOR, renderContents, renderRedirect } from '../../write/html/contents.ts';
import { renderDocument } from '../../write/html/document.ts';
import { type IndexKind, NameIndex } from '../../write/html/name-index.ts';
import { type PageContent, type PageFrame, Site } from '../../write/html/site.ts';
import { soleInstances } from '../../write/html/sole-instances.ts';
import { renderSource, SourceLinks } from '../../write/html/source-pages.ts';
import { type Address, fileUrl } from '../../write/page/urls.ts';
import type { Edition } from '../edition.ts';
import { readFigure, WEB_IMAGES } from '../figures.ts';
import type { Manual } from '../manual.ts';
import { writeSearchAssets, writeSearchIndex } from './search-files.ts';
import { loadClassicTemplate, loadTheme, writeStylesheets } from './theme.ts';

const FRONT_PAGE = 'index.html';
// SML from a `.mldoc` source is printed at ML-Doc 2's width. SML from other sources fills the theme's column.
const CLASSIC_WIDTH = 60;
const COLUMN_WIDTH = 76;

/** What flags may say in place of the config. */
export interface HtmlOverrides extends Partial<Pick<HtmlSettings, 'width' | 'columns' | 'depth'>> {
  readonly defaultTheme?: boolean;
}

/** Writes the parts of a site. A build writes them all, and a classic command some. */
export class SiteWriter {
  readonly site: Site;
  private readonly manual: Manual;
  private readonly sourceLinks: SourceLinks;
  private theme: PageFrame | undefined;

  constructor(
    private readonly edition: Edition,
    private readonly output: OutputFolder,
    private readonly overrides: HtmlOverrides,
  ) {
    this.manual = edition.manual;
    const configured = htmlSettings(this.manual.config);
    const settings: HtmlSettings = {
      ...configured,
      width: overrides.width ?? configured.width,
      columns: overrides.columns ?? configured.columns,
      depth: overrides.depth ?? configured.depth,
      contentsFile: this.pathInSite(configured.contentsFile),
      indexFile: this.pathInSite(configured.indexFile),
    };
    this.site = new Site(edition.resolver, settings, today());
    this.sourceLinks = new SourceLinks(this.site);
  }

  writeAssets(): void {
    writeStylesheets(this.manual, this.site.settings.stylesheets, this.output);
    writeSearchAssets(this.output);
    // Without this, GitHub Pages leaves out each file whose name begins with an underscore.
    this.output.write('.nojekyll', '', { policy: 'changed' });
  }

  writePages(): void {
    const { edition, manual, site } = this;
    const layout = this.layoutOf('HTML-Gen');
    const instances = soleInstances(edition.resolver.info);
    mapWithProgress(manual.observer, 'Writing HTML', edition.documents, (document) => {
      const path = `${document.name}.html`;
      const address = site.addressOf(path);
      const content = manual.diagnostics.attempt(() =>
        renderDocument(document, {
          address,
          links: edition.link(document),
          resolver: edition.resolver,
          soleInstances: instances,
          width: site.settings.width ?? (document.syntax === 'mldoc' ? CLASSIC_WIDTH : COLUMN_WIDTH),
          placeFigure: (figure) => this.placeFigure(document, figure),
          sourceUrl:
            document.syntax === 'code' && site.settings.sourceLinks ? this.sourceLinks.urlOf : undefined,
        }),
      );
      if (content) this.output.write(path, layout(site.pageData(content, address), address));
    });
  }

  /** The files of code that the pages written so far link to. */
  writeSources(): void {
    const { site, sourceLinks } = this;
    const layout = this.layoutOf('HTML-Gen');
    for (const [path, source] of sourceLinks.copies) {
      const address = site.addressOf(path);
      this.output.write(path, layout(site.pageData(renderSource(source, address), address), address));
    }
  }

  /** `outFile` is the value of `-o`. */
  writeContents(outFile?: string): void {
    const { site } = this;
    const render = (address: Address): PageContent => renderContents(site, site.settings.depth, address);
    this.writeGenerated(site.settings.contentsFile, outFile, this.layoutOf('HTML-TOC'), render);
    if (!site.sidebar.isSmall) this.output.write(SIDEBAR_FILE, site.sidebar.script());
    if (outFile === undefined && this.wantsFrontPage()) this.output.write(FRONT_PAGE, renderRedirect(site));
  }

  /** An index that `outFile` names stands alone, and does not link to the others. */
  writeIndexes(kinds: readonly IndexKind[], outFile?: string): void {
    const { site } = this;
    const layout = this.layoutOf('HTML-Index');
    const index = new NameIndex(definitionsIn(this.edition.resolver.info));
    const pathOf = (kind: IndexKind): string =>
      kind === 'all' ? site.settings.indexFile : `index-${kind}.html`;
    const urlOf =
      outFile === undefined ? (kind: IndexKind) => fileUrl(site.freePath(pathOf(kind))) : undefined;
    for (const kind of kinds) {
      const render = (address: Address): PageContent =>
        index.render(kind, { columns: site.settings.columns, address, urlOf });
      this.writeGenerated(pathOf(kind), outFile, layout, render);
    }
    if (kinds.includes('all')) writeSearchIndex(this.edition, this.output);
  }

  private writeGenerated(
    configured: string,
    outFile: string | undefined,
    layout: PageFrame,
    render: (address: Address) => PageContent,
  ): void {
    const { site, output } = this;
    const { files } = this.manual;
    const path = this.unclaimedPath(outFile === undefined ? configured : this.pathInSite(outFile));
    const absolute = resolve(output.absolute, path);
    // Only a flag may put a page outside the output folder; for a config, `output` refuses.
    const isOutside = outFile !== undefined && !isInside(output.absolute, absolute);
    const toRoot = stepsBetween(dirname(absolute), output.absolute);
    const address = site.addressOf(path, toRoot && `${fileUrl(toRoot)}/`);
    const html = layout(site.pageData(render(address), address), address);
    if (isOutside) writeNamedFile(absolute, files.relative(absolute), html);
    else output.write(path, html);
  }

  private unclaimedPath(wanted: string): string {
    const path = this.site.freePath(wanted);
    const source =
      path !== wanted &&
      this.site.forest.pages.find(({ name }) => `${name}.html`.toLowerCase() === wanted.toLowerCase());
    if (source) {
      const message = `this source takes the name ${wanted}, so the generated page is ${path}; rename the source to have it back`;
      const { manual, edition } = this;
      const file =
        edition.documents.find(({ name }) => name === source.name)?.source.path ??
        manual.findSource(source.name);
      manual.diagnostics.warning('name-clash', file ?? manual.sourcePath(source.name), message);
    }
    return path;
  }

  /** A bare name is in the output folder; a path is relative to the manual's root. */
  private pathInSite(file: string): string {
    return basename(file) === file
      ? file
      : stepsBetween(this.output.absolute, this.manual.files.absolute(file));
  }

  /** Not if another of our pages has the name, or the user has put a file there. */
  private wantsFrontPage(): boolean {
    const { contentsFile, indexFile } = this.site.settings;
    if (this.site.freePath(FRONT_PAGE) !== FRONT_PAGE || [contentsFile, indexFile].includes(FRONT_PAGE))
      return false;
    return this.manual.files.bytes(join(this.output.path, FRONT_PAGE))?.includes(GENERATOR) ?? true;
  }

  private layoutOf(tool: HtmlTool): PageFrame {
    const { manual, overrides, site } = this;
    const template = overrides.defaultTheme ? undefined : htmlToolSettings(manual.config, tool).template;
    const classic = template && loadClassicTemplate(manual, template);
    if (classic) return classic;
    this.theme ??= loadTheme(manual, overrides.defaultTheme ? undefined : site.settings.theme);
    return this.theme;
  }

  private placeFigure(document: Document, figure: Figure | Image): string | undefined {
    const image = readFigure(this.manual, document, figure, WEB_IMAGES);
    if (image) this.output.write(image.path, image.bytes, { policy: 'changed', from: figure.file.at });
    return image?.path;
  }
}

/** From one absolute path to another, with `/` on every system. */
function stepsBetween(from: string, to: string): string {
  return withSlashes(relative(from, to));
}
