import { unusedName } from '../../base/text.ts';
import type { Document } from '../../document/document.ts';
import { walkDocument } from '../../document/walk.ts';

/** Where links between pages lead. ML-Doc links only to an ADEF, whose tag is unique in the whole manual. */
export class Anchors {
  /** By page, then by bookmark. The top of a page has the bookmark ''. */
  private readonly tags = new Map<string, Map<string, string>>();

  constructor(documents: readonly Document[]) {
    const pages = new Set(documents.map(({ name }) => name));
    const taken = new Set<string>();
    const wanted: { page: string; bookmark?: string }[] = [];
    for (const document of documents) {
      walkDocument(document, {
        inline: (inline) => {
          if (inline.kind === 'anchor') taken.add(inline.tag);
          if (inline.kind === 'page-reference' && pages.has(inline.page)) wanted.push(inline);
        },
      });
    }
    for (const { page, bookmark = '' } of wanted) {
      const ofPage = this.tags.get(page) ?? new Map<string, string>();
      if (ofPage.has(bookmark)) continue;
      const stem = bookmark || page.replaceAll('/', '.');
      const tag = unusedName(stem, (tag) => taken.has(tag));
      taken.add(tag);
      this.tags.set(page, ofPage.set(bookmark, tag));
    }
  }

  /** Nothing, if no link leads there or the page is not one of those being written. */
  tagOf(page: string, bookmark = ''): string | undefined {
    return this.tags.get(page)?.get(bookmark);
  }
}
