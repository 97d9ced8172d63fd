import { remembered } from '../../base/once.ts';
import { isSml } from '../../document/code-language.ts';
import type { Footnote, Formula, Image, IndexEntry, Inline, Style, Url } from '../../document/text.ts';
import { walkInlines } from '../../document/walk.ts';
import { mathmlOf } from '../../syntax/tex/mathml.ts';
import { referenceText } from '../page/reference-text.ts';
import { anchorId, fileUrl, fragment, givenUrl } from '../page/urls.ts';
import { renderHighlighted } from './code.ts';
import { escapeHtml } from './escape.ts';
import { renderItems } from './grammar.ts';
import { renderFormula } from './math.ts';
import type { PageWriter } from './page-writer.ts';
import { renderName } from './sml.ts';

type InlineMode = 'prose' | 'code' | 'figure';

const STYLE_ELEMENTS: Record<Style, string> = {
  emphasis: 'em',
  italic: 'i',
  bold: 'b',
  typewriter: 'samp',
  struck: 's',
  subscript: 'sub',
  superscript: 'sup',
};

export function renderInlines(
  inlines: readonly Inline[],
  page: PageWriter,
  setting: InlineMode = 'prose',
): string {
  let html = '';
  for (const inline of inlines) html += renderInline(inline, page, setting);
  return html;
}

export function renderUnlinked(inlines: readonly Inline[], page: PageWriter): string {
  return page.withoutLinks(() => renderInlines(inlines, page));
}

/** The content of a `code` element. */
export function renderCode(content: readonly Inline[], highlighted: boolean, page: PageWriter): string {
  return highlighted
    ? renderHighlighted(content, (inline) => renderInline(inline, page, 'code'))
    : renderInlines(content, page, 'code');
}

function renderInline(inline: Inline, page: PageWriter, setting: InlineMode): string {
  switch (inline.kind) {
    case 'text':
      return escapeHtml(inline.text);
    case 'style': {
      const name = STYLE_ELEMENTS[inline.style];
      return `<${name}>${renderInlines(inline.content, page, setting)}</${name}>`;
    }
    case 'code': {
      const html = renderCode(inline.content, isSml(inline.language, []), page);
      return setting === 'code' ? html : `<code>${onOneLine(html)}</code>`;
    }
    case 'argument':
      return `<var>${escapeHtml(inline.text)}</var>`;
    case 'keyword':
      return asCode(`<span class="kw">${escapeHtml(inline.text)}</span>`, setting);
    case 'foreign-name':
      return asCode(escapeHtml(inline.text), setting);
    case 'math':
      return renderFormula(
        inline.content,
        (text) => renderUnlinked(text, page),
        (text) => renderInlines(text, page),
      );
    case 'regexp':
      return `<span class="regexp">${renderItems(inline.items)}</span>`;
    case 'anchor':
      return `<span${page.id(anchorId(inline.tag))}>${renderInlines(inline.content, page, setting)}</span>`;
    case 'bookmark':
      return page.aliases([anchorId(inline.id)]);
    case 'line-break':
      return '<br>';
    case 'footnote':
      return renderFootnoteMark(inline, page);
    case 'formula':
      return renderTexFormula(inline);
    case 'image':
      return renderImage(inline, page, setting);
    case 'url':
      return renderUrl(inline, page, setting);
    case 'citation':
      return `<span class="citation">[${inline.keys.map((key) => `<cite>${escapeHtml(key)}</cite>`).join(', ')}]</span>`;
    case 'index-entry':
      return anchorsWithin(inline, page);
    case 'name-reference':
      return page.reference(inline, () =>
        inline.label ? renderInlines(inline.label, page, setting) : asCode(renderName(inline.text), setting),
      );
    case 'anchor-reference':
    case 'manual-reference':
    case 'page-reference':
      return page.reference(
        inline,
        () =>
          renderInlines(inline.content, page, setting) ||
          escapeHtml(referenceText(inline, page.inputs.links)),
      );
    case 'section-reference':
    case 'float-reference':
      return page.reference(inline, () => escapeHtml(referenceText(inline, page.inputs.links)));
  }
}

function asCode(html: string, setting: InlineMode): string {
  return setting === 'code' ? html : `<code>${html}</code>`;
}

/** Code in running text keeps its spaces, but its line breaks are only where the author's editor wrapped. */
function onOneLine(html: string): string {
  return html.includes('\n')
    ? html.replace(/[ \t\n]+/g, (space) => (space.includes('\n') ? ' ' : space))
    : html;
}

/** An author's relative URL is relative to the page already. */
function renderUrl({ href, inSite, content }: Url, page: PageWriter, setting: InlineMode): string {
  const written = inSite || href.startsWith('#') ? page.href(givenUrl(href)) : escapeHtml(href);
  return page.link(`href="${written}"`, () => renderInlines(content, page, setting) || escapeHtml(href));
}

/** What temml cannot read is shown as written. */
function renderTexFormula({ tex, displayed }: Formula): string {
  const html = mathmlOf(tex, displayed) ?? `<code>${escapeHtml(tex)}</code>`;
  return displayed ? `<span class="scroll formula" tabindex="0">${html}</span>` : html;
}

function renderImage(image: Image, page: PageWriter, setting: InlineMode): string {
  const path = page.inputs.placeFigure(image);
  const { description, file, width } = image;
  if (path === undefined) return escapeHtml(description || (file.value ?? file.entity));
  return `<img class="${setting === 'figure' ? 'figure' : 'image'}" src="${page.href(fileUrl(path))}" alt="${escapeHtml(description)}"${width ? ` width="${width}"` : ''}>`;
}

function renderFootnoteMark(footnote: Footnote, page: PageWriter): string {
  const number = remembered(page.footnotes, footnote, () => page.footnotes.size + 1);
  const attributes = `href="${page.href(fragment(`footnote:${number}`))}" role="doc-noteref"`;
  return `<sup${page.id(`footnote-mark:${number}`)}>${page.link(attributes, () => `[${number}]`)}</sup>`;
}

/** For the end of a page. A footnote within a footnote joins the list while it is written. */
export function renderFootnotes(page: PageWriter): string {
  let items = '';
  for (const [{ content }, number] of page.footnotes) {
    const back = `<a href="${page.href(fragment(`footnote-mark:${number}`))}" aria-label="Back to the text">↑</a>`;
    items += `<li${page.id(`footnote:${number}`)}>${renderInlines(content, page)} ${back}</li>`;
  }
  return items && `<ol class="footnotes">${items}</ol>\n`;
}

/** Only print has the index of topics, but links may lead to an ADEF in one of its entries. */
function anchorsWithin(entry: IndexEntry, page: PageWriter): string {
  const ids: string[] = [];
  walkInlines([entry], {
    inline(inline) {
      if (inline.kind === 'anchor') ids.push(anchorId(inline.tag));
    },
  });
  return page.aliases(ids);
}
