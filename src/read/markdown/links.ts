import { posix } from 'node:path';
import type { Location } from '../../base/source-file.ts';
import { hasScheme, runsCode } from '../../base/urls.ts';
import type { Inline } from '../../document/text.ts';
import { wholeNumber } from './html-tags.ts';
import type { MarkdownSetting } from './setting.ts';
import type { MarkdownNode } from './tree.ts';

/** The link, or its words alone if it leads nowhere. */
export function linkOf(href: string, content: Inline[], at: Location, setting: MarkdownSetting): Inline[] {
  if (runsCode(href)) {
    const message =
      "this URL would run code in the reader's browser, so it is not linked; link to a page instead";
    setting.diagnostics.warning('unsafe-url', at, message);
    return content;
  }
  if (isRemote(href)) return [{ kind: 'url', href, content, at }];
  const { surroundings } = setting;
  if (!surroundings) return content;
  const [, file = '', fragment = ''] = /^([^?#]*)[^#]*(.*)$/s.exec(href) ?? [];
  const target = file
    ? surroundings.linkTo(pathFrom(surroundings.folder, file), at)
    : { page: surroundings.page };
  if (!target) return content;
  if ('url' in target) return [{ kind: 'url', href: target.url + fragment, content, at }];
  const bookmark = decoded(fragment.slice(1));
  return [{ kind: 'page-reference', page: target.page, ...(bookmark && { bookmark }), content, at }];
}

/** Pages load nothing from the network, so a remote image is a link, or within a link only its words. */
export function imageOf(
  { attributes, at }: MarkdownNode,
  setting: MarkdownSetting,
  inLink: boolean,
): Inline[] {
  const { src = '', alt: description = '' } = attributes;
  const width = wholeNumber(attributes.width?.replace(/px$/, ''));
  if (setting.surroundings && src && !isRemote(src)) {
    const value = pathFrom(setting.surroundings.folder, src.replace(/[?#].*/s, ''));
    return [{ kind: 'image', file: { entity: src, value, at }, description, ...(width && { width }) }];
  }
  const words: Inline[] = description ? [{ kind: 'text', text: description, at }] : [];
  if (inLink || runsCode(src)) return words;
  return isRemote(src) ? [{ kind: 'url', href: src, content: words, at }] : words;
}

function isRemote(url: string): boolean {
  return hasScheme(url) || url.startsWith('//');
}

/** As on GitHub, a leading `/` is the root of the repository. */
function pathFrom(folder: string, url: string): string {
  return posix.join(url.startsWith('/') ? '.' : folder, decoded(url));
}

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}
