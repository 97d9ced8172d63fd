import { isPlaceholder } from '../../../document/placeholder.ts';
import { trimmedText } from '../../../read/mldoc/elements.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';

/** Whether there is something in a spec that a person may have written, and the code cannot give back. */
export function holdsProse(element: Element): boolean {
  const { name, children } = element;
  if (name === 'RAISES' || name === 'EVALTO' || name === 'INDEX') return true;
  const text = name === 'TY' || name === 'PP' ? trimmedText(children) : '';
  if (name === 'TY') return text.includes('(*');
  if (text !== '' && !isPlaceholder(text)) return true;
  return children.some((child) =>
    child.kind === 'element' ? holdsProse(child) : name === 'COMMENT' && child.text.trim() !== '',
  );
}

/** The comments and marked sections of some markup, which never reach its tree. */
export function remarksIn(text: string): { text: string; offset: number }[] {
  const remarks = [];
  const opener = /<!--|<!\[ *IGNORE *\[/gi;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const close = text.indexOf(match[0] === '<!--' ? '-->' : ']]>', opener.lastIndex);
    opener.lastIndex = close < 0 ? text.length : close + 3;
    remarks.push({ text: text.slice(match.index, opener.lastIndex), offset: match.index });
  }
  return remarks;
}
