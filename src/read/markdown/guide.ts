import type { Diagnostics } from '../../base/diagnostics.ts';
import { pattern } from '../../base/patterns.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import type { Content, Document, Section } from '../../document/document.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Inline } from '../../document/text.ts';
import { nameAsTitle } from '../untitled.ts';
import { blocksOf } from './blocks.ts';
import { HEADINGS } from './html-tags.ts';
import { lineOf } from './inlines.ts';
import { treeOf } from './markdown.ts';
import { nameReference } from './names.ts';
import type { GuideSurroundings, MarkdownSetting, Mention } from './setting.ts';
import type { MarkdownChild } from './tree.ts';

const BUILD_SERVICE = /\b(?:travis-|circle)?ci\b|appveyor|codecov|\bbuilds?\./;
const BADGE = pattern('i')`^(?:https?:)?\/\/.*(?:badge|shields?\b|${BUILD_SERVICE}|\/status\b)`;

/** A heading and what follows it, up to the next. What is before the first has level 0. */
interface Stretch {
  readonly level: number;
  readonly heading: readonly Inline[];
  readonly children: MarkdownChild[];
  readonly at: Location;
}

/** A README or guide. Its body is one section, which bears its title. */
export function readGuide(
  name: string,
  source: SourceFile,
  surroundings: GuideSurroundings,
  diagnostics: Diagnostics,
): Document {
  const { length, title: statedTitle } = frontMatterOf(source.text);
  const setting: MarkdownSetting = {
    at: (offset) => source.at(length + offset),
    diagnostics,
    refer: (mention) => refer(mention, surroundings.modules),
    surroundings: { ...surroundings, page: name },
    files: surroundings,
  };
  const [preamble, ...stretches] = stretchesOf(treeOf(source.text.slice(length), setting), setting);
  const opening = blocksOf(preamble?.children ?? [], setting);
  const titled = isTitle(stretches, statedTitle, opening.length > 0) ? stretches.shift() : undefined;
  const at = titled?.at ?? source.at(0);
  const text = statedTitle ?? (titled && titleText(titled.heading)) ?? nameAsTitle(name, source.path);
  const content: Content[] = [...opening, ...blocksOf(titled?.children ?? [], setting)];
  const open = [{ level: 0, content }];
  for (const [index, stretch] of stretches.entries()) {
    while ((open.at(-1)?.level ?? 0) >= stretch.level) open.pop();
    const inner: Content[] = blocksOf(stretch.children, setting);
    open.at(-1)?.content.push(sectionOf(stretch.heading, inner, index + 1, stretch.at));
    open.push({ level: stretch.level, content: inner });
  }
  const body = [sectionOf(titled?.heading ?? [{ kind: 'text', text, at }], content, 0, at)];
  return { name, source, syntax: 'markdown', title: { text }, authors: [], copyrights: [], body };
}

/** A first heading is no title if it is one of several equals below the top level, or follows text. */
function isTitle(
  [first, ...rest]: Stretch[],
  statedTitle: string | undefined,
  followsText: boolean,
): boolean {
  if (!first || titleText(first.heading) === '') return false;
  if (statedTitle !== undefined) return titleText(first.heading) === statedTitle;
  const isHighest = rest.every(({ level }) => level > first.level);
  return first.level === 1 ? isHighest || !followsText : !followsText;
}

function sectionOf(heading: readonly Inline[], content: Content[], ordinal: number, at: Location): Section {
  const title = { text: titleText(heading) };
  return { kind: 'section', heading, title, ordinal, numbered: true, inContents: true, content, at };
}

function titleText(heading: readonly Inline[]): string {
  return wordsOf(heading).trim();
}

function wordsOf(heading: readonly Inline[]): string {
  return plainText(heading.filter(({ kind }) => kind !== 'footnote'));
}

