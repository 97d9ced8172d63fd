import type { HtmlSettings } from '../../config/html-settings.ts';
import { formatDate, monthName } from '../../document/dates.ts';
import type { Author, Copyright, Document, PartialDate } from '../../document/document.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Forest, Page } from '../../info/forest.ts';
import type { Resolver } from '../../modules/resolver.ts';
import { SIDEBAR_FILE } from '../../search/data-script.ts';
import {
  Address,
  CUSTOM_STYLESHEET,
  fileUrl,
  fragment,
  pageUrl,
  SEARCH_SCRIPT,
  type SiteUrl,
  STYLESHEET,
} from '../page/urls.ts';
import { type Link, linkTo, pathTo } from './navigation.ts';
import { homeOf, Sidebar } from './sidebar.ts';

/** A page before any template. */
export interface PageContent {
  readonly title: string;
  readonly body: string;
  readonly outline: readonly Link[];
  /** Absent for the contents, the indexes and the copies of code. */
  readonly document?: Document;
}

interface DateData {
  readonly date: string;
  readonly year?: number;
  readonly month?: string;
  readonly monthnum?: number;
  readonly day?: number;
}

/** What templates get; docs/templates.md describes it. URLs are ready for the page. */
export interface PageData {
  readonly title: string;
  readonly description: string;
  readonly body: string;
  readonly filename: string;
  /** The page's own URL where a fragment needs it, and otherwise empty. */
  readonly self: string;
  readonly isSource: boolean;
  readonly isHome: boolean;
  readonly site: {
    readonly title: string;
    readonly base?: string;
    readonly root: string;
    readonly home: string;
    readonly contents: string;
    readonly index: string;
    readonly stylesheets: readonly string[];
    readonly script: string;
  };
  readonly sidebar: readonly Link[];
  /** The script that holds the whole sidebar, if `sidebar` is only a part. */
  readonly sidebarScript?: string;
  readonly outline: readonly Link[];
  readonly breadcrumbs: readonly Link[];
  readonly parent?: Link;
  readonly previous?: Link;
  readonly next?: Link;
  readonly authors: readonly Author[];
  readonly copyrights: readonly Copyright[];
  readonly version?: string;
  readonly doc: DateData;
  readonly today: DateData;
}

export type PageFrame = (data: PageData, address: Address) => string;

/** The pages of a manual as a whole. It knows only the index, so that one page can be made without the others. */
export class Site {
  readonly forest: Forest;
  readonly title: string;
  readonly homeUrl: SiteUrl;
  private readonly contentsUrl: SiteUrl;
  private readonly sourcePages: ReadonlySet<string>;
  private builtSidebar: Sidebar | undefined;

  constructor(
    private readonly resolver: Resolver,
    readonly settings: HtmlSettings,
    private readonly today: PartialDate,
  ) {
    const { forest } = resolver;
    this.forest = forest;
    this.sourcePages = new Set(forest.pages.map(({ name }) => `${name}.html`.toLowerCase()));
    this.contentsUrl = fileUrl(this.freePath(settings.contentsFile));
    const home = homeOf(forest);
    this.homeUrl = home ? pageUrl(home.name) : this.contentsUrl;
    this.title = settings.title ?? home?.title ?? 'Manual';
  }

  /** Made only when asked for, since classic templates have no sidebar. */
  get sidebar(): Sidebar {
    this.builtSidebar ??= new Sidebar(this.forest, this.resolver.info);
    return this.builtSidebar;
  }

  /** The path for a page that we generate: `wanted`, unless a source's page has it on some file system. */
  freePath(wanted: string): string {
    let path = wanted;
    for (let number = 2; this.sourcePages.has(path.toLowerCase()); number++)
      path = wanted.replace(/\.html$/i, `-${number}$&`);
    return path;
  }

  addressOf(path: string, toRoot?: string): Address {
    return new Address(fileUrl(path), this.settings.baseUrl !== undefined, toRoot);
  }

  pageData({ title, body, outline, document }: PageContent, address: Address): PageData {
    const page = document && this.forest.page(document.name);
    const link = (other: Page | undefined): Link | undefined => other && linkTo(other, address);
    const summary = document && plainText(this.resolver.overview.summaryOf(document.name));
    const site = this;
    return {
      title,
      description: summary || (title === this.title ? title : `${title} – ${this.title}`),
      body,
      filename: document?.name ?? decodeURIComponent(address.url).replace(/\.html$/, ''),
      self: address.href(fragment('')).slice(0, -1),
      isSource: document !== undefined,
      isHome: address.url === this.homeUrl,
      site: this.siteData(address),
      get sidebar(): Link[] {
        return site.sidebar.linksFor(page, site.contentsUrl, address);
      },
      get sidebarScript(): string | undefined {
        return site.sidebar.isSmall ? undefined : address.href(fileUrl(SIDEBAR_FILE));
      },
      outline,
      breadcrumbs: pathTo(page?.parent).map((ancestor) => linkTo(ancestor, address)),
      parent: link(page?.parent),
      previous: link(page && this.forest.pages[page.position - 1]),
      next: link(page && this.forest.pages[page.position + 1]),
      authors: document?.authors ?? [],
      copyrights: document?.copyrights ?? [],
      version: document?.version?.id,
      doc: dateData(document?.version ?? {}),
      today: dateData(this.today),
    };
  }

  private siteData(address: Address): PageData['site'] {
    const { baseUrl, stylesheets, indexFile } = this.settings;
    return {
      title: this.title,
      base: baseUrl,
      root: baseUrl ?? (address.toRoot || './'),
      home: address.href(this.homeUrl),
      contents: address.href(this.contentsUrl),
      index: address.href(fileUrl(this.freePath(indexFile))),
      stylesheets: [STYLESHEET, ...(stylesheets.length > 0 ? [CUSTOM_STYLESHEET] : [])].map((url) =>
        address.href(fileUrl(url)),
      ),
      script: address.href(fileUrl(SEARCH_SCRIPT)),
    };
  }
}

function dateData(date: PartialDate): DateData {
  return {
    date: formatDate(date),
    year: date.year,
    month: monthName(date),
    monthnum: date.month,
    day: date.day,
  };
}
