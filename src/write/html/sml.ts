import { familyParts } from '../../document/names.ts';
import type { Links } from '../../modules/links.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { type Line, lineWidth, type Token } from '../../syntax/sml/token.ts';
import type { SiteUrl } from '../page/urls.ts';
import { escapeHtml } from './escape.ts';
import type { PageWriter } from './page-writer.ts';

/** What a name does at the place where it is defined. */
export interface BinderRole {
  readonly ids: readonly string[];
  readonly leadsTo?: SiteUrl;
}

const FIXED_INDENT = 4;
const PHONE_COLUMNS = 36;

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
  bind?: (name: Name) => BinderRole,
  targets: Links['targets'] = page.inputs.links.targets,
): string {
  const render = (token: Token, index: number): string => {
    const { kind, name, text } = token;
    if (kind === 'space' && index === 0) return renderIndent(text);
    if (!name) return renderToken(token);
    if (kind === 'binder') return renderBinder(text, bind?.(name) ?? { ids: [] }, page);
    return page.linkTo(targets.get(name), () => renderName(text));
  };
  // `join` and not `+`, whose result would keep every piece of a long interface in memory.
  return lines.map((line) => inRuns(line, line.map(render)).join('')).join('\n');
}

/** As `renderLines`, where each line that begins a declaration links to its place in the code. */
export function renderDeclaring(
  lines: readonly Line[],
  page: PageWriter,
  bind: (name: Name) => BinderRole,
): string {
  if (!page.inputs.sourceUrl) return renderLines(lines, page, bind);
  const render = (line: Line): string => {
    const keyword = leadingKeyword(line);
    const name = keyword && keyword !== 'where' && line.find((token) => token.name)?.name;
    return (name ? page.sourceLink(name) : '') + renderLines([line], page, bind);
  };
  return lines.map(render).join('\n');
}

export function leadingKeyword(line: Line): string | undefined {
  const first = line.find(({ kind }) => kind !== 'space');
  return first?.kind === 'keyword' ? first.text : undefined;
}

/** A phone wraps a long line between runs, which begin at an arrow, at a star and after a comma. */
function inRuns(line: Line, html: string[]): string[] {
  if (lineWidth(line) <= PHONE_COLUMNS) return html;
  let isOpen = false;
  for (let index = 2; index < line.length; index++) {
    if (line[index - 1]?.kind !== 'space') continue;
    const text = line[index]?.text;
    const isOperator = line[index]?.kind === 'punctuation' && (text === '->' || text === '*');
    if (!isOperator && line[index - 2]?.text !== ',') continue;
    html[index - 1] = `${isOpen ? '</span>' : ''}${html[index - 1]}<span class="run">`;
    isOpen = true;
  }
  if (isOpen) html.push('</span>');
  return html;
}

/** A phone squeezes all but the start of a deep indentation, to leave room for the type. */
function renderIndent(spaces: string): string {
  if (spaces.length <= FIXED_INDENT) return spaces;
  return `${spaces.slice(0, FIXED_INDENT)}<span class="indent">${spaces.slice(FIXED_INDENT)}</span>`;
}

export function renderBinder(text: string, { ids, leadsTo }: BinderRole, page: PageWriter): string {
  const id = ids[0] === undefined ? '' : page.id(ids[0]);
  const content = page.aliases(ids) + renderName(text);
  return leadsTo === undefined
    ? `<span class="def"${id}>${content}</span>`
    : `<a class="def"${id} href="${page.href(leadsTo)}">${content}</a>`;
}

export function smlBlock(html: string): string {
  return `<pre class="sml"><code>${html}</code></pre>`;
}
