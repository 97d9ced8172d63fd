import type { StateBlock, StateInline } from 'markdown-it';
import { checkedFormula } from '../formulas.ts';
import { ahead, emit, type InlineEnv } from './mentions.ts';

// What GitHub adds to CommonMark, and markdown-it lacks.

const NOTE_INDENT = 4;

function textOfLine({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string {
  return src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]);
}

/** `[^1]: text`, which goes on as an item of a list does. */
export function footnoteText(state: StateBlock, first: number, limit: number, silent: boolean): boolean {
  const { blkIndent, sCount, tShift } = state;
  if (state.src[(state.bMarks[first] ?? 0) + (tShift[first] ?? 0)] !== '[') return false;
  const [marker, label = ''] = /^\[\^([^\s\]]+)\]:[ \t]*/.exec(textOfLine(state, first)) ?? [];
  if (!marker) return false;
  if (silent) return true;
  const [shift = 0, count = 0] = [tShift[first], sCount[first]];
  Object.assign(state.push('footnote_open', 'footnote', 1), {
    attrs: [['label', label]],
    map: [first, first],
  });
  state.blkIndent = sCount[first] = blkIndent + NOTE_INDENT;
  const start = state.bMarks[first] ?? 0;
  state.bMarks[first] = start + shift + marker.length;
  tShift[first] = 0;
  state.md.block.tokenize(state, first, limit);
  state.bMarks[first] = start;
  tShift[first] = shift;
  sCount[first] = count;
  state.blkIndent = blkIndent;
  state.push('footnote_close', 'footnote', -1);
  (state.env as InlineEnv).footnotes.add(label.toLowerCase());
  return true;
}

/** With no text for it, `[^a-z]` is no mark. */
export function footnoteMark(state: StateInline, silent: boolean): boolean {
  if (silent || !state.src.startsWith('[^', state.pos)) return false;
  const [mark, label = ''] = /^\[\^([^\s\]]+)\]/.exec(ahead(state)) ?? [];
  if (!mark || !(state.env as InlineEnv).footnotes.has(label.toLowerCase())) return false;
  state.push('footnote_mark', 'footnote-mark', 0).attrs = [['label', label]];
  state.pos += mark.length;
  return true;
}

/** A formula between `$$` and `$$`, which begin and end lines with no blank one between. */
export function displayedFormula(state: StateBlock, first: number, limit: number, silent: boolean): boolean {
  if (!state.src.startsWith('$$', (state.bMarks[first] ?? 0) + (state.tShift[first] ?? 0))) return false;
  const lines: string[] = [];
  for (let line = first; line < limit && !state.isEmpty(line); line++) {
    const text = textOfLine(state, line)
      .trimEnd()
      .slice(line === first ? 2 : 0);
    const end = text.indexOf('$$');
    lines.push(end < 0 ? text : text.slice(0, end));
    if (end < 0) continue;
    if (end + 2 < text.length) return false;
    if (silent) return true;
    const fields = { info: 'math', content: lines.join('\n'), map: [first, line + 1] };
    Object.assign(state.push('formula', 'pre', 0), fields);
    state.line = line + 1;
    return true;
  }
  return false;
}

/** The dollars hug the formula and touch no word, so prices, `$(SML_LIB)/$(OS)` and `$/basis.cm` are none. */
const FORMULA =
  /^(?:\$`([^`]+)`\$|\$\$([^$`]+)\$\$|\$(?![\s/.,;)])((?:[^$`\\]|\\.)+)(?<![\s/:])\$(?![\w({/$]))/;

export function inlineFormula(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '$' || /[\w$]/.test(state.src.charAt(state.pos - 1))) return false;
  const [whole, quoted, double, single = ''] = FORMULA.exec(ahead(state)) ?? [];
  if (!whole) return false;
  const { setting, at } = state.env as InlineEnv;
  const formula = { tex: quoted ?? double ?? single, displayed: false, at: at(state.pos) };
  return emit(state, [checkedFormula(formula, setting.diagnostics)], whole.length);
}
