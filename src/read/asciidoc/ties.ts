import type { Marks } from './marks.ts';

/** Where a link leads. */
export interface LinkPlace {
  readonly page: string;
  readonly bookmark?: string;
  /** What a link with no text of its own shows. */
  readonly label?: string;
}

/** What a chapter gets from the page that includes it. */
export interface Inheritance {
  /** In the form of Asciidoctor's options, such that the chapter may change them. */
  readonly attributes: Readonly<Record<string, string | false>>;
  /** Their values may hold marks. */
  readonly marks: Marks;
  /** That of the book's top page, where Asciidoctor looks for images. */
  readonly folder: string;
}

/** How a page hangs together with others. Reading the page fills it in. */
export class Ties {
  /** The pages with a title that it includes whole. */
  readonly chapters = new Map<string, Inheritance>();
  /** The files with no title that it includes whole, and that would otherwise be pages. */
  readonly fragments = new Set<string>();
  /** By id, and by title. */
  readonly places = new Map<string, LinkPlace>();
  readonly links: LinkPlace[] = [];

  constructor(
    readonly inherited?: Inheritance,
    readonly relocate?: (link: LinkPlace) => LinkPlace | undefined,
  ) {}

  follow(link: LinkPlace): LinkPlace {
    this.links.push(link);
    return this.relocate?.(link) ?? link;
  }
}
