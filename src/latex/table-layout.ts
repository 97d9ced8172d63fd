import { plainText } from '../document/plain-text.ts';
import type { Cell, Column, Inline, Table } from '../document/text.ts';
import type { Context } from './context.ts';

// TeX's tables do not wrap by themselves, so we estimate widths, in points, for the page of mldoc-book.cls.
// Shares are written as fractions of the line, and so suit any page.

const EM = 11;
const MEASURE = 420;
const INDENT = 1.5 * EM;
const COLUMN_GAP = 12;
const SMALL = 0.92;
const BOLD = 1.15;
const NARROWEST_COLUMN = 3 * EM;

const UNITS = new Map(
  Object.entries({ pt: 1, bp: 1.00375, pc: 12, in: 72.27, cm: 28.4528, mm: 2.84528, em: EM, ex: 0.43 * EM }),
);

/** `natural` is as wide as the widest cell; text wraps in the others. */
export type Width =
  { readonly kind: 'natural' } | { readonly kind: 'points' | 'share'; readonly amount: number };

export interface TableLayout {
  readonly widths: readonly Width[];
  /** About how many lines tall it is. */
  readonly height: number;
}

export function layOutTable(table: Table, context: Context): TableLayout {
  const measure = Math.max(MEASURE - context.indents * INDENT, MEASURE / 2);
  const room = measure - COLUMN_GAP * (table.columns.length - 1);
  const given = table.columns.map((column) => givenWidth(column, context));
  const wanted = wantedWidths(table, given);
  if (sum(wanted) <= room || room < NARROWEST_COLUMN * wanted.length) {
    const widths = given.map((amount): Width => (amount ? { kind: 'points', amount } : { kind: 'natural' }));
    return { widths, height: heightOf(table, wanted) };
  }
  const squeezed = squeeze(wanted, room);
  return {
    widths: squeezed.map((width) => ({ kind: 'share', amount: width / room })),
    height: heightOf(table, squeezed),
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

function wantedWidths(table: Table, given: readonly (number | undefined)[]): number[] {
  const widths = given.map((width) => width ?? EM);
  const cells = table.rows.flatMap(placeCells).sort((a, b) => a.cell.span - b.cell.span);
  for (const { cell, start, end } of cells) {
    if (given.slice(start, end).some(Boolean)) continue;
    const lack = cellWidth(cell, table) - spanned(widths, start, end);
    for (let column = start; lack > 0 && column < end; column++)
      widths[column] = (widths[column] ?? 0) + lack / cell.span;
  }
  return widths;
}

/** Columns that want less than an equal share keep their width, and the others divide the rest. */
function squeeze(wanted: readonly number[], room: number): number[] {
  let left = room;
  let count = wanted.length;
  for (const width of wanted.toSorted((a, b) => a - b)) {
    if (width > left / count) break;
    left -= width;
    count--;
  }
  return wanted.map((width) => Math.min(width, left / count));
}

function heightOf(table: Table, widths: readonly number[]): number {
  const rowHeight = (row: readonly Cell[]): number =>
    placeCells(row).reduce(
      (tallest, { cell, start, end }) =>
        Math.max(tallest, Math.ceil(cellWidth(cell, table) / (spanned(widths, start, end) + 1))),
      1,
    );
  return sum(table.rows.map(rowHeight));
}

function spanned(widths: readonly number[], start: number, end: number): number {
  return sum(widths.slice(start, end)) + COLUMN_GAP * (end - start - 1);
}

function cellWidth({ content, header }: Cell, { small }: Table): number {
  return sum(content.map(inlineWidth)) * EM * (header ? BOLD : 1) * (small ? SMALL : 1);
}

/** In ems, erring on the wide side. */
function inlineWidth(inline: Inline): number {
  const text = plainText([inline]);
  if (inline.kind === 'math') return 0.8 * text.length;
  if (inline.kind === 'style' && inline.style !== 'typewriter')
    return sum(inline.content.map(inlineWidth)) * (inline.style === 'bold' ? BOLD : 1);
  if (['code', 'style', 'name-reference', 'foreign-name', 'argument', 'keyword'].includes(inline.kind))
    return 0.53 * text.replace(/\s+/g, ' ').length;
  return sum(
    Array.from(text, (letter) =>
      /[ fijlrt.,:;'()]/.test(letter) ? 0.35 : /[a-ln-vx-z\d]/.test(letter) ? 0.53 : 0.82,
    ),
  );
}
