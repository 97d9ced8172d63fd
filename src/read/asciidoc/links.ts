import { posix } from 'node:path';
import type { Location } from '../../base/source-file.ts';
import { hasScheme, percentDecoded, runsCode } from '../../base/urls.ts';
import type { Inline } from '../../document/text.ts';
import type { PageReading } from './context.ts';

/** A URL that stays inside the manual leads to one of its pages or files, and so can be checked. */
export function buildLink(href: string, content: Inline[], at: Location, page: PageReading): Inline[] {
  if (runsCode(href)) {
    const message = "this URL would run code in the reader's browser; link to a page instead";
    page.diagnostics.error('unsafe-url', at, message);
    return content;
  }
  const [file = '', bookmark] = href.split('#').map(percentDecoded);
  const name = file === '' ? page.name : posix.join(posix.dirname(page.name), file);
  // An attribute that nobody set, as in `{site}/a.html`, may stand for any address.
  if (hasScheme(href) || /^\/|[?{]/.test(href) || name.startsWith('../'))
    return [{ kind: 'url', href, content, at }];

  const words: Inline[] = content.length > 0 ? content : [{ kind: 'text', text: href, at }];
  const stem = name.replace(/\.(?:html|adoc)$/, '');
  const path = posix.join(posix.dirname(page.source.path), file);
  if (file === '' || page.manual.isPage(stem) || (file.endsWith('.html') && !page.manual.exists(path))) {
    const place = page.ties.follow({ page: stem, bookmark: bookmark || undefined });
    return [{ kind: 'page-reference', page: place.page, bookmark: place.bookmark, content: words, at }];
  }
  if (!page.manual.exists(path)) {
    page.diagnostics.warning('unresolved-reference', at, `there is no file "${path}"; correct the link`);
    return words;
  }
  const shownOn = page.manual.pageOf?.(path);
  if (shownOn !== undefined)
    return [{ kind: 'page-reference', page: shownOn, bookmark: bookmark || undefined, content: words, at }];
  const url = page.manual.urlOf(path, at);
  if (url === undefined) return words;
  const place = href.slice(`${href}#`.indexOf('#'));
  return [{ kind: 'url', href: url + place, inSite: true, content: words, at }];
}
