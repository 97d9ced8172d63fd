import { posix } from 'node:path';
import { pattern } from '../../base/patterns.ts';
import type { Location } from '../../base/source-file.ts';
import { wholeNumber } from '../../base/text.ts';
import { hasScheme, percentDecoded, runsCode } from '../../base/urls.ts';
import type { Inline } from '../../document/text.ts';
import type { MarkdownSetting } from './setting.ts';
import type { MarkdownNode } from './tree.ts';

export const WHOLE_URL = /^(?:[a-z][a-z0-9+.-]*:\/\/|mailto:)/i;
const KNOWN_EXTENSION =
  /\.(?:md|markdown|txt|html?|pdf|png|jpe?g|gif|svg|webp|sml|sig|fun|ML|mlb|cm|tex|json)/;
const KNOWN_FILE = /\b(?:LICEN[CS]E|COPYING|README)/;
const FILE_IN_FOLDER = /\/[\w.-]+\.[a-z]{2,}/;
const FILE_PATH = pattern()`^\.\.?\/|(?:${KNOWN_EXTENSION}|${KNOWN_FILE}|${FILE_IN_FOLDER}|\w\/)(?:#|$)`;
const MEMBER_NAME = /^(?:[A-Z][\w']*\.)+[\w']+$/;

/** Whether, in a comment, what follows brackets in parentheses is a place to link to and no argument. */
export function isPlainlyTarget(url: string): boolean {
  return WHOLE_URL.test(url) || FILE_PATH.test(url) || MEMBER_NAME.test(url);
}

/** The link, or its words alone if it leads nowhere. */
export function linkOf(href: string, content: Inline[], at: Location, setting: MarkdownSetting): Inline[] {
  if (runsCode(href)) {
    const message =
      "this URL would run code in the reader's browser, so it is not linked; link to a page instead";
    setting.diagnostics.warning('unsafe-url', at, message);
    return content;
  }
  if (isRemote(href)) return [{ kind: 'url', href, content, at }];
  const { surroundings, files } = setting;
  const name = !surroundings && MEMBER_NAME.test(href) && !FILE_PATH.test(href);
  if (name) return [...(setting.refer({ form: 'link', text: href, label: content, at }) ?? content)];
  if (!files) return asWritten('[', content, href, at);
  const [, file = '', fragment = ''] = /^([^?#]*)[^#]*(.*)$/s.exec(href) ?? [];
  const line = /^#L(\d+)(?:[-C]|$)/.exec(fragment)?.[1];
  const target = file
    ? files.linkTo(pathFrom(files.folder, file), at, line ? Number(line) : undefined)
    : surroundings && { page: surroundings.page };
  if (!target) return content;
  const place = line && file ? '' : fragment;
  if ('url' in target) return [{ kind: 'url', href: target.url + place, inSite: target.inSite, content, at }];
  // As on GitHub, `#top` needs no heading.
  const bookmark = /^#(?:top|readme)$/.test(place)
    ? ''
    : percentDecoded(place.replace(/^#(?:user-content-)?/, ''));
  return [{ kind: 'page-reference', page: target.page, ...(bookmark && { bookmark }), content, at }];
}

function asWritten(opening: string, words: Inline[], path: string, at: Location): Inline[] {
  return [
    { kind: 'text', text: opening, at },
    ...words,
    { kind: 'text', text: `](${percentDecoded(path)})`, at },
  ];
}

/** Pages load nothing from the network, so a remote image is a link, or within a link only its words. */
export function imageOf(
  { attributes, at }: MarkdownNode,
  setting: MarkdownSetting,
  inLink: boolean,
): Inline[] {
  const { src = '', alt: description = '' } = attributes;
  const width = wholeNumber(attributes.width?.replace(/px$/, ''));
  if (setting.files && src && !isRemote(src)) {
    const value = pathFrom(setting.files.folder, src.replace(/[?#].*/s, ''));
    return [{ kind: 'image', file: { entity: src, value, at }, description, ...(width && { width }) }];
  }
  const words: Inline[] = description ? [{ kind: 'text', text: description, at }] : [];
  if (inLink || runsCode(src)) return words;
  return isRemote(src)
    ? [{ kind: 'url', href: src, content: words, at }]
    : src
      ? asWritten('![', words, src, at)
      : words;
}

function isRemote(url: string): boolean {
  return hasScheme(url) || url.startsWith('//');
}

/** As on GitHub, a leading `/` is the root of the repository. */
function pathFrom(folder: string, url: string): string {
  return posix.join(url.startsWith('/') ? '.' : folder, percentDecoded(url));
}
