import { isSml } from '../../document/code-language.ts';
import { standInText } from '../../document/labels.ts';
import { plainText } from '../../document/plain-text.ts';
import type { IndexEntry, Inline, LabelReference, Style, Url } from '../../document/text.ts';
import { walkInlines } from '../../document/walk.ts';
import { renderHighlighted } from './code.ts';
import { escapeHtml } from './escape.ts';
import { renderItems } from './grammar.ts';
import { renderFormula } from './math.ts';
import type { PageWriter } from './page-writer.ts';
import { renderName } from './sml.ts';
import { anchorId } from './urls.ts';

type Setting = 'prose' | 'code';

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
  setting: Setting = 'prose',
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

function renderInline(inline: Inline, page: PageWriter, setting: Setting): string {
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
      return page.aliases([inline.id]);
    case 'line-break':
      return '<br>';
    case 'footnote':
    case 'formula':
    case 'image':
    case 'page-reference':
      return escapeHtml(plainText([inline]));
    case 'url':
      return renderUrl(inline, page, setting);
    case 'citation':
      return `<span class="citation">[${inline.keys.map((key) => `<cite>${escapeHtml(key)}</cite>`).join(', ')}]</span>`;
    case 'index-entry':
      return anchorsWithin(inline, page);
    case 'name-reference':
      return page.reference(inline, () => asCode(renderName(inline.text), setting));
    case 'anchor-reference':
    case 'manual-reference':
      return page.reference(
        inline,
        () => renderInlines(inline.content, page, setting) || escapeHtml(standInText(inline)),
      );
    case 'section-reference':
    case 'float-reference':
      return page.reference(inline, () => escapeHtml(labelText(inline, page)));
  }
}

function asCode(html: string, setting: Setting): string {
  return setting === 'code' ? html : `<code>${html}</code>`;
}

/** Code in running text keeps its spaces, but its line breaks are only where the author's editor wrapped. */
function onOneLine(html: string): string {
  return html.includes('\n')
    ? html.replace(/[ \t\n]+/g, (space) => (space.includes('\n') ? ' ' : space))
    : html;
}

/** An author's relative URL is relative to the page already. */
function renderUrl({ href, content }: Url, page: PageWriter, setting: Setting): string {
  const written = href.startsWith('#') ? page.href(href) : escapeHtml(href);
  return page.link(`href="${written}"`, () => renderInlines(content, page, setting) || escapeHtml(href));
}

function labelText(reference: LabelReference, page: PageWriter): string {
  const target = page.inputs.links.targets.get(reference);
  if (target?.kind === 'section') return target.title || reference.label;
  return String((target?.kind === 'float' && target.number) || reference.label);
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
