import type { SourceFile } from '../../base/source-file.ts';
import type { Span } from '../../syntax/sml/reader.ts';
import { BLANK, type CommentLine, cutLine, dedent, indented, marginOf, trimBlank } from './lines.ts';
import { isRule, isShort } from './wording.ts';

/** A comment without its brackets, gutter, frame and margin. */
export interface BareComment extends Span {
  readonly column: number;
  /** Marked as documentation, by `(**` or `(*!`. */
  readonly isDoc: boolean;
  /** Its first line was set off as a title, as in `(*** Sets ***)`. */
  readonly hasTitle: boolean;
  /** None, for a mere rule. */
  readonly lines: readonly CommentLine[];
}

const TAB_STOP = 8;
/** Tabs matter only near the margin, and a file may be one huge line. */
const WIDEST = 200;
const RAGGEDNESS = 3;
const PRAGMA = /^\(\*(?:#line|#\s*\d|%)/;
const ORNAMENT = /^(?:\*+ +|\*{3,})?(?:[-=#~]{3,})?/;

function unframe(source: SourceFile, { start, end }: Span): BareComment {
  const raw = source.text.slice(start, end);
  const isDoc = /^\(\*(?:\*(?![*)])|!)/.test(raw);
  const [opener, closer] = isDoc ? [3, 2] : bracketsOf(raw);
  const column = columnOf(source, start);
  const inside = PRAGMA.test(raw) ? '' : raw.slice(opener, raw.length - closer);
  const framed = withoutRightEdge(splitLines(inside, start + opener, column + opener));
  const [first, ...rest] = framed;
  const title = first && ornamentedTitle(first, isDoc, rest.length === 0);
  const all = withMargin(title ?? first, withoutGutter(rest, column, first), column);
  const lines = withoutRules(all).map(withHashes);
  const isBoxed = lines.length === 1 && all.some(({ text }) => text.length > 4 && isRule(text));
  const hasTitle = (!!title || isBoxed) && isShort(lines[0]?.text ?? '');
  return { start, end, column, isDoc, hasTitle, lines };
}

/** Reads a run of comments. One-line comments of about one width that are stacked between two rules are one box. */
export function unframeAll(source: SourceFile, spans: readonly Span[]): BareComment[] {
  const { text } = source;
  const insideOf = ({ start, end }: Span): string => text.slice(start + 2, end - 2);
  const isRow = (span: Span, above: Span): boolean =>
    Math.abs(span.end - span.start - (above.end - above.start)) <=
      (span.end - span.start > 30 ? RAGGEDNESS : 0) && /^ *\n[ \t]*$/.test(text.slice(above.end, span.start));
  const stacks: Span[][] = [];
  for (const span of spans) {
    const stack = stacks.at(-1);
    const above = stack?.at(-1);
    if (above && isRow(span, above) && !insideOf(span).includes('\n')) stack?.push(span);
    else stacks.push([span]);
  }
  return stacks.flatMap((stack) => {
    const [top, bottom] = [stack[0], stack.at(-1)];
    const isBox =
      stack.length > 3 && top && bottom && [top, bottom].every((edge) => isRule(insideOf(edge).trim()));
    if (!isBox) return stack.map((span) => unframe(source, span));
    const isPartition = (row: Span): boolean => insideOf(row).trim() === insideOf(top).trim();
    const rows = stack
      .slice(1, -1)
      .flatMap((row) => (isPartition(row) ? BLANK : splitLines(insideOf(row), row.start + 2, 0)));
    const lines = dedent(trimBlank(rows));
    const hasTitle = lines.length === 1 && isShort(lines[0]?.text ?? '');
    return {
      start: top.start,
      end: bottom.end,
      column: columnOf(source, top.start),
      isDoc: false,
      hasTitle,
      lines,
    };
  });
}

/** The lengths of what opens and closes an ordinary comment, a line comment, or Isabelle's cartouche. */
function bracketsOf(raw: string): [number, number] {
  if (raw.startsWith('(*)')) return [3, raw.length > 4 && raw.endsWith('*)') ? 2 : 0];
  if (raw.startsWith('(*')) return [2, 2];
  return [/^.*?(?:\\<open>|‹)/s.exec(raw)?.[0].length ?? 0, raw.endsWith('›') ? 1 : '\\<close>'.length];
}

export function columnOf(source: SourceFile, offset: number): number {
  const { column } = source.position(offset);
  return column > WIDEST ? WIDEST : expandTabs(source.text.slice(offset - column + 1, offset), 0).length;
}

function splitLines(text: string, start: number, column: number): CommentLine[] {
  let offset = start;
  return text.split('\n').map((raw, index) => {
    const left = index === 0 ? column : 0;
    const expanded = expandTabs(raw, left);
    const indent = left + expanded.length - expanded.trimStart().length;
    const line = { indent, text: expanded.trim(), offset: offset + raw.length - raw.trimStart().length };
    offset += raw.length + 1;
    return line;
  });
}

function expandTabs(line: string, column: number): string {
  if (!line.includes('\t')) return line;
  let added = column;
  return line.replace(/\t/g, (_tab, offset: number) => {
    const width = TAB_STOP - ((offset + added) % TAB_STOP);
    added += width - 1;
    return ' '.repeat(width);
  });
}

/** The right side of a box: a star at the end of every line, all in one column. */
function withoutRightEdge(lines: CommentLine[]): CommentLine[] {
  if (lines.length === 1) return lines;
  const sides = lines.slice(0, -1).filter(({ text }) => !isRule(text) && text !== '');
  const width = ({ indent, text }: CommentLine): number => indent + text.length;
  const isEdge = (line: CommentLine): boolean =>
    / \*+$/.test(line.text) && width(line) === width(sides[0] ?? line);
  const isBox = sides.length > 0 && sides.every(isEdge);
  return lines.map((line, index) => {
    const isLast = index === lines.length - 1;
    return (isBox || isLast) && !isRule(line.text) ? withoutEnding(line, '*') : line;
  });
}

/** Takes off a last word made only of `marks`. */
function withoutEnding(line: CommentLine, marks: string): CommentLine {
  const space = line.text.lastIndexOf(' ');
  const isOrnament =
    space > 0 && Array.from(line.text.slice(space + 1)).every((each) => marks.includes(each));
  return isOrnament ? { ...line, text: line.text.slice(0, space).trimEnd() } : line;
}

/** The words of `(*** Sets ***)`, `(* --- Sets --- *)` or `(** Sets **)`, if that is how a comment begins. */
function ornamentedTitle(line: CommentLine, isDoc: boolean, isWhole: boolean): CommentLine | undefined {
  if (line.text === '' || isRule(line.text)) return undefined;
  const ornament = isDoc ? '' : (ORNAMENT.exec(line.text)?.[0] ?? '');
  const title = cutLine(line, ornament.length);
  const opens = ornament !== '';
  const closes = / \*{2,}$/.test(line.text.slice(-WIDEST)) || (isDoc && isWhole && line.text.endsWith(' *'));
  if (!closes && !(opens && (isWhole || /[-=#~]{3}$/.test(line.text)))) return undefined;
  return { ...withoutEnding(withoutEnding(title, '*'), '-=#~*'), indent: line.indent };
}

/** The stars down the left side. Those under the text of a line that ends in a colon are bullets. */
function withoutGutter(
  lines: readonly CommentLine[],
  column: number,
  first?: CommentLine,
): readonly CommentLine[] {
  const deepest = first?.text.endsWith(':') ? column + 2 : Infinity;
  const gutterOf = ({ indent, text }: CommentLine): number => {
    const stars = /^\*+(?= |$)/.exec(text)?.[0].length ?? Number(indent === column + 1 && text[0] === '*');
    return indent <= deepest ? stars : 0;
  };
  const filled = lines.filter(({ text }) => text !== '');
  const starred = filled.filter((line) => gutterOf(line) > 0);
  const isAligned = starred[0] === filled[0] && starred[0]?.indent === column + 1;
  if (starred.length < (isAligned ? filled.length / 2 : filled.length)) return lines;
  return lines.map((line) => {
    const width = gutterOf(line);
    if (width === 0 || (width > 4 && isRule(line.text))) return line;
    const rest = cutLine(line, width);
    // Measured from the gutter, since tabs and spaces often put that in different columns.
    return indented(rest, column + 2 + rest.indent - line.indent - width);
  });
}

/** The first line follows the bracket, so the others set the margin, unless they are all a display under it. */
function withMargin(
  first: CommentLine | undefined,
  rest: readonly CommentLine[],
  column: number,
): CommentLine[] {
  if (!first?.text || isRule(first.text)) return first ? [first, ...rest] : [];
  const margin = Math.min(first.indent, column + '(** '.length);
  const leadsIn = rest[0]?.text === '' || /:$|^(?:[-*+]|\d+[.)]) /.test(first.text);
  const least = marginOf(rest.filter(({ text }) => !isRule(text)));
  return [indented(first, 0), ...dedent(rest, leadsIn && least >= margin + 2 ? margin : least)];
}

/** A wiki's `== Heading ==`, as Markdown has it. */
function withHashes(line: CommentLine): CommentLine {
  const title = line.indent === 0 ? /^={2,4} ([^=]+) ={2,4}$/.exec(line.text)?.[1] : undefined;
  return title
    ? { indent: 0, text: `## ${title}`, offset: line.offset + line.text.indexOf(title) - '## '.length }
    : line;
}

/** The top and bottom of a box. */
function withoutRules(lines: readonly CommentLine[]): CommentLine[] {
  const isText = ({ text }: CommentLine): boolean => text !== '' && (!isRule(text) || /^\+-.*\+$/.test(text));
  const first = lines.findIndex(isText);
  return first < 0 ? [] : dedent(trimBlank(lines.slice(first, lines.findLastIndex(isText) + 1)));
}
