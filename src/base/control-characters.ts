import type { Diagnostics } from './diagnostics.ts';
import { SourceFile } from './source-file.ts';

/** Every control character but the tab and the line feed. */
const CONTROL = /[^\t\n -~\xA0-\uFFFF]/g;
const FIRST_PICTURE = 0x2400;

/** Puts a harmless character in the place of each control character, so that none reaches a page or a terminal. */
export function withVisibleControls(source: SourceFile, diagnostics?: Diagnostics): SourceFile {
  const { path, text } = source;
  if (text.search(CONTROL) < 0) return source;
  const offsets: number[] = [];
  const visible = text.replace(CONTROL, (control, offset: number) => {
    // Old sources are divided into pages by form feeds.
    const isPageBreak = control === '\f' && (offset === 0 || text[offset - 1] === '\n');
    if (!isPageBreak) offsets.push(offset);
    return standIn(control);
  });
  const cleaned = new SourceFile(path, visible);
  const [first] = offsets;
  if (first !== undefined) {
    const code = text.charCodeAt(first).toString(16).toUpperCase().padStart(4, '0');
    const others = offsets.length > 1 ? `, and the ${offsets.length - 1} more in this file` : '';
    const message = `U+${code} is a control character, which no page can show; remove it${others}`;
    diagnostics?.warning('suspect-character', cleaned.at(first), message);
  }
  return cleaned;
}

/** Unicode has pictures of the first 32, such as ␛. */
function standIn(control: string): string {
  if (control === '\f' || control === '\v') return ' ';
  return control < ' ' ? String.fromCharCode(FIRST_PICTURE + control.charCodeAt(0)) : '\uFFFD';
}