function stretchesOf(children: readonly MarkdownChild[], setting: MarkdownSetting): Stretch[] {
  const stretches: Stretch[] = [{ level: 0, heading: [], children: [], at: setting.at(0) }];
  const uses = new Map<string, number>();
  const illustrated = new Set<Location>();
  for (const child of children) {
    const level = child.kind === 'node' ? HEADINGS.indexOf(child.tag) + 1 : 0;
    if (child.kind !== 'node' || level === 0) {
      if (!isBadge(child)) stretches.at(-1)?.children.push(child);
      continue;
    }
    // A logo would spoil a title, so it goes under it.
    const pictures = child.children.some(hasWords) ? child.children.filter(isPicture) : [];
    const words = child.children.filter((part) => pictures.length === 0 || !isPicture(part));
    const heading = lineOf(words, setting);
    const { at } = child;
    const hasImage = child.children.some(holdsImage);
    const id = uniqueSlug(hasImage ? wordsBesideImages(child) : wordsOf(heading), uses);
    if (hasImage) illustrated.add(at);
    const bookmarks: Inline[] = id ? [{ kind: 'bookmark', id, at }] : [];
    const spaced = pictures
      .filter((picture) => !isBadge(picture))
      .flatMap((picture): MarkdownChild[] => [picture, { kind: 'text', text: ' ', at }]);
    stretches.push({ level, heading: [...bookmarks, ...heading], children: spaced, at });
  }
  // Other tools make the id of a heading with an image from its words alone.
  return stretches.map((stretch) => {
    if (!illustrated.has(stretch.at)) return stretch;
    const id = slugOf(titleText(stretch.heading));
    if (id === '' || uses.has(id)) return stretch;
    uses.set(id, 0);
    return { ...stretch, heading: [{ kind: 'bookmark', id, at: stretch.at }, ...stretch.heading] };
  });
}

function holdsImage(child: MarkdownChild): boolean {
  return child.kind === 'node' && (child.tag === 'img' || child.children.some(holdsImage));
}

/** GitHub leaves an image out of an id, but not the spaces around it. */
function wordsBesideImages(child: MarkdownChild): string {
  if (child.kind !== 'node') return plainText([child]);
  return child.tag === 'footnote-mark' ? '' : child.children.map(wordsBesideImages).join('');
}

function isPicture(child: MarkdownChild): boolean {
  if (child.kind !== 'node') return false;
  return child.tag === 'img' || (child.children.some(isPicture) && !child.children.some(hasWords));
}

/** A badge, or a row of them. It cannot be loaded, and its description alone, such as "CI", says nothing. */
function isBadge(child: MarkdownChild): boolean {
  if (child.kind !== 'node' || !isPicture(child)) return false;
  return child.tag === 'img'
    ? BADGE.test(child.attributes.src ?? '')
    : child.children.filter(isPicture).every(isBadge);
}

function hasWords(child: MarkdownChild): boolean {
  return child.kind === 'node' ? child.children.some(hasWords) : plainText([child]).trim() !== '';
}

function slugOf(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\p{Pc} -]/gu, '')
    .replaceAll(' ', '-');
}

/** The id that GitHub gives a heading. */
function uniqueSlug(text: string, uses: Map<string, number>): string {
  const slug = slugOf(text);
  let id = slug;
  while (uses.has(id)) {
    const count = (uses.get(slug) ?? 0) + 1;
    uses.set(slug, count);
    id = `${slug}-${count}`;
  }
  uses.set(id, 0);
  return id;
}

/** `[List.map]`, `[Stack]` and [`map`] are meant as links. A code span that names a module or its member may be one. */
function refer({ form, text, label, at }: Mention, modules?: ReadonlySet<string>): Inline[] | undefined {
  const isQualified = /^[A-Z]\w*\./.test(text) && !/\.(?:sml|sig|fun|cm|mlb|md|txt|html|pdf|ML)$/.test(text);
  const mayBeModule = form === 'code' ? /^[A-Z]\w+$/.test(text) : form === 'brackets' && modules?.has(text);
  const module = mayBeModule && nameReference(text, at, { tentative: true });
  if (module) return [module];
  if (form !== 'link' && !isQualified) return undefined;
  const reference = nameReference(text, at, form === 'code' ? { tentative: true } : label && { label });
  return reference && [reference];
}

/** The YAML that site generators put first. Only its title is of use. */
function frontMatterOf(text: string): { length: number; title?: string } {
  const end = /^---[ \t]*\n[\w-]+:/.test(text) ? /\n(?:---|\.\.\.)[ \t]*(?:\n|$)/.exec(text) : null;
  if (!end) return { length: 0 };
  const title = /^title:(.*)$/m
    .exec(text.slice(0, end.index))?.[1]
    ?.trim()
    .replace(/^(["'])(.*)\1$/, '$2');
  return { length: end.index + end[0].length, ...(title && { title }) };
}
