import type { Alignment, Cell, Table } from '../document/text.ts';
import type { Context } from './context.ts';
import { renderInlines } from './inline.ts';
import { layOutTable, placeCells, sum, type Width } from './table-layout.ts';
import { environment, lines, macro } from './tex.ts';

/** A table of more lines breaks across pages even without LONG, rather than leave a gap or run off the page. */
const TALLEST_UNBROKEN = 16;

const COLUMN_TYPES: Record<Alignment, { natural: string; wrapped: string }> = {
  left: { natural: 'l', wrapped: '\\raggedright' },
  center: { natural: 'c', wrapped: '\\centering' },
  right: { natural: 'r', wrapped: '\\raggedleft' },
};

export function breaksAcrossPages(table: Table, context: Context): boolean {
  return table.long || layOutTable(table, context).height > TALLEST_UNBROKEN;
}

export function renderTable(table: Table, context: Context): string {
  const { columns, rows, small } = table;
  if (rows.length === 0) return '';
  const { widths } = layOutTable(table, context);
  const formatOf = (start: number, end: number, align = columns[start]?.align): string =>
    columnFormat(widths, start, end, align ?? 'left');
  const renderRow = (row: readonly Cell[], where: Context): string => {
    const cells = placeCells(row).map(({ cell, start, end }) => {
      const text = renderInlines(cell.content, where);
      // The braces keep a leading `*` from the row before.
      const content = cell.header ? macro('mldHeaderCell', text) : `{${text}}`;
      if (cell.span === 1 && !cell.align) return content;
      return macro('multicolumn', cell.span, formatOf(start, end, cell.align), content);
    });
    return `${cells.join(' & ')} \\tabularnewline`;
  };

  const headCount = Math.max(
    0,
    rows.findIndex((row) => !isHead(row)),
  );
  const head = (where: Context): string =>
    lines([
      '\\toprule',
      ...rows.slice(0, headCount).map((row) => renderRow(row, where)),
      headCount > 0 ? '\\midrule' : '',
    ]);
  const format = columns.map((_, index) => formatOf(index, index + 1)).join('');
  const firstHead = head(context);
  const body = rows
    .slice(headCount)
    .map((row) => renderRow(row, context))
    .join('\n');
  const size = small ? '\\small' : '';
  if (!breaksAcrossPages(table, context))
    return environment('mldTable', lines([firstHead, body, '\\bottomrule']), size, format);
  const repeated = lines([firstHead, '\\endfirsthead', head({ ...context, original: false }), '\\endhead']);
  return environment('mldLongTable', lines([repeated, '\\bottomrule', '\\endfoot', body]), size, format);
}

function isHead(row: readonly Cell[]): boolean {
  return (
    row.some(({ header }) => header) && row.every(({ header, content }) => header || content.length === 0)
  );
}

/** For one column, or for a cell that spans several. The table's edges have no padding. */
function columnFormat(widths: readonly Width[], start: number, end: number, align: Alignment): string {
  const { natural, wrapped } = COLUMN_TYPES[align];
  const width = spannedWidth(widths.slice(start, end), widths.length);
  const type = width === undefined ? natural : `>{${wrapped}}p{${width}}`;
  return (start === 0 ? '@{}' : '') + type + (end === widths.length ? '@{}' : '');
}

function spannedWidth(widths: readonly Width[], columnCount: number): string | undefined {
  const wrapped = widths.filter((width) => width.kind !== 'natural');
  const amount = sum(wrapped.map((width) => width.amount));
  const gaps = widths.length - 1;
  if (wrapped.length === 0) return undefined;
  return wrapped[0]?.kind === 'share'
    ? macro('mldShare', (Math.floor(amount * 1000) / 1000).toFixed(3), columnCount - 1, gaps)
    : `\\dimexpr${amount.toFixed(2)}pt+${2 * gaps}\\tabcolsep\\relax`;
}
