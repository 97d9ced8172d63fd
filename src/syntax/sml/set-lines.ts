import { type Box, type Layout, leadWidth, SPACE, widthOf } from './layout.ts';
import type { Line, Token } from './token.ts';

// With less room than this, hanging content would be a narrow column at the margin.
const LEAST_HANGING_ROOM = 32;
const UNHUNG_INDENT = 4;
const DEEPEST_HANG_ON_A_PAGE = 16;

/**
 * On a `page`, a long type starts a line of its own and its arrows line up. In ML-Doc 2's `classic` signature files,
 * it hangs after its name and each arrow is indented further.
 */
export type LineStyle = 'page' | 'classic';

/** Sets `layout` in lines of at most `width` characters, wherever its breaks allow that. */
export function setLines(layout: Layout, width: number, style: LineStyle = 'page'): Line[] {
  const setter = new LineSetter(Math.min(width, Number.MAX_SAFE_INTEGER), style);
  setter.set(layout, 0, 0);
  return setter.lines;
}

class LineSetter {
  private line: Token[] = [];
  readonly lines: Token[][] = [this.line];
  private column = 0;
  private lineIndent = 0;
  private cramped = false;

  constructor(
    private readonly width: number,
    private readonly style: LineStyle,
  ) {}

  /** `trailing` is the width of the text that must follow on the same line. */
  set(layout: Layout, indent: number, trailing: number): void {
    if (layout.kind === 'box' && layout.stepped && this.style === 'classic')
      this.set(layout.stepped(), indent, trailing);
    else if (layout.kind === 'box') this.setBox(layout, indent, trailing);
    else if (layout.kind === 'hanging' && layout.aligned) this.setHanging(layout.content, indent, trailing);
    else if (layout.kind === 'hanging') this.setSpaced(layout.content, indent, trailing);
    else if (layout.kind !== 'break') this.write(layout);
    else if (layout.gap) this.write(SPACE);
  }

  private setBox({ breaking, items, width, indent: step }: Box, outer: number, trailing: number): void {
    if (this.fits(width + trailing)) {
      this.setOnOneLine(items);
      return;
    }
    const indent = step !== 'here' ? outer + step : this.fits(LEAST_HANGING_ROOM) ? this.column : outer + 1;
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

  private setOnOneLine(items: readonly Layout[]): void {
    for (const item of items) {
      if (item.kind === 'box') this.setOnOneLine(item.items);
      else if (item.kind === 'hanging') this.setOnOneLine([SPACE, item.content]);
      else if (item.kind !== 'break') this.write(item);
      else if (item.gap) this.write(SPACE);
    }
  }

  private setHanging(content: Layout, indent: number, trailing: number): void {
    const start = this.column + 1;
    const unhung = indent + UNHUNG_INDENT;
    const length = widthOf(content) + trailing;
    const mayHang =
      this.style === 'classic' || (start - indent <= DEEPEST_HANG_ON_A_PAGE && unhung + length > this.width);
    if (start <= unhung || this.fits(1 + length) || (mayHang && this.hangsWell(content, trailing))) {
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
    const trial = new LineSetter(this.width, this.style);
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
    if (this.line.length === 0 && this.column > 0)
      this.line.push({ kind: 'space', text: ' '.repeat(this.column) });
    this.line.push(token);
    this.column += token.text.length;
    this.cramped ||= this.column > this.width;
  }
}

/** For each item, the width of what follows it, up to where `stop` gives a width. `trailing` follows the last. */
function followingWidths(
  items: readonly Layout[],
  trailing: number,
  stop: (item: Layout) => number | undefined,
): number[] {
  const widths = new Array<number>(items.length);
  let following = trailing;
  for (let index = items.length - 1; index >= 0; index--) {
    const item = items[index] as Layout;
    widths[index] = following;
    following = stop(item) ?? following + widthOf(item);
  }
  return widths;
}
