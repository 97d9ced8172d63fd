import { paragraphs } from '../../base/text.ts';
import type { Document } from '../../document/document.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Resolver } from '../../modules/resolver.ts';
import { creditsOf } from '../page/credits.ts';
import { layOutPage, titleDivision } from '../page/page.ts';
import type { DirectoryEntry, Part } from '../page/parts.ts';
import { headingId, pageUrl, partId } from '../page/urls.ts';
import { hang, quoted, renderBlocks } from './blocks.ts';
import { codeSpan, escapeMarkdown, escapeWords, link } from './escape.ts';
import { renderInlines } from './inline.ts';
import type { MarkdownPage } from './markdown-page.ts';
import { renderDescription, renderListing, renderMembers, renderSynopsis, withSummary } from './specs.ts';

export function renderDocument(document: Document, resolver: Resolver, page: MarkdownPage): string {
  const title = document.title.text;
  const parts = layOutPage({ document, links: page.links, resolver, medium: 'markdown' });
  const division = titleDivision(parts, title);
  const { version, authors, copyrights } = creditsOf(document);
  const credits = [version, ...authors, ...copyrights].filter(Boolean).join(' · ');
  return `${paragraphs([
    division ? renderPart(division, 1, page) : heading(1, escapeWords(title)),
    renderParts(parts.slice(division ? 1 : 0), 2, page),
    credits && `***\n\n${escapeMarkdown(credits)}`,
    ...Array.from(page.footnotes, ([{ content }, number]) => `[^${number}]: ${renderInlines(content, page)}`),
  ])}\n`;
}

/** The manual's title and summary, then every page with its own, as llmstxt.org lays down. */
export function renderLlmsIndex({ forest, overview }: Resolver, title: string): string {
  const summaryOf = (name: string): string => escapeMarkdown(plainText(overview.summaryOf(name)));
  const entries = forest.pages.map((page) => {
    const summary = summaryOf(page.name);
    return `- ${link(escapeWords(page.title || page.name), pageUrl(page.name, '.md'))}${summary && `: ${summary}`}`;
  });
  const summary = summaryOf(forest.roots[0]?.name ?? '');
  return `${paragraphs([heading(1, escapeWords(title)), summary && quoted(summary), '## Pages', entries.join('\n')])}\n`;
}

function renderParts(parts: readonly Part[], depth: number, page: MarkdownPage): string {
  return paragraphs(parts.map((part) => renderPart(part, depth, page)));
}

function renderPart(part: Part, depth: number, page: MarkdownPage): string {
  const section = (id: string, words: string, parts: readonly Part[]): string =>
    paragraphs([heading(depth, words, page.anchor(id)), renderParts(parts, depth + 1, page)]);
  switch (part.kind) {
    case 'prose':
      return renderBlocks(part.blocks, page);
    case 'division': {
      const { source } = part;
      return section(
        headingId(source.label, source.ordinal),
        renderInlines(source.heading, page),
        part.parts,
      );
    }
    case 'topic': {
      const words = part.heading ? renderInlines(part.heading, page) : escapeWords(part.title);
      return section(partId(part.title), words, part.parts);
    }
    case 'inclusions':
    case 'directory':
      return renderDirectory(part.entries, page);
    case 'synopsis':
      return renderSynopsis(part, page);
    case 'listing':
      return renderListing(part, page);
    case 'descriptions':
      return paragraphs(
        [...part.entries].flatMap((entry) => [
          renderDescription(entry, page),
          entry.parts.length > 0 ? quoted(renderParts(entry.parts, depth, page)) : '',
        ]),
      );
    case 'members':
      return renderMembers(part, page);
    case 'see-also':
      return part.references.map((inline) => renderInlines([inline], page)).join(', ');
  }
}

/** The anchor stands apart, so that the host makes its own id from the words alone. */
function heading(depth: number, words: string, anchor = ''): string {
  return paragraphs([anchor, words && `${'#'.repeat(Math.min(depth, 6))} ${words}`]);
}

function renderDirectory(entries: readonly DirectoryEntry[], page: MarkdownPage): string {
  const items = entries.map(({ links, summary, children }) => {
    const names = links.map(({ keyword, text, target }) =>
      link(keyword ? codeSpan(`${keyword} ${text}`) : escapeWords(text), page.targetUrl(target)),
    );
    const line = withSummary(names.join(', '), summary, page);
    return hang('- ', children.length > 0 ? `${line}\n${renderDirectory(children, page)}` : line);
  });
  return items.join('\n');
}
