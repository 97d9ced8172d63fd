import type { DirectoryEntry, DirectoryLink } from '../page/parts.ts';
import { escapeHtml } from './escape.ts';
import { renderInlines } from './inline.ts';
import type { PageWriter } from './page-writer.ts';
import { renderName, renderToken } from './sml.ts';

export function renderDirectory(entries: readonly DirectoryEntry[], page: PageWriter): string {
  const items = entries.map(({ links, summary, children }) => {
    const names = links.map((link) => renderLink(link, page)).join(' ');
    const sentence = summary.length > 0 ? `<p>${renderInlines(summary, page)}</p>` : '';
    return `<li><div>${names}</div>${sentence}${renderDirectory(children, page)}</li>\n`;
  });
  return items.length === 0 ? '' : `<ul class="directory">${items.join('')}</ul>`;
}

function renderLink({ keyword, text, target }: DirectoryLink, page: PageWriter): string {
  if (keyword === undefined) return page.linkTo(target, () => escapeHtml(text));
  return `<code>${renderToken({ kind: 'keyword', text: keyword })} ${page.linkTo(target, () => renderName(text))}</code>`;
}
