import { isSml } from '../../document/code-language.ts';
import { ASIDE_LABELS, FLOAT_LABELS } from '../../document/labels.ts';
import { isPlaceholder } from '../../document/placeholder.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Aside, Block, Figure, Float, Inline } from '../../document/text.ts';
import { fileUrl, floatId } from '../page/urls.ts';
import { escapeHtml } from './escape.ts';
import { renderGrammar, renderItems } from './grammar.ts';
import { renderCode, renderInlines, renderUnlinked } from './inline.ts';
import { renderDisplay, renderEquations } from './math.ts';
import type { PageWriter } from './page-writer.ts';
import { renderTable } from './table.ts';

export function renderBlocks(blocks: readonly Block[], page: PageWriter): string {
  let html = '';
  for (const block of blocks) html += `${renderBlock(block, page)}\n`;
  return html;
}

/** `lead` is HTML that the paragraph continues. */
export function renderParagraph(content: readonly Inline[], page: PageWriter, lead = ''): string {
  const text = renderInlines(content, page);
  if (!lead && !text.trim()) return '';
  return `<p>${lead}${isPlaceholder(plainText(content)) ? `<span class="placeholder">${text}</span>` : text}</p>`;
}

function renderBlock(block: Block, page: PageWriter): string {
  const unlinked = (inlines: readonly Inline[]): string => renderUnlinked(inlines, page);
  switch (block.kind) {
    case 'paragraph':
      return renderParagraph(block.content, page);
    case 'list': {
      const name = block.ordered ? 'ol' : 'ul';
      const item = (body: readonly Block[], index: number): string =>
        `<li${block.numbers ? ` value="${block.numbers[index]}"` : ''}>${renderBlocks(body, page)}</li>`;
      return `<${name}${block.numerals ? ` type="${block.numerals}"` : ''}>${block.items.map(item).join('')}</${name}>`;
    }
    case 'subheading':
      return `<p class="subheading"><b>${renderInlines(block.content, page)}</b></p>`;
    case 'quotation':
      return `<blockquote>${renderBlocks(block.body, page)}</blockquote>`;
    case 'rule':
      return '<hr>';
    case 'definitions': {
      const entries = block.entries.map(
        ({ term, body }) => `<dt>${renderInlines(term, page)}</dt><dd>${renderBlocks(body, page)}</dd>`,
      );
      return `<dl class="terms">${entries.join('')}</dl>`;
    }
    case 'display-math':
      return scrollable(renderDisplay(block.content, unlinked));
    case 'equations':
      return scrollable(renderEquations(block.equations, unlinked));
    case 'grammar':
      return scrollable(renderGrammar(block.productions));
    case 'display-regexp':
      return `<p class="regexp">${renderItems(block.items)}</p>`;
    case 'code-block': {
      const html = renderCode(block.content, isSml(block.language, block.content), page);
      // Spaces at the end of a line are the author's, and stay; as a reference, they pass validators.
      return `<pre class="code" tabindex="0"><code>${html.replace(/[ \t](?=\n)/g, (space) => `&#${space.charCodeAt(0)};`)}</code></pre>`;
    }
    case 'aside':
      return renderAside(block, page);
    case 'table':
      return scrollable(renderTable(block, page));
    case 'figure':
      return renderFigure(block, '', page);
    case 'float':
      return renderFloat(block, page);
  }
}

/** What may be wider than a phone scrolls by itself, and so must take the keyboard's focus. */
function scrollable(html: string): string {
  return `<div class="scroll" tabindex="0">${html}</div>`;
}

function renderAside({ role, systems, body }: Aside, page: PageWriter): string {
  const label = ASIDE_LABELS[role] + (systems.length > 0 ? ` (${escapeHtml(systems.join(', '))})` : '');
  return `<div class="aside ${role}" role="note"><p class="label">${label}</p>${renderBlocks(body, page)}</div>`;
}

function renderFigure(figure: Figure, caption: string, page: PageWriter): string {
  const path = page.inputs.placeFigure(figure);
  const name = figure.file.value ?? figure.file.entity;
  if (path === undefined) return `<p class="placeholder">Missing image: ${escapeHtml(name)}</p>`;
  return `<img class="figure" src="${page.href(fileUrl(path))}" alt="${escapeHtml(caption || name)}">`;
}

function renderFloat(float: Float, page: PageWriter): string {
  const { floatKind, label, caption, captionSide } = float;
  const id = label === undefined ? '' : page.id(floatId(label));
  const name = `${FLOAT_LABELS[floatKind]} ${page.inputs.links.floatNumbers().get(float)}`;
  const words = caption.length > 0 ? `<b>${name}.</b> ${renderInlines(caption, page)}` : `<b>${name}</b>`;
  const figcaption = `<figcaption>${words}</figcaption>`;
  const body = float.body
    .map((block) => {
      if (block.kind === 'figure') return renderFigure(block, `${name}: ${plainText(caption)}`, page);
      const isPicture = floatKind === 'figure' && block.kind === 'paragraph';
      return isPicture ? renderInlines(block.content, page, 'figure') : renderBlock(block, page);
    })
    .join('');
  return `<figure${id}>${captionSide === 'top' ? figcaption + body : body + figcaption}</figure>`;
}
