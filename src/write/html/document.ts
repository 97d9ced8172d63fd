import type { Content, Document, Inclusion, Interface, Section } from '../../document/document.ts';
import { renderBlocks } from './blocks.ts';
import { escapeHtml } from './escape.ts';
import { renderInlines } from './inline.ts';
import { renderInterface } from './interface.ts';
import { type Link, linkTo, renderLinks } from './navigation.ts';
import { type Level, renderSection } from './outline.ts';
import { type PageInputs, PageWriter } from './page-writer.ts';
import type { PageContent } from './site.ts';
import { headingId } from './urls.ts';

export function renderDocument(document: Document, inputs: PageInputs): PageContent {
  const page = new PageWriter(inputs);
  const title = document.title.text;
  const outline: Link[] = [];
  const [first, ...rest] = document.body;
  const level: Level = { depth: 2, outline };
  // A heading that covers the whole page, or that repeats its title, stands for the title.
  if (
    first &&
    isDivision(first) &&
    first.title.text !== '' &&
    (rest.length === 0 || first.title.text === title)
  ) {
    const top: Link[] = [];
    const body = renderDivision(first, { depth: 1, outline: top }, page) + renderContent(rest, level, page);
    return { title, body, outline: [...(top[0]?.children ?? []), ...outline], document };
  }
  return {
    title,
    body: `<h1>${escapeHtml(title)}</h1>\n${renderContent(document.body, level, page)}`,
    outline,
    document,
  };
}

function isDivision(item: Content): item is Section | Interface {
  return item.kind === 'section' || item.kind === 'interface';
}

function renderContent(content: readonly Content[], level: Level, page: PageWriter): string {
  let html = '';
  let inclusions: Inclusion[] = [];
  for (const [index, item] of content.entries()) {
    if (item.kind !== 'inclusion') {
      html += isDivision(item) ? renderDivision(item, level, page) : renderBlocks([item], page);
      continue;
    }
    inclusions.push(item);
    if (content[index + 1]?.kind === 'inclusion') continue;
    html += renderInclusions(inclusions, page);
    inclusions = [];
  }
  return html;
}

function renderDivision(item: Section | Interface, level: Level, page: PageWriter): string {
  const head = {
    id: headingId(item.label, item.ordinal),
    title: item.title.text,
    html: renderInlines(item.heading, page),
  };
  return renderSection(head, level, page, (inner) =>
    item.kind === 'section' ? renderContent(item.content, inner, page) : renderInterface(item, inner, page),
  );
}

/** Each included page, and the pages that it includes in turn. */
function renderInclusions(inclusions: readonly Inclusion[], { inputs }: PageWriter): string {
  const links = inclusions.flatMap((inclusion) => {
    const included = inputs.forest.page(inclusion.file);
    if (!included) return [];
    const children = inputs.links.inclusions.has(inclusion) ? included.children : [];
    return [
      {
        ...linkTo(included, inputs.address),
        children: children.map((child) => linkTo(child, inputs.address)),
      },
    ];
  });
  return links.length === 0 ? '' : `<div class="inclusions">${renderLinks(links)}</div>\n`;
}
