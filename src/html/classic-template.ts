import { Refusal } from '../source/diagnostics.ts';
import type { SourceFile } from '../source/source-file.ts';
import { GENERATOR } from './contents.ts';
import { escapeHtml } from './escape.ts';
import type { Layout, PageData } from './site.ts';
import { type Address, isRelative } from './urls.ts';

type Piece = string | Layout;

const DATE_FIELDS = ['date', 'year', 'month', 'monthnum', 'day'] as const;

function text(value: (data: PageData) => string | number | undefined): Layout {
  // A template may put an entity in single quotes.
  return (data) => escapeHtml(String(value(data) ?? '')).replaceAll("'", '&#39;');
}

const ENTITIES = new Map<string, Layout>([
  ['body', ({ body }) => `<div class="mldoc">\n${body}</div>`],
  ['search', () => '<div class="mldoc-search"></div>'],
  ['title', text(({ title }) => title)],
  ['filename', text(({ filename }) => filename)],
  ['version', text(({ version }) => version)],
  ['base.url', text(({ site }) => site.root)],
  ['root.url', text(({ site }) => site.home)],
  ['toc.url', text(({ site }) => site.contents)],
  ['index.url', text(({ site }) => site.index)],
  ['parent.url', text(({ parent, site }) => parent?.url ?? site.contents)],
  ['prev.url', text(({ previous, site }) => previous?.url ?? site.contents)],
  ['next.url', text(({ next, site }) => next?.url ?? site.contents)],
  ...DATE_FIELDS.flatMap((field): [string, Layout][] => [
    [`doc.${field}`, text(({ doc }) => doc[field])],
    [`today.${field}`, text(({ today }) => today[field])],
  ]),
]);

// Each alternative either matches or fails at once, so a scan is linear.
const COMMENT = /<!--[\s\S]*?(?:-->|$)/;
const ENTITY = /&(?<entity>[A-Za-z]+(?:\.[A-Za-z]+)*)(?![\w-]);?/;
const TAG = /<(?<tag>[A-Za-z]+)\b[^<>]*>/;
const URL_ATTRIBUTE = /(?<=\s(?:href|src|background|action) ?= ?["']?)(?<url>[^\s"'<>&]+)/;
const DOCTYPE = /<!doctype[^<>]*>\s*/;

/** A page template of ML-Doc 2: HTML with entities. We add what a page needs today to its head. */
export function compileClassicTemplate(source: SourceFile): Layout {
  checkBody(source);
  const { before, after } = splitAtHead(source.text.replace(new RegExp(DOCTYPE, 'i'), ''));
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
  // We write UTF-8, whatever the template was saved in.
  return {
    before: html.slice(0, end),
    after: html.slice(end).replace(/<meta\b[^<>]*\bcharset\b[^<>]*>\n?/gi, ''),
  };
}

function headOf(template: string): Layout {
  // Dark colours would clash with any that the template chooses.
  const choosesColours = /\b(?:bgcolor|background|color|text|style) ?=|<style\b|\bstylesheet\b/i.test(
    template,
  );
  const hasBase = findTag(template, 'base') !== undefined;
  return ({ site }) =>
    [
      '\n<meta charset="utf-8">',
      '<meta name="viewport" content="width=device-width, initial-scale=1">',
      `<meta name="color-scheme" content="${choosesColours ? 'light' : 'light dark'}">`,
      GENERATOR,
      ...(site.base && !hasBase ? [`<base href="${escapeHtml(site.base)}">`] : []),
      ...site.stylesheets.map((url) => `<link rel="stylesheet" href="${url}">`),
      `<script defer src="${site.script}"></script>`,
    ].join('\n');
}

/** ML-Doc 2 gave every page its source's title, whatever the template said. */
function titledPiecesOf(html: string): Piece[] {
  const tag = findTag(html, 'title');
  if (!tag) return piecesOf(`\n<title>&title;</title>${html}`);
  const rest = html.slice(tag.end);
  if (/^[^<]*&title\b/.test(rest)) return piecesOf(html);
  const sourceTitle = text(({ isSource, title }) => (isSource ? `${title} – ` : ''));
  return [...piecesOf(html.slice(0, tag.end)), sourceTitle, ...piecesOf(rest)];
}

function piecesOf(html: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: whole, index, groups } of scan(html, ENTITY, URL_ATTRIBUTE)) {
    const piece = groups?.url ? relocated(groups.url) : ENTITIES.get(groups?.entity ?? '');
    if (!piece) continue;
    pieces.push(html.slice(done, index), piece);
    done = index + whole.length;
    // Its value ends in a slash already.
    if (groups?.entity === 'base.url' && html[done] === '/') done++;
  }
  return [...pieces, html.slice(done)];
}

/** A template's URLs are written as if every page were at the root. */
function relocated(url: string): Layout | undefined {
  return isRelative(url) ? (_data: PageData, address: Address) => address.href(url) : undefined;
}
