import type { Document } from '../../document/document.ts';
import { layOutPage, titleDivision } from '../page/page.ts';
import type { Division, Inclusions, Part, Topic } from '../page/parts.ts';
import { renderBlocks } from './blocks.ts';
import { escapeHtml } from './escape.ts';
import { renderFootnotes, renderInlines } from './inline.ts';
import { renderSynopsis } from './interface.ts';
import { type Link, linkTo, renderLinks } from './navigation.ts';
import { type Level, renderSection } from './outline.ts';
import { type PageInputs, PageWriter } from './page-writer.ts';
import type { PageContent } from './site.ts';
import { outlineSpecs, renderDescription, renderListing } from './specs.ts';
import { headingId, partId } from './urls.ts';

export function renderDocument(document: Document, inputs: PageInputs): PageContent {
  const page = new PageWriter(inputs);
  const title = document.title.text;
  const parts = layOutPage({ document, medium: 'web' });
  const division = titleDivision(parts, title);
  const top: Link[] = [];
  const outline: Link[] = [];
  const head = division
    ? renderDivision(division, { depth: 1, outline: top }, page)
    : `<h1>${escapeHtml(title)}</h1>\n`;
  const body =
    head + renderParts(parts.slice(division ? 1 : 0), { depth: 2, outline }, page) + renderFootnotes(page);
  return { title, body, outline: [...(top[0]?.children ?? []), ...outline], document };
}

function renderParts(parts: readonly Part[], level: Level, page: PageWriter): string {
  return parts.map((part) => renderPart(part, level, page)).join('');
}

function renderPart(part: Part, level: Level, page: PageWriter): string {
  switch (part.kind) {
    case 'prose':
      return renderBlocks(part.blocks, page);
    case 'division':
      return renderDivision(part, level, page);
    case 'topic':
      return renderTopic(part, level, page);
    case 'inclusions':
      return renderInclusions(part, page);
    case 'synopsis':
      return renderSynopsis(part, page);
    case 'listing':
      outlineSpecs(part.outlined, level, page);
      return renderListing(part, page);
    case 'descriptions': {
      const entries = part.entries.map((entry) => {
        outlineSpecs(entry.subjects, level, page);
        // The outline leaves out the members of substructures.
        return renderDescription(
          entry,
          () => renderParts(entry.parts, { ...level, outline: [] }, page),
          page,
        );
      });
      return `<dl class="specs">\n${entries.join('\n')}\n</dl>`;
    }
    case 'see-also':
      return `<p>${part.references.map((inline) => renderInlines([inline], page).trim()).join(', ')}</p>`;
  }
}

function renderDivision({ source, parts }: Division, level: Level, page: PageWriter): string {
  const { label, ordinal, title, heading } = source;
  const head = { id: headingId(label, ordinal), title: title.text, html: renderInlines(heading, page) };
  return renderSection(head, level, page, (inner) => renderParts(parts, inner, page));
}

function renderTopic({ title, heading, parts }: Topic, level: Level, page: PageWriter): string {
  const head = { id: partId(title), title, html: heading && renderInlines(heading, page) };
  return renderSection(head, level, page, (inner) => renderParts(parts, inner, page));
}

/** Each included page, and the pages that it includes in turn. */
function renderInclusions({ inclusions }: Inclusions, { inputs }: PageWriter): string {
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
