import type { Token } from './token.ts';

/** Text with the places where it may break, in the manner of Oppen's pretty printer. */
export type Layout = Token | Break | Box | Hanging;

interface Break {
  readonly kind: 'break';
  /** What stands here when the line goes on. */
  readonly gap: '' | ' ';
  /** The next line is not indented by this box: it holds the closing bracket. */
  readonly closes?: boolean;
}

/**
 * Which of a box's own breaks start a line: `always` all; `together` all, unless the box fits;
 * `as-needed` those whose next item does not fit, or that follow a more deeply indented line.
 */
type Breaking = 'always' | 'together' | 'as-needed';

export interface Box {
  readonly kind: 'box';
  readonly breaking: Breaking;
  /** Added to the indentation of the enclosing box; or the column where the box starts, if that leaves room. */
  readonly indent: number | 'here';
  readonly items: readonly Layout[];
  /** On one line; infinite if it cannot be. */
  readonly width: number;
  /** See `leadWidth`. */
  readonly lead: number | undefined;
  /** The same text, for a function type in the `classic` style. */
  readonly stepped?: () => Layout;
}

/** A space, then content that may move to the next line for room. */
interface Hanging {
  readonly kind: 'hanging';
  readonly content: Layout;
  readonly aligned: boolean;
}

export const SPACE: Token = { kind: 'space', text: ' ' };
export const BREAK: Break = { kind: 'break', gap: ' ' };
export const TIGHT_BREAK: Break = { kind: 'break', gap: '' };
export const CLOSING_BREAK: Break = { kind: 'break', gap: '', closes: true };

export function box(breaking: Breaking, indent: Box['indent'], items: readonly Layout[]): Box {
  let width = 0;
  let lead: number | undefined;
  for (const item of items) {
    const itemLead: number | undefined = lead === undefined ? leadWidth(item) : undefined;
    if (itemLead !== undefined) lead = width + itemLead;
    width += breaking === 'always' && item.kind === 'break' ? Infinity : widthOf(item);
  }
  return { kind: 'box', breaking, indent, items, width, lead };
}

/** Items side by side. */
export function row(...items: Layout[]): Layout {
  return box('as-needed', 0, items);
}

/** A space, then content that is indented from where it starts. */
export function hanging(content: Layout): Layout {
  return { kind: 'hanging', content, aligned: true };
}

/** A space, then content that keeps the enclosing indentation, and moves down only if its start has no room. */
export function spaced(content: Layout): Layout {
  return { kind: 'hanging', content, aligned: false };
}

/** Content for parentheses, with a space wherever a `*` at its edge would make a comment bracket. */
export function padded(content: Layout): Layout {
  const [before, after] = [edgeText(content, 0).startsWith('*'), edgeText(content, -1).endsWith('*')];
  return before || after ? row(...(before ? [SPACE] : []), content, ...(after ? [SPACE] : [])) : content;
}

function edgeText(layout: Layout, side: 0 | -1): string {
  if (layout.kind === 'hanging') return edgeText(layout.content, side);
  if (layout.kind !== 'box') return layout.kind === 'break' ? '' : layout.text;
  const edge = layout.items.filter((item) => widthOf(item) > 0).at(side);
  return edge ? edgeText(edge, side) : '';
}

export function joined(items: readonly Layout[], ...separator: Layout[]): Layout[] {
  const all: Layout[] = [];
  for (const item of items) {
    if (all.length > 0) all.push(...separator);
    all.push(item);
  }
  return all;
}

export function widthOf(layout: Layout): number {
  if (layout.kind === 'box') return layout.width;
  if (layout.kind === 'hanging') return 1 + widthOf(layout.content);
  return layout.kind === 'break' ? layout.gap.length : layout.text.length;
}

/** The width up to the first place where a line may end, if there is one. */
export function leadWidth(layout: Layout): number | undefined {
  if (layout.kind === 'box') return layout.lead;
  return layout.kind === 'break' || layout.kind === 'hanging' ? 0 : undefined;
}
