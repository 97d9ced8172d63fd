import { Refusal } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { withOneFinalNewline } from '../../base/text.ts';
import { fileUrl, givenUrl } from '../page/urls.ts';
import { GENERATOR } from './contents.ts';
import { escapeHtml } from './escape.ts';
import type { PageFrame } from './site.ts';
import { ENTITIES, escaped } from './template-entities.ts';

type TemplatePiece = string | PageFrame;

// Each alternative either matches or fails at once, so a scan is linear.
const COMMENT = /<!--[\s\S]*?(?:-->|$)/;
const ENTITY = /&(?<entity>[A-Za-z]+(?:\.[A-Za-z]+)*)(?![\w-]);?/;
const TAG = /<(?<tag>[A-Za-z][A-Za-z\d]*)\b[^<>]*>/;
const STYLE = /(?<style><style\b[\s\S]*?(?:<\/style|$))/;
const URL_ATTRIBUTE = /(?<=\s(?:href|src|background|action) ?= ?["']?)(?<url>&filename\b;?|[^\s"'<>&]+)/;
const CSS_URL = /(?<=\burl\(["']?|@import ["'])(?<cssUrl>[^\s"'()<>&#]+)/;
const DOCTYPE = /<!doctype[^<>]*>\s*/;
/** Our pages are in UTF-8, and their links depend on the config's BaseURL, whatever the template says. */
const OVERRULED_TAG = /<(?:meta\b(?=[^<>]*\bcharset\b)|base\b(?=[^<>]*\bhref\b))[^<>]*>\n?/gi;

/** A page template of ML-Doc 2: HTML with entities. We add what a page needs today to its head. */
export function compileClassicTemplate(source: SourceFile): PageFrame {
  checkBody(source);
  const { before, after } = splitAtHead(
    withOneFinalNewline(source.text).replace(new RegExp(DOCTYPE, 'i'), ''),
  );
  const pieces = ['<!DOCTYPE html>\n', ...piecesOf(before), headOf(source.text), ...titledPiecesOf(after)];
  return (data, address) =>
    pieces.map((piece) => (typeof piece === 'string' ? piece : piece(data, address))).join('');
}

function scan(html: string, ...patterns: RegExp[]): RegExpExecArray[] {
  return [...html.matchAll(new RegExp([COMMENT, ...patterns].map(({ source }) => source).join('|'), 'gi'))];
}

/** Without this, a config could publish any file by naming it as a template. */
function checkBody(source: SourceFile): void {
  const [first, second] = scan(source.text, ENTITY).filter(({ groups }) => groups?.entity === 'body');
  if (!first)
    throw new Refusal(
      'template-body',
      source.path,
      'this template has no &body; entity; put one where the page belongs',
    );
  if (second)
    throw new Refusal('template-body', source.at(second.index), 'this template has &body; twice; remove one');
}

function findTag(html: string, name: string): { start: number; end: number } | undefined {
  const match = scan(html, TAG).find(({ groups }) => groups?.tag?.toLowerCase() === name);
  return match && { start: match.index, end: match.index + match[0].length };
}

function splitAtHead(html: string): { before: string; after: string } {
  const end = (findTag(html, 'head') ?? findTag(html, 'html'))?.end ?? 0;
  return {
    before: html.slice(0, end),
    after: html.slice(end).replace(OVERRULED_TAG, ''),
  };
}

function headOf(template: string): PageFrame {
  // Dark colours would clash with any that the template chooses.
  const choosesColours = /\b(?:bgcolor|background|color|text|style) ?=|<style\b|\bstylesheet\b/i.test(
    template,
  );
  const describes = /\bname ?= ?["']?description\b/i.test(template);
  return ({ site, description }) =>
    [
      '\n<meta charset="utf-8">',
      '<meta name="viewport" content="width=device-width, initial-scale=1">',
      `<meta name="color-scheme" content="${choosesColours ? 'light' : 'light dark'}">`,
      GENERATOR,
      ...(describes ? [] : [`<meta name="description" content="${escapeHtml(description)}">`]),
      ...(site.base ? [`<base href="${escapeHtml(site.base)}">`] : []),
      ...site.stylesheets.map((url) => `<link rel="stylesheet" href="${url}">`),
      `<script defer src="${site.script}"></script>`,
    ].join('\n');
}

/** ML-Doc 2 gave every page its source's title, whatever the template said. */
function titledPiecesOf(html: string): TemplatePiece[] {
  const tag = findTag(html, 'title');
  if (!tag) return piecesOf(`\n<title>&title;</title>${html}`);
  const rest = html.slice(tag.end);
  if (/^[^<]*&title\b/.test(rest)) return piecesOf(html);
  const sourceTitle = escaped(({ isSource, title }) => (isSource ? `${title} – ` : ''));
  return [...piecesOf(html.slice(0, tag.end)), sourceTitle, ...piecesOf(rest)];
}

function piecesOf(html: string): TemplatePiece[] {
  return substitute(html, [STYLE, TAG, ENTITY], ({ 0: whole, groups }) => {
    if (groups?.entity) return replacementOf({ groups });
    if (!groups?.style && !groups?.tag) return undefined;
    const hasCss = groups.style !== undefined || /\sstyle ?=/i.test(whole);
    return substitute(whole, [URL_ATTRIBUTE, ...(hasCss ? [CSS_URL] : []), ENTITY], replacementOf);
  });
}

function substitute(
  html: string,
  patterns: RegExp[],
  replace: (match: RegExpExecArray) => TemplatePiece[] | undefined,
): TemplatePiece[] {
  const pieces: (TemplatePiece | TemplatePiece[])[] = [];
  let done = 0;
  for (const match of scan(html, ...patterns)) {
    const replacement = replace(match);
    if (!replacement) continue;
    pieces.push(html.slice(done, match.index), replacement);
    done = match.index + match[0].length;
    // Its value ends in a slash already.
    if (match.groups?.entity === 'base.url' && html[done] === '/') done++;
  }
  return [...pieces.flat(), html.slice(done)];
}

/** A template's URLs are written as if every page were at the root. */
function replacementOf({ groups = {} }: Pick<RegExpExecArray, 'groups'>): TemplatePiece[] | undefined {
  const url = groups.url ?? groups.cssUrl;
  if (url?.startsWith('&')) return [({ filename }, address) => address.href(fileUrl(filename))];
  if (url) return [(_data, address) => address.href(givenUrl(url))];
  const layout = ENTITIES.get(groups.entity ?? '');
  return layout && [layout];
}
