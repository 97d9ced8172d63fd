import type { Diagnostics } from '../../../base/diagnostics.ts';
import { matchAt } from '../../../base/patterns.ts';
import { endOf, skipSpace } from './characters.ts';
import type { Input } from './input.ts';

const OPEN_OR_CLOSE = /<!--|--[ \t\n]*>/g;

export function startsComment(text: string, offset: number): boolean {
  return text.startsWith('<!--', offset) || text.startsWith('<!>', offset);
}

/** The offset after the comment declaration at `start`. One that never ends hides only its `<!--`. */
export function skipComment(input: Input, start: number, diagnostics: Diagnostics): number {
  const { text } = input;
  let offset = start + 2;
  let firstClose: number | undefined;
  while (text.startsWith('--', offset)) {
    const close = text.indexOf('--', offset + 2);
    if (close < 0) break;
    firstClose ??= close;
    offset = skipSpace(text, close + 2);
  }
  if (text[offset] === '>') return offset + 1;

  const next = matchAt(OPEN_OR_CLOSE, text, start + 4);
  if (!next || next[0] === '<!--') {
    diagnostics.warning(
      'markup-unterminated',
      input.at(start),
      'this comment never ends; close it with "-->"',
    );
    return start + 4;
  }
  const message = '"--" ends a comment, so it cannot stand inside one; write "- -"';
  diagnostics.warning('markup-bad-comment', input.at(firstClose ?? start), message);
  return endOf(next);
}

/** The offset after the processing instruction at `start`. One that never ends hides only its `<?`. */
export function skipInstruction(input: Input, start: number, diagnostics: Diagnostics): number {
  const closer = input.isXml ? '?>' : '>';
  const next = matchAt(input.isXml ? /<\?|\?>/g : /[<>]/g, input.text, start + 2);
  if (next?.[0] === closer) return endOf(next);
  const message = `this processing instruction never ends; close it with "${closer}", or write "&#60;?" for the text`;
  diagnostics.warning('markup-unterminated', input.at(start), message);
  return start + 2;
}
