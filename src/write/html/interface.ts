import type { Name } from '../../syntax/sml/ast.ts';
import { printDeclaration } from '../../syntax/sml/print.ts';
import type { Synopsis } from '../page/parts.ts';
import { bookmarkIds, specIds } from '../page/urls.ts';
import { renderComment } from './comment.ts';
import { renderMembers } from './members.ts';
import type { PageWriter } from './page-writer.ts';
import { type BinderRole, renderDeclaring, smlBlock } from './sml.ts';

export function renderSynopsis({ lines }: Synopsis, page: PageWriter): string {
  const bind = (name: Name): BinderRole => ({
    ids: [...(page.inputs.links.definitions.get(name) ?? []).flatMap(specIds), ...bookmarkIds(name)],
  });
  const entries = lines.map(({ declaration, status, comment, members }) => {
    const sml = smlBlock(renderDeclaring(printDeclaration(declaration, page.inputs.width), page, bind));
    const badge = status ? `<span class="status">${status}</span>` : '';
    const remark = renderComment(comment, page);
    return `<li>${badge}${sml}${remark && `<div class="remark">${remark}</div>`}${members ? renderMembers(members, page) : ''}</li>`;
  });
  return `<ul class="synopsis">${entries.join('\n')}</ul>`;
}
