import type { Document } from '../../document/document.ts';
import { layOutPage, titleDivision } from '../page/page.ts';
import type { Division, Part, Topic } from '../page/parts.ts';
import { headingId, partId } from '../page/urls.ts';
import { renderBlocks } from './blocks.ts';
import { renderDirectory } from './directory.ts';
import { escapeHtml } from './escape.ts';
import { renderFootnotes, renderInlines } from './inline.ts';
import { renderSynopsis } from './interface.ts';
import { renderMembers } from './members.ts';
import type { Link } from './navigation.ts';
import { type HeadingLevel, renderSection } from './outline.ts';
import { type PageInputs, PageWriter } from './page-writer.ts';
import type { PageContent } from './site.ts';
import { outlineSpecs, renderDescription, renderListing } from './specs.ts';

export function renderDocument(document: Document, inputs: PageInputs): PageContent {
  const page = new PageWriter(inputs);
  const title = document.title.text;
  const parts = layOutPage({ document, links: inputs.links, resolver: inputs.resolver, medium: 'web' });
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

function renderParts(parts: readonly Part[], level: HeadingLevel, page: PageWriter): string {
  // `+` and not `join`, which would copy a long page again at each level.
  return parts.reduce((html, part) => html + renderPart(part, level, page), '');
}

function renderPart(part: Part, level: HeadingLevel, page: PageWriter): string {
  switch (part.kind) {
    case 'prose':
      return renderBlocks(part.blocks, page);
    case 'division':
      return renderDivision(part, level, page);
    case 'topic':
      return renderTopic(part, level, page);
    case 'inclusions':
    case 'directory':
      return renderDirectory(part.entries, page);
    case 'members':
      return renderMembers(part, page);
    case 'synopsis':
      return renderSynopsis(part, page);
    case 'listing':
      outlineSpecs(part.outlined, level, page);
      return renderListing(part, page);
    case 'descriptions': {
      let html = '';
      for (const entry of part.entries) {
        outlineSpecs(entry.subjects, level, page);
        // The outline leaves out the members of substructures.
        const members = (): string => renderParts(entry.parts, { ...level, outline: [] }, page);
        html += renderDescription(entry, members, page);
      }
      return `<dl class="specs">\n${html}</dl>`;
    }
    case 'see-also':
      return `<p>${part.references.map((inline) => renderInlines([inline], page).trim()).join(', ')}</p>`;
  }
}

function renderDivision({ source, parts }: Division, level: HeadingLevel, page: PageWriter): string {
  const { label, ordinal, title, heading } = source;
  const head = { id: headingId(label, ordinal), title: title.text, html: renderInlines(heading, page) };
  return renderSection(head, level, page, (inner) => renderParts(parts, inner, page));
}

function renderTopic({ title, heading, parts }: Topic, level: HeadingLevel, page: PageWriter): string {
  const head = { id: partId(title), title, html: heading && renderInlines(heading, page) };
  return renderSection(head, level, page, (inner) => renderParts(parts, inner, page));
}
