/** A line of a comment. However it is cut or indented, it knows its place in the file. */
export interface CommentLine {
  readonly indent: number;
  /** With no white space at either end, and so empty for a blank line. */
  readonly text: string;
  /** Of the first character of `text`. */
  readonly offset: number;
}

export const BLANK: CommentLine = { indent: 0, text: '', offset: 0 };

export function textOf(lines: readonly CommentLine[]): string {
  return lines.map(({ indent, text }) => (text && indent > 0 ? ' '.repeat(indent) + text : text)).join('\n');
}

/** The line without its first `count` characters. What is left stays in its column. */
export function cutLine({ indent, text, offset }: CommentLine, count: number): CommentLine {
  const rest = text.slice(count).trimStart();
  const cut = text.length - rest.length;
  return { indent: indent + cut, text: rest, offset: offset + cut };
}

/** What follows an index in `textOf(lines)`. */
export function linesFrom(lines: readonly CommentLine[], index: number): CommentLine[] {
  let left = index;
  for (const [number, line] of lines.entries()) {
    const length = line.text ? line.indent + line.text.length : 0;
    if (left <= length)
      return hanging(cutLine(line, Math.max(0, left - line.indent)), lines.slice(number + 1));
    left -= length + 1;
  }
  return [];
}

/** Text whose first line follows a bracket or a label, so that only the `rest` show where the margin is. */
export function hanging(first: CommentLine, rest: readonly CommentLine[]): CommentLine[] {
  if (first.text === '') return dedent(trimBlank(rest));
  const leadsDisplay = rest[0]?.text === '' || first.text.endsWith(':');
  return trimBlank([indented(first, 0), ...(leadsDisplay ? rest : dedent(rest))]);
}

export function indented({ text, offset }: CommentLine, indent: number): CommentLine {
  return { indent, text, offset };
}

export function marginOf(lines: readonly CommentLine[]): number {
  return lines.reduce((least, { text, indent }) => (text ? Math.min(least, indent) : least), Infinity);
}

/** Moves the lines left by `margin`, or as far as they all can go. */
export function dedent(lines: readonly CommentLine[], margin = marginOf(lines)): CommentLine[] {
  return lines.map((line) => indented(line, Math.max(0, line.indent - margin)));
}

export function trimBlank(lines: readonly CommentLine[]): CommentLine[] {
  const first = lines.findIndex(({ text }) => text !== '');
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex(({ text }) => text !== '') + 1);
}

/** The runs of lines between blank ones. */
export function paragraphsOf(lines: readonly CommentLine[]): CommentLine[][] {
  const paragraphs: CommentLine[][] = [];
  lines.forEach((line, index) => {
    if (line.text === '') return;
    if (lines[index - 1]?.text) paragraphs.at(-1)?.push(line);
    else paragraphs.push([line]);
  });
  return paragraphs;
}

export function joinParagraphs(paragraphs: readonly (readonly CommentLine[])[]): CommentLine[] {
  return paragraphs.flatMap((lines) => (lines.length > 0 ? [BLANK, ...lines] : [])).slice(1);
}

/** Turns an index in `textOf(lines)` into an offset in the file. */
export function offsetsOf(lines: readonly CommentLine[]): (index: number) => number {
  let number = 0;
  let start = 0;
  const lengthOf = (line = BLANK): number => (line.text ? line.indent + line.text.length : 0) + 1;
  // One question is seldom far from the last, so the search goes on from there.
  return (index) => {
    while (number > 0 && index < start) start -= lengthOf(lines[--number]);
    while (number < lines.length - 1 && (index >= start + lengthOf(lines[number]) || !lines[number]?.text))
      start += lengthOf(lines[number++]);
    const { indent, offset } = lines[number] ?? BLANK;
    return offset + Math.max(0, index - start - indent);
  };
}
