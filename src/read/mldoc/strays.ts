import type { Element, Node } from '../../syntax/sgml/tree.ts';
import { isElement, rawText } from './elements.ts';
import { unstatedClause } from './types.ts';

// What would lose its meaning, or its words, if it were built where it stands.

/** Moves the elements of some names out of the paragraphs and comments in which a mistake has left them. */
export function lifted(nodes: readonly Node[], names: readonly string[]): readonly Node[] {
  const holdsOne = (node: Node): node is Element =>
    node.kind === 'element' &&
    (node.name === 'PP' || node.name === 'COMMENT') &&
    node.children.some((child) => isElement(child, names) || holdsOne(child));
  if (!nodes.some(holdsOne)) return nodes;
  return nodes.flatMap((node) => (holdsOne(node) ? splitAround(node, names) : [node]));
}

function splitAround(holder: Element, names: readonly string[]): Node[] {
  let children: Node[] = [];
  const pieces: Node[] = [{ ...holder, children }];
  for (const child of lifted(holder.children, names)) {
    if (!isElement(child, names)) {
      children.push(child);
      continue;
    }
    children = [];
    pieces.push(child, { ...holder, children });
  }
  return pieces;
}

/** Each TY with an SML comment in it, as a CODE. A parsed type has no comments, so the text is shown as well. */
export function commentedTypes(node: Node): Element[] {
  if (node.kind !== 'element' || node.name === 'SIGBODY' || node.name === 'COMMENT') return [];
  if (node.name !== 'TY') return node.children.flatMap(commentedTypes);
  return rawText(node.children).includes('(*') && unstatedClause(node) === undefined
    ? [{ ...node, name: 'CODE' }]
    : [];
}
