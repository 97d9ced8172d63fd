import type { Location, SourceFile } from '../../../base/source-file.ts';
import { collapseSpace } from '../../../base/text.ts';
import { isPlaceholder } from '../../../document/placeholder.ts';
import { trimmedText } from '../../../read/mldoc/elements.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';

/** Something in a document that a person may have written. */
export interface Prose {
  readonly text: string;
  readonly at: Location;
}

/** What mkdoc makes from the code alone, and so can make again. */
const FROM_CODE = new Set(['ID', 'TY', 'TYPARAM', 'SIGREF']);
const WHOLE = new Set(['PP', 'FLOAT', 'HEAD', 'TITLE', 'SEEALSO', 'RAISES', 'EVALTO']);
const ATTRIBUTES = ['OWNER', 'NAME', 'EMAIL', 'VERID', 'LABEL', 'STATUS'];

export function proseWithin(element: Element): Prose[] {
  const { name, at, children, attributes } = element;
  if (FROM_CODE.has(name)) return [];
  // A call is made from the type; its result is not.
  if (name === 'PROTO')
    return children.flatMap((child) =>
      child.kind === 'element' && child.name === 'EVALTO' ? proseWithin(child) : [],
    );
  if (WHOLE.has(name)) {
    const text = trimmedText(children);
    return text === '' || isPlaceholder(text) ? [] : [{ text, at }];
  }
  const named = name === 'INCLFILE' ? ['FILE'] : ATTRIBUTES;
  const values = named.flatMap((attribute) => attributes.get(attribute) ?? []).map((text) => ({ text, at }));
  const inner = children.flatMap((child) => {
    if (child.kind === 'element') return proseWithin(child);
    return child.text.trim() === '' ? [] : [{ text: child.text.trim(), at: child.at }];
  });
  return [...values, ...inner];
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

/** The first thing in the `old` document that `fresh` lacks. */
export function lostProse(old: Element, oldSource: SourceFile, fresh: Element): Prose | undefined {
  const kept = new Set(proseWithin(fresh).map(({ text }) => text));
  const remarks = remarksIn(oldSource.text).map(({ text, offset }) => ({
    text: collapseSpace(text),
    at: oldSource.at(offset),
  }));
  return proseWithin(old).find(({ text }) => !kept.has(text)) ?? remarks[0];
}
