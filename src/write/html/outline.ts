import { fragment } from '../page/urls.ts';
import { escapeHtml } from './escape.ts';
import type { Link } from './navigation.ts';
import type { PageWriter } from './page-writer.ts';

/** A level of a page's headings: what is at that level, and where its sections are recorded. */
export interface HeadingLevel {
  /** 1 for the page's title. */
  readonly depth: number;
  readonly outline: Link[];
}

export interface SectionHead {
  readonly id: string;
  readonly title: string;
  /** The heading, if it is more than the title's text. */
  readonly html?: string;
}

/** A `section` element, which enters the outline. */
export function renderSection(
  { id, title, html = escapeHtml(title) }: SectionHead,
  { depth, outline }: HeadingLevel,
  page: PageWriter,
  content: (inner: HeadingLevel) => string,
): string {
  const freeId = page.freeId(id);
  const attribute = page.id(freeId);
  const children: Link[] = [];
  outline.push({ title, url: page.inputs.address.href(fragment(freeId)), children });
  const name = `h${Math.min(depth, 6)}`;
  const heading = html && `<${name}>${html}${depth > 1 ? page.permalink(freeId, title) : ''}</${name}>`;
  return `<section${attribute}>${heading}\n${content({ depth: depth + 1, outline: children })}</section>\n`;
}
