import type { HtmlSettings } from '../../config/html-settings.ts';
import { formatDate, monthName } from '../../document/dates.ts';
import type { Author, Copyright, Document, PartialDate } from '../../document/document.ts';
import type { Forest, Page } from '../../info/forest.ts';
import { type Link, linkTo, pathTo, sidebarOf, type Tree, treeOf } from './navigation.ts';
import { Address, CUSTOM_STYLESHEET, fileUrl, pageUrl, SEARCH_SCRIPT, STYLESHEET } from './urls.ts';

/** A page before any template. */
export interface PageContent {
  readonly title: string;
  readonly body: string;
  readonly outline: readonly Link[];
  /** Absent for the contents and the indexes. */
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

export type Layout = (data: PageData, address: Address) => string;

/** The pages of a manual as a whole. It knows only the index, so that one page can be made without the others. */
export class Site {
  readonly title: string;
  readonly homeUrl: string;
  private readonly contentsUrl: string;
  private readonly tree: Tree;
  private readonly sourcePages: ReadonlySet<string>;

  constructor(
    readonly forest: Forest,
    readonly settings: HtmlSettings,
    private readonly today: PartialDate,
  ) {
    this.sourcePages = new Set(forest.pages.map(({ name }) => `${name}.html`.toLowerCase()));
    this.tree = treeOf(forest);
    this.contentsUrl = fileUrl(this.freePath(settings.contentsFile));
    const { home } = this.tree;
    this.homeUrl = home ? pageUrl(home.name) : this.contentsUrl;
    this.title = settings.title ?? home?.title ?? 'Manual';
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
    const { tree, contentsUrl } = this;
    return {
      title,
      body,
      filename: document?.name ?? decodeURIComponent(address.url).replace(/\.html$/, ''),
      self: address.href('#').slice(0, -1),
      isSource: document !== undefined,
      isHome: address.url === this.homeUrl,
      site: this.siteData(address),
      // Classic templates have no sidebar, and need not pay for one.
      get sidebar(): Link[] {
        return sidebarOf(page, tree, contentsUrl, address);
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
        address.href(url),
      ),
      script: address.href(SEARCH_SCRIPT),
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
