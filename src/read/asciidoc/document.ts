import { type Document as DocumentNode, Section as SectionNode } from '@asciidoctor/core';
import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import type { Author, Content, Document, Inclusion, Section, Version } from '../../document/document.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, Inline } from '../../document/text.ts';
import { nameAsTitle } from '../untitled.ts';
import { BlockBuilder, paragraph, type WrittenSection } from './blocks.ts';
import { HOME_PAGE, listedPages } from './contents.ts';
import type { AsciiDocManual, PageReading } from './context.ts';
import { bareText, labelOf } from './inline.ts';
import { Marks } from './marks.ts';
import { readModulePage } from './module-page.ts';
import { withParsed } from './parse.ts';
import { headingOf } from './parts.ts';
import { Places } from './places.ts';
import { Ties } from './ties.ts';

export function readAsciiDocPage(
  name: string,
  source: SourceFile,
  manual: AsciiDocManual,
  diagnostics: Diagnostics,
  ties = new Ties(),
): Promise<Document> {
  const page: PageReading = {
    name,
    source,
    manual,
    diagnostics,
    ties,
    marks: ties.inherited?.marks ?? new Marks(),
    places: new Places(source),
    footnotes: new Map(),
  };
  return withParsed(page, async (tree) => {
    notePlaces(tree, page);
    const credits = { authors: authorsOf(tree), version: versionOf(tree), copyrights: [] };
    const statedTitle = stated(tree, 'title');
    const opening = headerBlocks(tree, source.at(0));
    const body = await new BlockBuilder(page).section(tree, tree.getHeader()?.title ?? null);
    const written = { ...body, blocks: [...opening, ...body.blocks] };
    const untitled = {
      kind: 'text',
      text: statedTitle ?? nameAsTitle(name, source.path),
      at: written.at,
    } as const;
    const whole = written.heading.length > 0 ? written : { ...written, heading: [untitled] };
    const title = { text: statedTitle ?? plainText(whole.heading) };
    return { name, source, syntax: 'asciidoc', title, ...credits, body: bodyOf(whole, page) };
  });
}

/** What the other chapters of a book may refer to. There, the page's title is a section's, and so has an id. */
function notePlaces(tree: DocumentNode, { name: page, ties: { places } }: PageReading): void {
  const title = tree.getHeader()?.title;
  if (title) {
    const top = {
      page,
      bookmark: tree.id ?? undefined,
      label: bareText(tree.getAttribute('reftext', title)),
    };
    for (const id of [top.label, tree.id ?? SectionNode.generateId(title, tree)]) places.set(id, top);
  }
  for (const bookmark of Object.keys(tree.getRefs())) {
    const label = labelOf(tree, bookmark);
    for (const id of [label, bookmark]) places.set(id, { page, bookmark, label });
  }
}

/** Asciidoctor moves a revision's remark, and the NAME section of a man page, into attributes. */
function headerBlocks(tree: DocumentNode, at: Location): Block[] {
  const text = (words: string): Inline[] => (words === '' ? [] : [{ kind: 'text', text: words, at }]);
  const remark = paragraph(text(stated(tree, 'revremark') ?? ''));
  if (!tree.hasAttribute('manname-title')) return remark;
  const id = tree.getAttribute('manname-id');
  const bookmarks: Inline[] = id ? [{ kind: 'bookmark', id, at }] : [];
  const names = [tree.getAttribute('mannames')].flat().join(', ');
  return [
    ...remark,
    { kind: 'subheading', content: [...bookmarks, ...text(bareText(tree.getAttribute('manname-title')))] },
    ...paragraph(text(bareText(`${names} - ${tree.getAttribute('manpurpose')}`))),
  ];
}

function bodyOf(whole: WrittenSection, page: PageReading): Content[] {
  const modules = readModulePage(whole, page);
  if (modules) {
    const title = { text: plainText(whole.heading) };
    return [{ kind: 'interface', heading: headingOf(whole), title, ordinal: 0, at: whole.at, ...modules }];
  }
  const listed = listedPages(whole, page);
  let ordinal = 0;
  const sectionOf = (section: WrittenSection, inclusions: readonly Inclusion[] = []): Section => ({
    kind: 'section',
    heading: headingOf(section),
    title: { text: plainText(section.heading) },
    ordinal: ordinal++,
    numbered: section === whole || section.numbered,
    // The pages that it lists take the place of its own sections there.
    inContents: section === whole || listed.length === 0,
    content: [...section.blocks, ...section.subsections.map((inner) => sectionOf(inner)), ...inclusions],
    at: section.at,
  });
  // What the home page lists are the chapters of the manual, and not parts of its own.
  return page.name === HOME_PAGE ? [sectionOf(whole), ...listed] : [sectionOf(whole, listed)];
}

/** Nothing, if the value refers to an attribute that nobody set. */
function stated(tree: DocumentNode, attribute: string): string | undefined {
  const value = bareText(tree.getAttribute(attribute));
  return value === '' || /\{[\w-]+\}/.test(value) ? undefined : value;
}

function authorsOf(tree: DocumentNode): Author[] {
  return tree
    .getAuthors()
    .map(({ name, email }) => ({ name: bareText(name), email: bareText(email) || undefined }));
}

function versionOf(tree: DocumentNode): Version | undefined {
  const id = stated(tree, 'revnumber') ?? stated(tree, 'version');
  const written = stated(tree, 'revdate') ?? stated(tree, 'date');
  const [, year, month, day] = /^(\d{4})(?:-(\d\d)(?:-(\d\d))?)?$/.exec(written ?? '') ?? [];
  const number = (digits: string | undefined): number | undefined => (digits ? Number(digits) : undefined);
  if (year) return { id, year: number(year), month: number(month), day: number(day) };
  // A date in any other form is shown as written.
  const label = id && written ? `${id} (${written})` : (id ?? written);
  return label === undefined ? undefined : { id: label };
}
