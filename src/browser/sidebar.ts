import { SIDEBAR_GLOBAL, type SidebarItem } from '../search/data-script.ts';
import { element } from './element.ts';

/** Call it when the page's scripts have run, since one of them may hold the whole sidebar. */
export function completeSidebar(root: URL): void {
  const sidebar = document.querySelector<HTMLElement>('.mldoc-sidebar');
  if (!sidebar) return;
  const items: readonly SidebarItem[] | undefined = Reflect.get(window, SIDEBAR_GLOBAL);
  const here = sidebar.querySelector<HTMLAnchorElement>('a[aria-current]')?.href;
  if (items) sidebar.querySelector(':scope > ul')?.replaceWith(listOf(items, root, here));
  keepCurrentPageInView(sidebar);
}

function listOf(items: readonly SidebarItem[], root: URL, here: string | undefined): HTMLElement {
  const list = element('ul', {});
  for (const [title, url, isName, children] of items) {
    const href = root.href + url;
    const attributes = { href, ...(isName && { title }), ...(href === here && { 'aria-current': 'page' }) };
    const link = element('a', attributes, isName ? element('code', {}, title) : title || 'Untitled');
    const item = list.appendChild(element('li', {}, link));
    if (children) addFolded(item, listOf(children, root, here), title);
  }
  return list;
}

/** Only the way to this page is open at first. */
function addFolded(item: HTMLElement, list: HTMLElement, title: string): void {
  const button = element('button', { type: 'button', 'aria-label': `Pages under ${title}` });
  item.append(button, list);
  const show = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    button.setAttribute('aria-expanded', String(isOpen));
  };
  button.addEventListener('click', () => show(Boolean(list.hidden)));
  show(item.querySelector('[aria-current]') !== null);
}

/** A long sidebar would hide the link to this page. On a phone it has no size until it opens. */
function keepCurrentPageInView(sidebar: HTMLElement): void {
  const current = sidebar.querySelector<HTMLElement>('[aria-current]');
  if (!current) return;
  const reveal = (): void => {
    const isHidden = current.offsetTop + 2 * current.offsetHeight > sidebar.clientHeight;
    if (isHidden) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
  };
  sidebar.addEventListener('toggle', reveal);
  reveal();
}
