import { posix } from 'node:path';
import type { Inclusion } from '../../document/document.ts';
import type { Block, Inline } from '../../document/text.ts';
import type { WrittenSection } from './blocks.ts';
import type { PageReading } from './context.ts';

export const HOME_PAGE = 'index';

/** The pages that a page lists: those of its folder, or below, whose link opens a heading, a term or an item. */
export function listedPages(whole: WrittenSection, { name, manual, ties }: PageReading): Inclusion[] {
  // A link by id to another chapter of the book does not make that a part of this one.
  const siblings = ties.links.flatMap((link) => (link.page === name && ties.relocate?.(link)?.page) || []);
  const seen = new Set([name, HOME_PAGE, ...siblings.filter((page) => !ties.chapters.has(page))]);
  const folder = posix.dirname(name);
  return openingsOf(whole).flatMap((inlines): Inclusion[] => {
    const link = firstOf(inlines);
    if (link?.kind !== 'page-reference' || link.bookmark !== undefined || seen.has(link.page)) return [];
    seen.add(link.page);
    const isBelow = folder === '.' || link.page.startsWith(`${folder}/`);
    return isBelow && manual.isPage(link.page)
      ? [{ kind: 'inclusion', file: link.page, implied: true, at: link.at }]
      : [];
  });
}

function openingsOf({ heading, blocks, subsections }: WrittenSection): (readonly Inline[])[] {
  return [heading, ...blocks.flatMap(openingsIn), ...subsections.flatMap(openingsOf)];
}

function openingsIn(block: Block): (readonly Inline[])[] {
  if (block.kind === 'definitions')
    return block.entries.flatMap(({ term, body }) => [term, ...body.flatMap(openingsIn)]);
  if (block.kind === 'table') return block.rows.map(([cell]) => cell?.content ?? []);
  if (block.kind !== 'list') return [];
  return block.items.flatMap((item) => [
    item[0]?.kind === 'paragraph' ? item[0].content : [],
    ...item.flatMap(openingsIn),
  ]);
}

function firstOf(inlines: readonly Inline[]): Inline | undefined {
  const first = inlines.find(({ kind }) => kind !== 'bookmark');
  return first?.kind === 'code' || first?.kind === 'style' ? firstOf(first.content) : first;
}
