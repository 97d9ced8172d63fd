import type { SourceFile } from '../../base/source-file.ts';
import type { Span } from '../../syntax/sml/reader.ts';

/** A comment without its brackets, gutter and margin. */
export interface CleanComment extends Span {
  readonly column: number;
  /** Marked as documentation, by `(**` or `(*!`. */
  readonly isDoc: boolean;
  /** A spec that was commented out. */
  readonly isDisused: boolean;
  /** Empty for that, and for a mere rule. */
  readonly text: string;
}

const TAB_STOP = 8;
const RULE = /^[-*=#~_+ ]*$/;
const PRAGMA = /^\(\*(?:#line|#\s*\d|%)/;
const DISUSED_SPEC =
  /^(?:val\s+(?:op\s*)?\S+\s*:|(?:eq)?type\s+(?:[('].*\s)?\w+\s*(?:=|$)|datatype\s.*=|exception\s+[A-Z]\w*(?:\s+of\s|\s*$)|structure\s+[A-Z]\w*\s*:|include\s+[A-Z][A-Z_\d]+\b|sharing\s.*=|(?:signature|functor)\s+[A-Z]\w*\s*[=(]|fun\s.*=)/;

export function cleanComment(source: SourceFile, span: Span): CleanComment {
  const raw = source.text.slice(span.start, span.end);
  const isLine = raw.startsWith('(*)');
  const isDoc = /^\(\*(?:\*(?![*)])|!)/.test(raw);
  const opener = isLine || isDoc ? 3 : 2;
  const body = raw.slice(opener, isLine ? undefined : -2);
  const column = columnOf(source, span.start);
  const text =
    PRAGMA.test(raw) || isBanner(raw, /^ *\n *\n/.test(source.text.slice(span.end, span.end + 200)))
      ? ''
      : unframe(body, column + opener);
  const isDisused = !isDoc && DISUSED_SPEC.test(text.slice(0, 200));
  return { ...span, column, isDoc, isDisused, text: isDisused ? '' : text };
}

export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** The lines without the indentation that they all have. */
export function dedent(lines: readonly string[]): string[] {
  const margin = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least),
    Infinity,
  );
  return lines.map((line) => line.slice(Math.min(margin, line.length)));
}

/** A title in a frame: `(***** Sets *****)`, `(* --- Sets --- *)`, one between rules, or `(** Sets **)` on its own. */
function isBanner(raw: string, standsApart: boolean): boolean {
  const lines = raw.slice(2, -2).split('\n');
  const titles = lines.filter((line) => !RULE.test(line));
  if (titles.length !== 1) return titles.length === 0;
  if (lines.length > 1) return lines.filter((line) => RULE.test(line) && /[-*=#~_]{5}/.test(line)).length > 1;
  if (/^\(\*\*\*|^\(\* ?[-=#~*]{3}/.test(raw)) return true;
  return standsApart && raw.length < 60 && /^\(\*\* [^.]*\*\*\)$/.test(raw) && raw.split(/\s+/).length <= 5;
}

function unframe(body: string, column: number): string {
  const [first = '', ...rest] = body.split('\n').map((line) => expandTabs(line).trimEnd());
  const filled = rest.filter((line) => line !== '');
  // Stars under the text of a line that ends in a colon are bullets.
  const deepest = first.endsWith(':') ? column - 1 : column + TAB_STOP;
  const hasGutter = filled.every((line) => /^ *\*/.test(line) && indentOf(line) <= deepest);
  const inner = hasGutter
    ? rest.map((line) => line.replace(/^ *\*+/, (gutter) => ' '.repeat(gutter.length)).trimEnd())
    : rest;
  const margin = hasGutter ? indentOf(filled[0] ?? '') + '* '.length : column + indentOf(first);
  // The first line follows the bracket, so the others set the margin, unless they are all a display under it.
  const isDisplay =
    first !== '' &&
    (inner[0] === '' || first.endsWith(':')) &&
    inner.every((line) => line === '' || indentOf(line) >= margin + 2);
  const lines = [
    withoutStars(first.trimStart()),
    ...(isDisplay ? inner.map((line) => line.slice(margin)) : dedent(inner)),
  ];
  const text = lines
    .map((line) => (line.length > 3 && RULE.test(line) && !line.startsWith('~~~') ? '' : line))
    .join('\n');
  return (body.endsWith('*') ? text.replace(/(?<=\s|^)\*+$/, '') : text).replace(/^\n+/, '').trimEnd();
}

/** The title that opens a longer comment, as in `(*** Tracing ***`. */
function withoutStars(line: string): string {
  return /^\** *(\w[\w ,]{0,80}) \*{2,}$/.exec(line)?.[1] ?? line;
}

export function columnOf(source: SourceFile, offset: number): number {
  const { column } = source.position(offset);
  // Tabs matter only near the margin, and a file may be one huge line.
  return column > 200 ? column : expandTabs(source.text.slice(offset - column + 1, offset)).length;
}

function expandTabs(line: string): string {
  let added = 0;
  return line.replace(/\t/g, (_tab, offset: number) => {
    const width = TAB_STOP - ((offset + added) % TAB_STOP);
    added += width - 1;
    return ' '.repeat(width);
  });
}
