import { posix } from 'node:path';
import type { PreprocessorReader } from '@asciidoctor/core';
import { Refusal } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { hasScheme } from '../../base/urls.ts';
import type { PageReading } from './context.ts';
import { safeText } from './limits.ts';
import type { Inheritance } from './ties.ts';

type IncludeAttributes = Readonly<Record<string, string | undefined>>;
type PageAttributes = Readonly<Record<string, unknown>>;

/** What each include counts for, so that a flood of empty files meets the limit too. */
const LEAST_CHARGE = 1024;
const TAG_DIRECTIVE = /\b(tag|end)::(\S+?)\[\](?= |$)/;
const TITLE = /^= \S|(?<![\s\S])\w.*\n={2,}$/m;
const AUTHOR_LINE = /^= .*\n(?!:|\/\/|\w+::)\S/m;
const CREDITS = /^(?:author|email|(?:first|middle|last)name|rev(?:number|date)$)/;
/** These are about one page's own title and header. */
const NOT_INHERITED = /^(?:(?:doc)?title|reftext|revremark|leveloffset|compat-mode)$/;

/** Carries out the `include::` lines of one page. */
export class Includer {
  /** The attributes before the page's first line. */
  initial: PageAttributes = {};
  private charged = 0;

  constructor(private readonly page: PageReading) {}

  include(
    reader: PreprocessorReader,
    target: string,
    attributes: IncludeAttributes,
    current: PageAttributes,
  ): void {
    const { diagnostics, places, manual, ties } = this.page;
    const directive = reader.cursorAtPrevLine();
    const at = places.locate(directive);
    if (hasScheme(target) && target.includes('//')) {
      diagnostics.warning(
        'asciidoc-include',
        at,
        'nothing is fetched from a URL; include a copy of the file',
      );
      reader.unshiftLine(target);
      return;
    }
    const path = posix.isAbsolute(target) ? target : posix.join(posix.dirname(at.source.path), target);
    const source = manual.read(path, at);
    if (!source) {
      if ('optional-option' in attributes) return;
      diagnostics.warning('asciidoc-include', at, `there is no file "${path}"; correct the path`);
      reader.unshiftLine(target);
      return;
    }
    const page = this.pageIn(source, attributes);
    // A page with a title stays a page, and is listed, since a copy would define its modules twice.
    if (page && TITLE.test(source.text)) {
      if (!ties.chapters.has(page.name)) ties.chapters.set(page.name, this.inheritance(current, source));
      reader.unshiftLine(`* xref:${page.relative}[]`);
      return;
    }
    if (page) ties.fragments.add(page.name);
    this.charge(source, reader.includeDepth, at);
    const lines = safeText(source).replace(/\n$/, '').split('\n');
    const chosen = this.choose(lines, attributes, at);
    const numbers = chosen.flatMap((isChosen, index) => (isChosen ? index + 1 : []));
    if (numbers.length === 0) return;
    // Without a path, Asciidoctor would take a link to this file for a link within the page.
    const options = { ...attributes, 'partial-option': '' };
    const text = lines.filter((_, index) => chosen[index]);
    reader.pushInclude(text, places.add({ source, lines: numbers, directive }), source.path, 1, options);
  }

  /** The page that is included whole, if one is. */
  private pageIn(
    { path }: SourceFile,
    { lines, tag, tags }: IncludeAttributes,
  ): { name: string; relative: string } | undefined {
    if (lines || tag || tags || !path.endsWith('.adoc')) return undefined;
    const relative = posix.relative(posix.dirname(this.page.source.path), path);
    const name = posix.join(posix.dirname(this.page.name), relative.replace(/\.adoc$/, ''));
    return this.page.manual.isPage(name) ? { name, relative } : undefined;
  }

  private inheritance(current: PageAttributes, chapter: SourceFile): Inheritance {
    const { ties, marks, source } = this.page;
    const attributes = { ...ties.inherited?.attributes };
    const hasCredits = AUTHOR_LINE.test(chapter.text);
    for (const name of Object.keys({ ...this.initial, ...current })) {
      if (current[name] !== this.initial[name]) attributes[name] = name in current && `${current[name]}@`;
      if (NOT_INHERITED.test(name) || (hasCredits && CREDITS.test(name))) delete attributes[name];
    }
    return { attributes, marks, folder: ties.inherited?.folder ?? posix.dirname(source.path) };
  }

  private charge({ path, text }: SourceFile, depth: number, at: Location): void {
    if (depth >= LIMITS.fileNesting) {
      const message = `includes nest more than ${LIMITS.fileNesting} deep; see whether "${path}" includes itself`;
      throw new Refusal('limit-exceeded', at, message);
    }
    this.charged += Math.max(text.length, LEAST_CHARGE);
    if (this.charged > LIMITS.entityExpansion) {
      const message = `includes add more than ${LIMITS.entityExpansion >> 20} MB to this page; split it`;
      throw new Refusal('limit-exceeded', at, message);
    }
  }

  /** Whether each line is wanted. */
  private choose(lines: readonly string[], attributes: IncludeAttributes, at: Location): boolean[] {
    if (attributes.lines) return chooseByNumber(lines, attributes.lines.split(/[,;]/));
    const tags = (attributes.tag ?? attributes.tags ?? '').split(/[,;]/).filter((tag) => tag !== '');
    if (tags.length === 0) return lines.map(() => true);
    const marked = new Set(lines.map((line) => TAG_DIRECTIVE.exec(line)?.[2]));
    for (const tag of tags.filter((name) => !/^[!*]/.test(name) && !marked.has(name)))
      this.page.diagnostics.warning(
        'asciidoc-include',
        at,
        `that file has no tag "${tag}"; correct the name`,
      );
    return chooseByTag(lines, tags);
  }
}

/** A range is `3`, `3..7`, `3..` or `3..-1`. */
function chooseByNumber(lines: readonly string[], ranges: readonly string[]): boolean[] {
  const chosen = lines.map(() => false);
  for (const range of ranges) {
    const [from = 0, to = from] = range.split('..').map(Number);
    chosen.fill(true, Math.max(from - 1, 0), to > 0 ? to : range.includes('..') ? undefined : 0);
  }
  return chosen;
}

/** `!name` leaves a region out, `*` is every region, and `**` is the text outside them too. */
function chooseByTag(lines: readonly string[], tags: readonly string[]): boolean[] {
  const wishes = new Map(tags.map((tag) => [tag.replace(/^!/, ''), !tag.startsWith('!')]));
  const outside = wishes.get('**') ?? ![...wishes.values()].includes(true);
  const regions: boolean[] = [];
  return lines.map((line) => {
    const [, edge, name = ''] = TAG_DIRECTIVE.exec(line) ?? [];
    const current = regions.at(-1) ?? outside;
    if (edge === undefined) return current;
    if (edge === 'end') regions.pop();
    else regions.push(wishes.get(name) ?? (regions.at(-1) !== false && (wishes.get('*') ?? current)));
    return false;
  });
}
