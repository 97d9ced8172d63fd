import type { Forest, Page } from '../../info/forest.ts';
import { escapeHtml } from './escape.ts';
import { type Address, pageUrl } from './urls.ts';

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

// A sidebar is bounded, or the size of a site would grow with the square of its pages.
const LARGEST_FULL_SIDEBAR = 30;
const MOST_SIBLINGS = 36;

/** In a column of such titles the eye cannot find a name, so the sidebar shows the name alone. */
const MODULE_TITLE = /^The (\S+) (?:signature|structure|functor|module)$/i;

export function renderLinks(links: readonly Link[]): string {
  if (links.length === 0) return '';
  let html = '<ul>';
  for (const { title, url, current, code, more, children } of links) {
    const attributes = current ? ' aria-current="page"' : more ? ' class="more"' : '';
    const text = code ? `<code>${escapeHtml(title)}</code>` : escapeHtml(title) || 'Untitled';
    html += `<li><a href="${escapeHtml(url)}"${attributes}>${text}</a>${children ? renderLinks(children) : ''}</li>\n`;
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

/** The manual as the sidebar sees it. */
export interface Tree {
  /** It stands beside the pages that it includes, which saves the whole sidebar a level. */
  readonly home?: Page;
  readonly top: readonly Page[];
  readonly size: number;
}

export function treeOf({ roots, pages }: Forest): Tree {
  // Among pages that do not include each other, none is the home page unless its name says so.
  const [root] = roots;
  const home = root?.children.length || root?.name === 'index' || pages.length === 1 ? root : undefined;
  const top = roots.flatMap((page) => (page === home ? [page, ...page.children] : [page]));
  return { home, top, size: pages.length };
}

/** All of a small manual; otherwise the path to the page, and the neighbours of each step. */
export function sidebarOf(
  current: Page | undefined,
  { home, top, size }: Tree,
  contentsUrl: string,
  address: Address,
): Link[] {
  const path = pathTo(current).filter((page) => page !== home);
  const list = (siblings: readonly Page[], depth: number, restUrl: string): Link[] => {
    const step = path[depth];
    const { start, end } = windowAround(siblings, step);
    const more = (count: number): Link[] =>
      count > 0 ? [{ title: `${count} more`, url: restUrl, more: true }] : [];
    const links = siblings.slice(start, end).map((page): Link => {
      const { title, url } = linkTo(page, address);
      if (page === home)
        return { title: size > 1 ? 'Overview' : title, url, current: page === current, children: [] };
      const isOpen = size <= LARGEST_FULL_SIDEBAR || page === step;
      const module = MODULE_TITLE.exec(title)?.[1];
      return {
        title: module ?? title,
        code: module !== undefined,
        url,
        current: page === current,
        children: isOpen ? list(page.children, depth + 1, url) : [],
      };
    });
    return [...more(start), ...links, ...more(siblings.length - end)];
  };
  return list(top, 0, address.href(contentsUrl));
}

function windowAround(siblings: readonly Page[], centre: Page | undefined): { start: number; end: number } {
  // Siblings are in reading order, so a binary search finds the centre.
  let [low, high] = [0, siblings.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((siblings[middle]?.position ?? 0) < (centre?.position ?? 0)) low = middle + 1;
    else high = middle;
  }
  const start = Math.max(0, Math.min(low - MOST_SIBLINGS / 2, siblings.length - MOST_SIBLINGS));
  return { start, end: Math.min(siblings.length, start + MOST_SIBLINGS) };
}
