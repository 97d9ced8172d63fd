import { INDEX_FILE, INDEX_GLOBAL, type SearchIndex } from '../search/format.ts';
import type { SearchAnswer } from '../search/searcher.ts';
import { element } from './element.ts';

const MOST_OTHER_MODULES = 4;

/** Nothing, if the site has no index. */
export function loadIndex(root: URL): Promise<SearchIndex | undefined> {
  const script = element('script', { src: new URL(INDEX_FILE, root).href });
  return new Promise((resolve) => {
    script.onload = () => resolve(Reflect.get(window, INDEX_GLOBAL));
    script.onerror = () => resolve(undefined);
    document.head.append(script);
  });
}

export function renderResult(result: SearchAnswer, position: number, root: URL): HTMLAnchorElement {
  const { call, summary, alsoIn, url } = result;
  const option = element(
    'a',
    { id: `mldoc-search-result-${position}`, role: 'option', tabindex: '-1', href: root.href + url },
    heading(result),
  );
  if (call || summary) {
    const prototype = call ? [element('code', {}, call), ' '] : [];
    option.append(element('span', { class: 'mldoc-search-summary' }, ...prototype, summary));
  }
  if (alsoIn.length > 0) {
    const more = alsoIn.length - MOST_OTHER_MODULES;
    const text = `Also in ${alsoIn.slice(0, MOST_OTHER_MODULES).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
    option.append(element('span', { class: 'mldoc-search-also' }, text));
  }
  return option;
}

function heading({ kind, lead, qualifier, name, trail }: SearchAnswer): HTMLElement {
  if (kind === 'section') {
    const page = element('span', { class: 'mldoc-search-page' }, trail && ` – ${trail}`);
    return element('span', { class: 'mldoc-search-title' }, element('b', {}, name), page);
  }
  const keyword = element('span', { class: 'mldoc-search-keyword' }, lead);
  return element('code', { class: 'mldoc-search-title' }, keyword, qualifier, element('b', {}, name), trail);
}
