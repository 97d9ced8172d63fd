import { collapseSpace } from '../../base/text.ts';
import { bracketedLength } from './calls.ts';
import { BLANK, type CommentLine, cutLine } from './lines.ts';

/** The text from some bracketed heads to the next. What comes before all heads has none. */
export interface BracketEntry {
  /** Indented under the entry of a substructure. */
  readonly isNested: boolean;
  /** No blank line parts it from the entry before, as in a list of constructors. */
  readonly isPacked: boolean;
  readonly heads: CommentLine[];
  readonly lines: CommentLine[];
}

/** Cuts a comment at its heads. `isKnown` tells whether a head names a spec. */
export function splitEntries(
  lines: readonly CommentLine[],
  isKnown: (head: string) => boolean,
): BracketEntry[] {
  let entry: BracketEntry = { isNested: false, isPacked: false, heads: [], lines: [] };
  const entries = [entry];
  let isFenced = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? BLANK;
    if (line.text.startsWith('```')) isFenced = !isFenced;
    const found = isFenced ? undefined : headAt(line, lines[index + 1] ?? BLANK);
    const isNested = line.indent >= 2;
    const isSure = !!found && /^[A-Za-z]/.test(found.head.text) && isKnown(found.head.text);
    if (!found || !mayStartEntry(entry, isNested, isSure)) {
      entry.lines.push(line);
      continue;
    }
    if (found.wraps) index++;
    // Heads on lines of their own share the text that follows them.
    if (isOneLine(entry) && entry.lines[0]?.text === '') entry.lines.pop();
    else {
      entry = {
        isNested,
        isPacked: entry.heads.length > 0 && !!lines[index - (found.wraps ? 2 : 1)]?.text,
        heads: [],
        lines: [],
      };
      entries.push(entry);
    }
    entry.heads.push(found.head);
    entry.lines.push(found.rest);
  }
  return entries;
}

/** A head may wrap onto a second line. A Markdown link is none. */
function headAt(
  line: CommentLine,
  second: CommentLine,
): { head: CommentLine; rest: CommentLine; wraps: boolean } | undefined {
  if (!line.text.startsWith('[')) return undefined;
  const text = `${line.text} ${second.text}`;
  const length = bracketedLength(text);
  if (length < 3 || !/^[\s:]?$/.test(text.charAt(length)) || /^: +\w+:\/\//.test(text.slice(length)))
    return undefined;
  const wraps = length > line.text.length;
  const head = { indent: 0, text: collapseSpace(text.slice(1, length - 1)).trim(), offset: line.offset + 1 };
  return {
    head,
    rest: wraps ? cutLine(second, length - line.text.length - 1) : cutLine(line, length),
    wraps,
  };
}

/** A bracket may also begin a line by chance. One that `isSure` to name a spec needs less of a pause before it. */
function mayStartEntry(current: BracketEntry, isNested: boolean, isSure: boolean): boolean {
  const previous = current.lines.at(-1)?.text ?? '';
  if (isNested) return isSure && previous === '';
  return /(?:^|\.)$/.test(previous) || (isSure && (isOneLine(current) || previous.endsWith(':')));
}

function isOneLine({ heads, lines }: BracketEntry): boolean {
  return heads.length > 0 && lines.length === 1;
}
