import { plainText } from '../../document/plain-text.ts';
import type { Inline } from '../../document/text.ts';
import { highlight } from '../../syntax/sml/highlight.ts';
import { renderToken } from './sml.ts';

/** The code is scanned as a whole, since a comment or a string may go on past an ARG or a reference. */
export function renderHighlighted(
  content: readonly Inline[],
  renderOther: (inline: Inline) => string,
): string {
  const texts = content.map((inline) => plainText([inline]));
  const pending = highlight(texts.join('')).reverse();
  const take = (length: number): string => {
    let html = '';
    for (let left = length; left > 0; ) {
      const token = pending.pop();
      if (!token) break;
      if (token.text.length > left) pending.push({ kind: token.kind, text: token.text.slice(left) });
      html += renderToken({ kind: token.kind, text: token.text.slice(0, left) });
      left -= token.text.length;
    }
    return html;
  };
  const pieces = content.map((inline, index) => {
    const highlighted = take(texts[index]?.length ?? 0);
    return inline.kind === 'text' ? highlighted : renderOther(inline);
  });
  return pieces.join('');
}
