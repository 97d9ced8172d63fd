import type { Name } from '../../syntax/sml/ast.ts';
import { printSpecs } from '../../syntax/sml/print.ts';
import type { Members } from '../page/parts.ts';
import { escapeHtml } from './escape.ts';
import { renderInlines } from './inline.ts';
import type { PageWriter } from './page-writer.ts';
import { type BinderRole, renderLines, smlBlock } from './sml.ts';
import { targetUrl } from './urls.ts';

export function renderMembers({ label, open, entries, omitted, home }: Members, page: PageWriter): string {
  const items = entries.map(({ member: { spec, targets, summary }, inner }) => {
    const bind = (name: Name): BinderRole => {
      const target = targets.get(name);
      return { ids: [], leadsTo: target && targetUrl(target) };
    };
    const code = smlBlock(renderLines(printSpecs([spec], page.inputs.width), page, bind, targets));
    const sentence = summary.length > 0 ? `<p>${renderInlines(summary, page)}</p>` : '';
    return `<li>${code}${sentence}${inner ? renderMembers(inner, page) : ''}</li>\n`;
  });
  const rest = omitted > 0 ? `<li>${page.linkTo(home, () => `and ${omitted} more`)}</li>` : '';
  const list = `<ul>${items.join('')}${rest}</ul>`;
  return `<details class="members"${open ? ' open' : ''}><summary>${escapeHtml(label)}</summary>${list}</details>`;
}
