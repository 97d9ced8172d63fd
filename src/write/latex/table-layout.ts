import type { Cell, Column, Table } from '../../document/text.ts';
import { someInline } from '../../document/walk.ts';
import type { Context } from './context.ts';
import { type Extent, extentOf, linesOf } from './extent.ts';
import { sliceRow } from './tall-rows.ts';

// TeX's tables do not wrap by themselves, so we estimate widths, in points, for the page of mldoc-book.cls.
// Shares are written as fractions of the line, and so suit any page.

const EM = 11;
const MEASURE = 420;
const INDENT = 1.5 * EM;
const COLUMN_GAP = 12;
const SMALL = 0.92;
const SMALLEST = 0.2;

const UNITS = new Map(
  Object.entries({ pt: 1, bp: 1.00375, pc: 12, in: 72.27, cm: 28.4528, mm: 2.84528, em: EM, ex: 0.43 * EM }),
);

/** `natural` is as wide as the widest cell; text wraps in the others. */
export type Width =
  { readonly kind: 'natural' } | { readonly kind: 'points' | 'share'; readonly amount: number };

export interface TableLayout {
  readonly widths: readonly Width[];
  /** Of the type and of the gaps between columns. */
  readonly scale: number;
  /** Those of the table, with any that might not fit on a page cut into several. */
  readonly rows: Table['rows'];
  /** About how many lines tall each is. */
  readonly heights: readonly number[];
}

/** A table that is too wide is set small, then wraps, and shrinks further only if single words would not fit. */
export function layOutTable(table: Table, context: Context): TableLayout {
  const measure = Math.max(MEASURE - context.indents * INDENT, MEASURE / 2);
  const given = table.columns.map((column) => givenWidth(column, context));
  const least = columnWidths(table, 'least');
  const most = columnWidths(table, 'most');
  // Only a column of a set width can break a line.
  const breaksLines = table.rows
    .flat()
    .some(({ content }) => someInline(content, ({ kind }) => kind === 'line-break'));
  // Widths are worked out as if the line grew, rather than the type shrank.
  const wantedAt = (scale: number): number[] =>
    given.map((points, column) =>
      points ? Math.max(points / scale, least[column] ?? 0) : (most[column] ?? 0),
    );

  for (const scale of table.small ? [SMALL] : [1, SMALL]) {
    const wanted = wantedAt(scale);
    if (spanned(wanted) > measure / scale) continue;
    const widths = wanted.map(
      (width, column): Width =>
        given[column] || breaksLines ? { kind: 'points', amount: width * scale } : { kind: 'natural' },
    );
    return { widths, scale, ...rowsAt(table, wanted) };
  }
  const scale = Math.max(SMALLEST, Math.min(SMALL, measure / spanned(least)));
  const squeezed = squeeze(least, wantedAt(scale), measure / scale);
  const total = sum(squeezed);
  const widths = squeezed.map((width): Width => ({ kind: 'share', amount: width / total }));
  // The smaller sizes of Latin Modern are wider in proportion.
  return {
    widths,
    scale: scale < SMALL ? SMALL * (scale / SMALL) ** 1.4 : scale,
    ...rowsAt(table, squeezed),
  };
}

/** Each cell of a row, with the range of columns that it covers. */
export function placeCells(row: readonly Cell[]): { cell: Cell; start: number; end: number }[] {
  let end = 0;
  return row.map((cell) => {
    end += cell.span;
    return { cell, start: end - cell.span, end };
  });
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** PARBOX is read, and never handed to TeX. */
function givenWidth({ width, at }: Column, { diagnostics }: Context): number | undefined {
  if (width === undefined) return undefined;
  const [, number, unit = ''] =
    /^(\d+\.?\d*|\.\d+)? ?([a-z]{2}|\\[a-z]+)$/i.exec(width.trim().slice(0, 40)) ?? [];
  const isLine = /^\\(?:(?:text|line|column)width|hsize)$/.test(unit);
  const points = isLine
    ? Number(number ?? 1) * MEASURE
    : Number(number) * (UNITS.get(unit.toLowerCase()) ?? 0);
  if (points >= 1) return Math.min(points, MEASURE);
  const message = `PARBOX "${width}" is not a width, so print chooses one; write it like "2.5in" or "0.4\\textwidth"`;
  diagnostics.warning('bad-column-width', at, message);
  return undefined;
}

/** A cell that spans columns widens them all alike, if their own cells have not. */
function columnWidths(table: Table, bound: keyof Extent): number[] {
  const widths = table.columns.map(() => EM);
  for (const { cell, start, end } of table.rows
    .flatMap(placeCells)
    .sort((a, b) => a.cell.span - b.cell.span)) {
    const lack = extentOf(cell)[bound] * EM - spanned(widths.slice(start, end));
    for (let column = start; lack > 0 && column < end; column++)
      widths[column] = (widths[column] ?? 0) + lack / cell.span;
  }
  return widths;
}

/** Each column gets its least width, and an equal part of the rest unless it wants less. */
function squeeze(least: readonly number[], wanted: readonly number[], measure: number): number[] {
  const wishes = least.map((width, column) => Math.max(0, (wanted[column] ?? 0) - width));
  let spare = Math.max(0, measure - spanned(least));
  let count = wishes.length;
  for (const wish of wishes.toSorted((a, b) => a - b)) {
    if (count === 1 || wish > spare / count) break;
    spare -= wish;
    count--;
  }
  return least.map((width, column) => width + Math.min(wishes[column] ?? 0, spare / count));
}

function rowsAt(table: Table, widths: readonly number[]): Pick<TableLayout, 'rows' | 'heights'> {
  const emsOf = (row: readonly Cell[]): number[] =>
    placeCells(row).map(({ start, end }) => (spanned(widths.slice(start, end)) + 1) / EM);
  const heightOf = (row: readonly Cell[]): number => {
    const ems = emsOf(row);
    return row.reduce(
      (tallest, { content, header }, index) =>
        Math.max(tallest, Math.ceil(linesOf(content, ems[index] ?? 1, header))),
      1,
    );
  };
  const rows = table.rows.flatMap((row) => sliceRow(row, emsOf(row)));
  return { rows, heights: rows.map(heightOf) };
}

/** The width of columns side by side. */
function spanned(widths: readonly number[]): number {
  return sum(widths) + COLUMN_GAP * (widths.length - 1);
}
