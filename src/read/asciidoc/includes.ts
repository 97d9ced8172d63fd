import { posix } from 'node:path';
import type { PreprocessorReader } from '@asciidoctor/core';
import { Refusal } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { hasScheme } from '../../base/urls.ts';
import type { PageReading } from './context.ts';
import { safeText } from './limits.ts';

type IncludeAttributes = Readonly<Record<string, string | undefined>>;

/** What each include counts for, so that a flood of empty files meets the limit too. */
const LEAST_CHARGE = 1024;
const TAG_DIRECTIVE = /\b(tag|end)::(\S+?)\[\](?= |$)/;

/** Carries out the `include::` lines of one page. */
export class Includer {
  private charged = 0;

  constructor(private readonly page: PageReading) {}

  include(reader: PreprocessorReader, target: string, attributes: IncludeAttributes): void {
    const { diagnostics, places, manual } = this.page;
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
    if (page) {
      reader.unshiftLine(`* xref:${page}[]`);
      return;
    }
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

  /** A whole page with a title stays a page, and is listed, since a copy would define its modules twice. */
  private pageIn({ path, text }: SourceFile, { lines, tag, tags }: IncludeAttributes): string | undefined {
    if (lines || tag || tags || !path.endsWith('.adoc') || !/^= \S/m.test(text)) return undefined;
    const { name, source, manual } = this.page;
    const relative = posix.relative(posix.dirname(source.path), path);
    return manual.isPage(posix.join(posix.dirname(name), relative.replace(/\.adoc$/, '')))
      ? relative
      : undefined;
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
