import type { StateBlock, StateInline } from 'markdown-it';

// Raw HTML is read tag by tag within paragraphs. These rules are for what cannot be.

/** A `<pre>` or an HTML comment that begins a line may hold blank lines. */
export function verbatimHtml(state: StateBlock, first: number, limit: number, silent: boolean): boolean {
  const start = (state.bMarks[first] ?? 0) + (state.tShift[first] ?? 0);
  const opening = /^<(?:!--|pre[\s>])/i.exec(state.src.slice(start, start + '<pre>'.length))?.[0];
  const isComment = opening === '<!--';
  const closing = opening && findClosing(isComment ? /-->/ : /<\/pre>/i, state, first, limit);
  if (!closing) return false;
  if (silent) return true;
  const { line, rest } = closing;
  if (!isComment) {
    const lines = state.getLines(first, line + 1, state.blkIndent, false);
    const content = lines.slice(0, lines.length - rest.length);
    Object.assign(state.push('html_pre', 'pre', 0), { content, map: [first, line + 1] });
  }
  if (rest.trim())
    Object.assign(state.push('inline', '', 0), { content: rest.trim(), map: [line, line + 1] });
  state.line = line + 1;
  return true;
}

/** The line that has the closing, and what follows it there. A failure is remembered, to keep the time linear. */
function findClosing(
  closing: RegExp,
  state: StateBlock,
  first: number,
  limit: number,
): { line: number; rest: string } | undefined {
  const searched = `no ${closing.source} before line`;
  for (let line = Math.max(first, Number(state.env[searched] ?? 0)); line < limit; line++) {
    const text = state.src.slice(state.bMarks[line], state.eMarks[line]);
    const found = closing.exec(text);
    if (found) return { line, rest: text.slice(found.index + found[0].length) };
  }
  state.env[searched] = Math.max(limit, Number(state.env[searched] ?? 0));
  return undefined;
}

const PRE_ELEMENT = /<pre\b[^<>]*>(?:(?!<\/?pre\b).)*<\/pre>/isy;

export function inlinePre(state: StateInline, silent: boolean): boolean {
  PRE_ELEMENT.lastIndex = state.pos;
  const element = PRE_ELEMENT.exec(state.src)?.[0];
  if (!element || state.pos + element.length > state.posMax) return false;
  if (!silent) state.push('html_pre', 'pre', 0).content = element;
  state.pos += element.length;
  return true;
}

/** markdown-it would take all that follows a bare `<a>` for the words of a link. */
export function variableA(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith('<a>', state.pos)) return false;
  if (!silent) state.pending += '<a>';
  state.pos += '<a>'.length;
  return true;
}
