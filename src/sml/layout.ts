import type { Line, Token } from './token.ts';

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

interface Box {
  readonly kind: 'box';
  readonly breaking: Breaking;
  /** Added to the indentation of the enclosing box; or the column where the box starts, if that leaves room. */
  readonly indent: number | 'here';
  readonly items: readonly Layout[];
  /** On one line; infinite if it cannot be. */
  readonly width: number;
  /** See `leadWidth`. */
  readonly lead: number | undefined;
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

// With less room than this, hanging content would be a narrow column at the margin.
const LEAST_HANGING_ROOM = 32;
const UNHUNG_INDENT = 4;

export function box(breaking: Breaking, indent: Box['indent'], items: readonly Layout[]): Layout {
  let width = 0;
  let lead: number | undefined;
  for (const item of items) {
    const itemLead = leadWidth(item);
    if (itemLead !== undefined) lead ??= width + itemLead;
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

export function joined(items: readonly Layout[], ...separator: Layout[]): Layout[] {
  return items.flatMap((item, index) => (index === 0 ? [item] : [...separator, item]));
}

/** Sets `layout` in lines of at most `width` characters, wherever its breaks allow that. */
export function setLines(layout: Layout, width: number): Line[] {
  const page = new Page(Math.min(width, Number.MAX_SAFE_INTEGER));
  page.set(layout, 0, 0);
  return page.lines;
}

function widthOf(layout: Layout): number {
  if (layout.kind === 'box') return layout.width;
  if (layout.kind === 'hanging') return 1 + widthOf(layout.content);
  return layout.kind === 'break' ? layout.gap.length : layout.text.length;
}

/** For each item, the width of what follows it, up to where `stop` gives a width. `trailing` follows the last. */
function followingWidths(
  items: readonly Layout[],
  trailing: number,
  stop: (item: Layout) => number | undefined,
): number[] {
  const widths = new Array<number>(items.length);
  items.reduceRight((following, item, index) => {
    widths[index] = following;
    return stop(item) ?? following + widthOf(item);
  }, trailing);
  return widths;
}

/** The width up to the first place where a line may end, if there is one. */
function leadWidth(layout: Layout): number | undefined {
  if (layout.kind === 'box') return layout.lead;
  return layout.kind === 'break' || layout.kind === 'hanging' ? 0 : undefined;
}

class Page {
  private line: Token[] = [];
  readonly lines: Token[][] = [this.line];
  private column = 0;
  private lineIndent = 0;
  private cramped = false;

  constructor(private readonly width: number) {}

  /** `trailing` is the width of the text that must follow on the same line. */
  set(layout: Layout, indent: number, trailing: number): void {
    if (layout.kind === 'box') this.setBox(layout, indent, trailing);
    else if (layout.kind === 'hanging' && layout.aligned) this.setHanging(layout.content, indent, trailing);
    else if (layout.kind === 'hanging') this.setSpaced(layout.content, indent, trailing);
    else if (layout.kind !== 'break') this.write(layout);
    else if (layout.gap) this.write(SPACE);
  }

  private setBox({ breaking, items, width, indent: step }: Box, outer: number, trailing: number): void {
    const indent = step !== 'here' ? outer + step : this.fits(LEAST_HANGING_ROOM) ? this.column : outer + 1;
    if (this.fits(width + trailing)) {
      for (const item of items) this.set(item, indent, 0);
      return;
    }
    const bound = followingWidths(items, trailing, leadWidth);
    const following = followingWidths(items, trailing, (item) => (item.kind === 'break' ? 0 : undefined));
    items.forEach((item, index) => {
      const breaks =
        item.kind === 'break' &&
        (breaking !== 'as-needed' ||
          this.lineIndent > indent ||
          !this.fits(widthOf(item) + (following[index] ?? 0)));
      if (breaks) this.startLine(item.closes ? outer : indent);
      else this.set(item, indent, bound[index] ?? 0);
    });
  }

  private setHanging(content: Layout, indent: number, trailing: number): void {
    const start = this.column + 1;
    const unhung = indent + UNHUNG_INDENT;
    if (start <= unhung || this.fits(1 + widthOf(content) + trailing) || this.hangsWell(content, trailing)) {
      this.write(SPACE);
      this.set(content, start, trailing);
    } else {
      this.startLine(unhung);
      this.set(content, unhung, trailing);
    }
  }

  private setSpaced(content: Layout, indent: number, trailing: number): void {
    const stays = this.fits(1 + (leadWidth(content) ?? widthOf(content) + trailing));
    if (stays) this.write(SPACE);
    else this.startLine(indent + 2);
    this.cramped ||= !stays;
    this.set(content, stays ? indent : indent + 2, trailing);
  }

  private hangsWell(content: Layout, trailing: number): boolean {
    if (!this.fits(1 + LEAST_HANGING_ROOM)) return false;
    const trial = new Page(this.width);
    trial.column = this.column + 1;
    trial.lineIndent = this.lineIndent;
    trial.set(content, trial.column, trailing);
    return !trial.cramped;
  }

  private fits(width: number): boolean {
    return this.column + width <= this.width;
  }

  private startLine(indent: number): void {
    this.line = [];
    this.lines.push(this.line);
    this.column = indent;
    this.lineIndent = indent;
  }

  private write(token: Token): void {
    const previous = this.line.at(-1)?.text;
    if (previous === undefined) {
      if (this.column > 0) this.line.push({ kind: 'space', text: ' '.repeat(this.column) });
    } else if (formsCommentBracket(previous, token.text)) this.write(SPACE);
    this.line.push(token);
    this.column += token.text.length;
    this.cramped ||= this.column > this.width;
  }
}

function formsCommentBracket(before: string, after: string): boolean {
  return (before === '(' && after.startsWith('*')) || (after === ')' && before.endsWith('*'));
}
