import type { Page } from '../../info/forest.ts';
import { type Address, pageUrl } from '../page/urls.ts';
import { escapeHtml } from './escape.ts';

/** An entry of a sidebar, an outline or the contents. Its URL is ready for the page that shows it. */
export interface Link {
  readonly title: string;
  readonly url: string;
  readonly current?: boolean;
  /** The title is an SML name. */
  readonly code?: boolean;
  /** It stands for pages that are left out. */
  readonly more?: boolean;
  readonly children?: readonly Link[];
}

/** A column may cut a longer name short, so its link tells the whole. */
const LONGEST_SURE_NAME = 20;

export function renderLinks(links: readonly Link[]): string {
  if (links.length === 0) return '';
  let html = '<ul>';
  for (const { title, url, current, code, more, children } of links) {
    const attributes = current ? ' aria-current="page"' : more ? ' class="more"' : '';
    const hint = code && title.length > LONGEST_SURE_NAME ? ` title="${escapeHtml(title)}"` : '';
    const text = code ? `<code>${escapeHtml(title)}</code>` : escapeHtml(title) || 'Untitled';
    html += `<li><a href="${escapeHtml(url)}"${attributes}${hint}>${text}</a>${children ? renderLinks(children) : ''}</li>\n`;
  }
  return `${html}</ul>`;
}

export function linkTo({ name, title }: Page, address: Address): Link {
  return { title, url: address.href(pageUrl(name)) };
}

/** From a root down to the page. */
export function pathTo(page: Page | undefined): Page[] {
  const path: Page[] = [];
  for (let step = page; step; step = step.parent) path.push(step);
  return path.reverse();
}
