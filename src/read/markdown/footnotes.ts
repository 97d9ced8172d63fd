import { addTo } from '../../base/lists.ts';
import type { MarkdownChild, MarkdownNode } from './tree.ts';

/**
 * Puts the text of each footnote at its marks. One that only another footnote marks, or that has no mark, stays
 * where it was written.
 */
export function placeFootnotes(root: MarkdownNode): void {
  const notes: MarkdownNode[] = [];
  const marks = new Map<string, MarkdownNode[]>();
  const labelOf = ({ attributes }: MarkdownNode): string => attributes.label?.toLowerCase() ?? '';
  const find = ({ children }: MarkdownNode): void => {
    for (const child of children) {
      if (child.kind !== 'node') continue;
      if (child.tag === 'footnote') notes.push(child);
      else if (child.tag === 'footnote-mark') addTo(marks, labelOf(child), child);
      else find(child);
    }
  };
  find(root);
  for (const note of notes) {
    const own = marks.get(labelOf(note));
    marks.delete(labelOf(note));
    if (!own) continue;
    const text = { ...note, children: note.children.splice(0) };
    for (const mark of own) mark.children.push(text);
  }
}

/** The words of a footnote that no mark has taken, after its label. */
export function strayFootnote({ attributes, children, at }: MarkdownNode): MarkdownChild[] {
  if (children.length === 0) return [];
  const start = children.findIndex((child) => child.kind !== 'node' || child.tag !== 'p');
  return [{ kind: 'text', text: `[^${attributes.label}]: `, at }, ...children.slice(start)];
}
