import type { Comment, CommentPart, Prototype } from '../../document/modules.ts';
import { runsIn } from '../page/comment.ts';
import { renderBlocks, renderParagraph } from './blocks.ts';
import { renderCode } from './inline.ts';
import type { PageWriter } from './page-writer.ts';

export function renderComment(comment: Comment, page: PageWriter): string {
  return comment.map((part) => renderPart(part, page)).join('');
}

function renderPart(part: CommentPart, page: PageWriter): string {
  const { prototypes, body } = part;
  if (prototypes.length === 0) return renderBlocks(body, page);
  const lines = prototypes.map((prototype) => renderPrototype(prototype, page)).join('<br>');
  const [first] = body;
  if (first?.kind !== 'paragraph') return `<p>${lines}</p>${renderBlocks(body, page)}`;
  return (
    renderParagraph(first.content, page, lines + (runsIn(part) ? ' ' : '<br>')) +
    renderBlocks(body.slice(1), page)
  );
}

function renderPrototype({ call, result }: Prototype, page: PageWriter): string {
  const use = `<code class="prototype">${renderCode(call, true, page)}</code>`;
  if (!result) return use;
  return `${use} <span class="evaluates">evaluates to</span> <code>${renderCode(result, true, page)}</code>`;
}
