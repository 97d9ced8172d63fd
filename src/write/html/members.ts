import type { Name } from '../../syntax/sml/ast.ts';
import { printSpecs } from '../../syntax/sml/print.ts';
import { namesOf } from '../page/members.ts';
import type { Members } from '../page/parts.ts';
import { targetUrl } from '../page/urls.ts';
import { escapeHtml } from './escape.ts';
import { renderInlines } from './inline.ts';
import type { PageWriter } from './page-writer.ts';
import { type BinderRole, renderLines, renderName, smlBlock } from './sml.ts';

export function renderMembers(members: Members, page: PageWriter): string {
  const { count, owner, namesOnly, open, omitted, home } = members;
  const items = namesOnly ? renderNames(members, page) : renderEntries(members, page);
  const rest = omitted > 0 ? `<li>${page.linkTo(home, () => `and ${omitted} more`)}</li>` : '';
  const summary = `<summary>${count} of ${escapeHtml(owner)}</summary>`;
  return `<details class="members"${open ? ' open' : ''}>${summary}<ul>${items}${rest}</ul></details>`;
}

function renderNames(members: Members, page: PageWriter): string {
  const names = namesOf(members).map(({ text, target }) =>
    page.linkTo(target, () => `<code>${renderName(text)}</code>`),
  );
  return `<li>${names.join(', ')}</li>\n`;
}

function renderEntries({ entries }: Members, page: PageWriter): string {
  const items = entries.map(({ member: { spec, targets, summary }, inner }) => {
    const bind = (name: Name): BinderRole => {
      const target = targets.get(name);
      return { ids: [], leadsTo: target && targetUrl(target) };
    };
    const code = smlBlock(renderLines(printSpecs([spec], page.inputs.width), page, bind, targets));
    const sentence = summary.length > 0 ? `<p>${renderInlines(summary, page)}</p>` : '';
    return `<li>${code}${sentence}${inner ? renderMembers(inner, page) : ''}</li>\n`;
  });
  return items.join('');
}
