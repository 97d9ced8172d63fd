import { trimmedText } from '../../../read/mldoc/elements.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import type { Type } from '../../../syntax/sml/ast.ts';
import { highlight } from '../../../syntax/sml/highlight.ts';
import { printType } from '../../../syntax/sml/print.ts';

/**
 * What an author has added to `(* fun halve x *)`, which mkdoc wrote for want of a type, and `now` replaces: other
 * comments, and that one too unless it is plainly just a clause.
 */
export function remarksOnClause(ty: Element, now: Type): string {
  const old = trimmedText(ty.children, 'sml');
  const [clause = '', ...rest] = highlight(old).map(({ text }) => text);
  return isBareClause(clause.slice(2, -2).trim(), now) ? rest.join('').trim() : old;
}

/** Words after a clause look like more arguments, so it may have no more of them than `now` has. */
function isBareClause(clause: string, now: Type): boolean {
  const parts = outerTokens(clause);
  if (highlight(clause).some(({ kind }) => kind === 'comment'))
    return now.kind === 'unstated' && now.text === clause;
  if (now.kind === 'unstated') return parts.length <= outerTokens(now.text).length;
  const tokens = printType(now, Infinity)
    .flat()
    .map(({ text }) => text);
  const colon = parts.includes(':') ? parts.indexOf(':') : parts.length;
  const isInfix = /^[^\w(){}[\],.;]+$/.test(parts[2] ?? '') && colon === 4;
  let count = isInfix ? 3 : 2;
  for (let type: Type = now; clause.startsWith('fun ') && type.kind === 'function'; type = type.to) count++;
  return colon <= count && parts.slice(colon + 1).every((part) => tokens.includes(part));
}

/** A pair of brackets counts as one, with all that it holds. */
function outerTokens(text: string): string[] {
  let depth = 0;
  return highlight(text).flatMap((token) => {
    const isOuter = depth === 0 && token.kind !== 'space' && token.text !== 'op';
    depth += Number('([{'.includes(token.text)) - Number(')]}'.includes(token.text));
    return isOuter ? token.text : [];
  });
}
