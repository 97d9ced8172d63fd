import { familyParts } from '../document/names.ts';
import type { Name } from '../sml/ast.ts';
import type { Line, Token } from '../sml/token.ts';
import { escapeHtml } from './escape.ts';
import type { PageWriter } from './page-writer.ts';
import { fragment } from './urls.ts';

/** What a name does at the place where it is defined. */
export interface Binding {
  readonly ids: readonly string[];
  /** The id in this page that it links to. */
  readonly leadsTo?: string;
}

const FIXED_INDENT = 4;

const TOKEN_CLASSES: Partial<Record<Token['kind'], string>> = {
  keyword: 'kw',
  'type-variable': 'tyvar',
  string: 'literal',
  number: 'literal',
  comment: 'comment',
};

export function renderName(name: string): string {
  if (!name.includes('{')) return escapeHtml(name);
  return familyParts(name)
    .map(({ text, isIndex }) => (isIndex ? `<var>&lt;${escapeHtml(text)}&gt;</var>` : escapeHtml(text)))
    .join('');
}

export function renderToken({ kind, text }: Token): string {
  if (kind === 'space') return text;
  // Without its class, a wrapped line could break in the middle of an arrow.
  const name = text === '->' && kind === 'punctuation' ? 'arrow' : TOKEN_CLASSES[kind];
  return name ? `<span class="${name}">${escapeHtml(text)}</span>` : escapeHtml(text);
}

export function renderLines(
  lines: readonly Line[],
  page: PageWriter,
  bind?: (name: Name) => Binding,
): string {
  let html = '';
  for (const [index, line] of lines.entries()) {
    if (index > 0) html += '\n';
    for (const token of line) {
      const { kind, name, text } = token;
      if (kind === 'space' && token === line[0]) html += renderIndent(text);
      else if (!name) html += renderToken(token);
      else if (kind === 'binder') html += renderBinder(text, bind?.(name) ?? { ids: [] }, page);
      else html += page.reference(name, () => renderName(text));
    }
  }
  return html;
}

/** A phone squeezes all but the start of a deep indentation, to leave room for the type. */
function renderIndent(spaces: string): string {
  if (spaces.length <= FIXED_INDENT) return spaces;
  return `${spaces.slice(0, FIXED_INDENT)}<span class="indent">${spaces.slice(FIXED_INDENT)}</span>`;
}

export function renderBinder(text: string, { ids, leadsTo }: Binding, page: PageWriter): string {
  const id = ids[0] === undefined ? '' : page.id(ids[0]);
  const content = page.aliases(ids) + renderName(text);
  return leadsTo === undefined
    ? `<span class="def"${id}>${content}</span>`
    : `<a class="def"${id} href="${page.href(fragment(leadsTo))}">${content}</a>`;
}

export function smlBlock(html: string): string {
  return `<pre class="sml"><code>${html}</code></pre>`;
}
