import type { Content, Document, Inclusion, Interface, Section } from '../document/document.ts';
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
  const [first] = document.body;
  // A page that is one section or interface has that heading as its title.
  if (document.body.length === 1 && first && isDivision(first) && first.heading.length > 0) {
    const body = renderDivision(first, { depth: 1, outline }, page);
    return { title, body, outline: outline[0]?.children ?? [], document };
  }
  const body = `<h1>${escapeHtml(title)}</h1>\n${renderContent(document.body, { depth: 2, outline }, page)}`;
  return { title, body, outline, document };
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
