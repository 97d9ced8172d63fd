import { type Markup, type Tag, tag, tagWith } from '../../write/mldoc/tag.ts';
import { dedent, indentOf } from './clean.ts';

type Inlines = (text: string) => Markup[];

interface Block {
  readonly markup: Tag;
  /** The line after it. */
  readonly next: number;
}

const FENCE = /^ *(?:```|~~~)(?: *([\w+-]+))? *$/;
const BULLET = /^( *)([-*+•]|\(?\d{1,3}[.)]) +(?=\S)/;
const HEADING = /^#{1,4} ([A-Z].*)$/;
const LABELLED = /^ *[\w']+ *(?::|--) +\S/;
const TABLE_ROW = /^ *\|.*\|$/;
// Deeper lists stay text: each level opens three elements.
const DEEPEST_LIST = 6;

/** Plain or Markdown-like text as PPs. A list or a piece of code joins the paragraph before it. */
export function paragraphsOf(text: string, inlines: Inlines, depth = 0): Tag[] {
  const lines = text.split('\n');
  const paragraphs: Markup[][] = [];
  for (let index = 0; index < lines.length; ) {
    if (lines[index]?.trim() === '') {
      index++;
      continue;
    }
    const block = readDisplay(lines, index, inlines, depth);
    if (block) {
      const last = paragraphs.at(-1);
      if (last) last.push(block.markup);
      else paragraphs.push([block.markup]);
      index = block.next;
    } else {
      const start = index;
      do index++;
      while (lines[index]?.trim() && !startsDisplay(lines, index, depth) && !startsLabelled(lines, index));
      const paragraph = lines.slice(start, index).join('\n').trim();
      const heading = HEADING.exec(paragraph)?.[1];
      paragraphs.push(heading ? [tag('BF', heading)] : inlines(paragraph));
    }
  }
  return paragraphs.map((content) => tag('PP', content));
}

/** Lines such as `Pre: …` and `Post: …` would run together. */
function startsLabelled(lines: readonly string[], index: number): boolean {
  const previous = lines[index - 1] ?? '';
  return LABELLED.test(lines[index] ?? '') && (LABELLED.test(previous) || /[.:]$/.test(previous));
}

function startsTable(lines: readonly string[], index: number): boolean {
  return TABLE_ROW.test(lines[index] ?? '') && TABLE_ROW.test(lines[index + 1] ?? '');
}

function startsDisplay(lines: readonly string[], index: number, depth: number): boolean {
  return (
    FENCE.test(lines[index] ?? '') ||
    startsTable(lines, index) ||
    startsList(lines, index, depth) ||
    startsCode(lines, index)
  );
}

function readDisplay(
  lines: readonly string[],
  index: number,
  inlines: Inlines,
  depth: number,
): Block | undefined {
  const fence = FENCE.exec(lines[index] ?? '');
  if (fence) {
    const end = endOf(lines, index + 1, (line) => !FENCE.test(line));
    return { markup: codeOf(lines.slice(index + 1, end), fence[1]), next: end + 1 };
  }
  if (startsTable(lines, index)) {
    const next = endOf(lines, index, (line) => TABLE_ROW.test(line));
    return { markup: codeOf(lines.slice(index, next)), next };
  }
  if (startsList(lines, index, depth)) return readList(lines, index, inlines, depth);
  if (!startsCode(lines, index)) return undefined;
  const margin = Math.min(2, indentOf(lines[index] ?? ''));
  const next = endOf(lines, index, (line) => line.trim() === '' || indentOf(line) >= margin);
  return { markup: codeOf(lines.slice(index, next)), next };
}

/** A sum that happens to break before its `-` is no list: a list follows a pause, or has a second item. */
function startsList(lines: readonly string[], index: number, depth: number): boolean {
  const marker = BULLET.exec(lines[index] ?? '')?.[2];
  if (marker === undefined || depth >= DEEPEST_LIST) return false;
  if (/(?:^|[:.])$/.test((lines[index - 1] ?? '').trim()) || (depth > 0 && marker === '-')) return true;
  return lines.slice(index + 1, index + 4).some((line) => BULLET.exec(line)?.[2]?.length === marker.length);
}

/** Indentation after a pause is code; elsewhere it is a hanging paragraph, unless it looks like code. */
function startsCode(lines: readonly string[], index: number): boolean {
  const [previous, line = ''] = [lines[index - 1], lines[index]];
  if (previous === undefined) return false;
  const step = indentOf(line) - (previous.trim() ? indentOf(previous) : 0);
  const looksLikeCode = /\s(?:=|=>|==>|->)\s/.test(line);
  if (step === 1) return looksLikeCode && /[:.]$/.test(previous);
  const isTable = step > 3 && /[,.]$/.test(previous) && /\S {2,}\S/.test(line);
  return step > 1 && (looksLikeCode || isTable || /(?:^|:|[Ee]quivalent to)$/.test(previous.trim()));
}

function readList(lines: readonly string[], start: number, inlines: Inlines, depth: number): Block {
  const isOrdered = (marker = ''): boolean => /\d/.test(marker);
  const first = BULLET.exec(lines[start] ?? '');
  const margin = first?.[1]?.length ?? 0;
  const items: Tag[] = [];
  let next = start;
  for (
    let bullet = first;
    bullet && isOrdered(bullet[2]) === isOrdered(first?.[2]);
    bullet = BULLET.exec(lines[next] ?? '')
  ) {
    const end = endOf(lines, next + 1, (line, previous) => continuesItem(line, previous, margin));
    const text = [(lines[next] ?? '').slice(bullet[0].length), ...dedent(lines.slice(next + 1, end))].join(
      '\n',
    );
    items.push(tag('ITEM', paragraphsOf(text, inlines, depth + 1)));
    next = end;
  }
  return { markup: tag(isOrdered(first?.[2]) ? 'ENUM' : 'ITEMIZE', items), next };
}

function continuesItem(line: string, previous: string, margin: number): boolean {
  if (line.trim() === '' || indentOf(line) >= margin + 2) return true;
  const startsSentence = /^ *[A-Z]/.test(line) || indentOf(line) < margin;
  return !BULLET.test(line) && !FENCE.test(line) && previous.trim() !== '' && !startsSentence;
}

function endOf(
  lines: readonly string[],
  start: number,
  goesOn: (line: string, previous: string) => boolean,
): number {
  let end = start;
  while (end < lines.length && goesOn(lines[end] ?? '', lines[end - 1] ?? '')) end++;
  return end;
}

function codeOf(lines: readonly string[], language?: string): Tag {
  return tagWith('CODE', { LANG: language }, dedent(lines).join('\n').replace(/^\n+/, '').trimEnd());
}
