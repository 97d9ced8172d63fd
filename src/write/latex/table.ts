import type { Alignment, Cell, Table } from '../../document/text.ts';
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
  return table.long || sum(layOutTable(table, context).heights) > TALLEST_UNBROKEN;
}

export function renderTable(table: Table, context: Context): string {
  const { columns } = table;
  if (table.rows.length === 0) return '';
  const { widths, scale, rows, heights } = layOutTable(table, context);
  // Rows of several lines need space to tell them apart.
  const separator = sum(heights) > rows.length ? '\\addlinespace[3pt]\n' : '\n';
  const renderRows = (some: Table['rows'], where: Context): string =>
    some.map((row) => renderRow(row, table, widths, where)).join(separator);
  const firstBodyRow = rows.findIndex((row) => !isHead(row));
  const headLength = Math.max(firstBodyRow, 0);
  // The head is repeated on each page, and cannot break.
  const headRows = sum(heights.slice(0, headLength)) <= TALLEST_UNBROKEN ? rows.slice(0, headLength) : [];
  const head = (where: Context): string =>
    lines(['\\toprule', renderRows(headRows, where), headRows.length > 0 ? '\\midrule' : '']);

  const firstHead = head(context);
  const body = renderRows(rows.slice(headRows.length), context);
  const size = scale.toFixed(2);
  const format = columns.map(({ align }, index) => columnFormat(widths, index, index + 1, align)).join('');
  if (!table.long && sum(heights) <= TALLEST_UNBROKEN)
    return environment('mldTable', lines([firstHead, body, '\\bottomrule']), size, format);
  const heads = lines([firstHead, '\\endfirsthead', head({ ...context, original: false }), '\\endhead']);
  return environment('mldLongTable', lines([heads, '\\bottomrule', '\\endfoot', body]), size, format);
}

function renderRow(
  row: readonly Cell[],
  { columns }: Table,
  widths: readonly Width[],
  context: Context,
): string {
  const cells = placeCells(row).map(({ cell, start, end }) => {
    const text = renderInlines(cell.content, context);
    // The braces keep a leading `*` from the row before.
    const braced = cell.header ? macro('mldHeaderCell', text) : `{${text}}`;
    const align = cell.align ?? columns[start]?.align ?? 'left';
    const content = align === 'left' && isCode(cell) ? `\\mldHang${braced}` : braced;
    if (cell.span === 1 && !cell.align) return content;
    const format = columnFormat(widths, start, end, align);
    return macro('multicolumn', cell.span, format, content);
  });
  return `${cells.join(' & ')} \\tabularnewline`;
}

/** If it wraps, its later lines are indented, or they would read as further declarations. */
function isCode({ content }: Cell): boolean {
  const [first, other] = content.filter((inline) => inline.kind !== 'text' || inline.text.trim() !== '');
  return first?.kind === 'code' && !other;
}

function isHead(row: readonly Cell[]): boolean {
  return (
    row.some(({ header }) => header) && row.every(({ header, content }) => header || content.length === 0)
  );
}

/** For one column, or for a cell that spans several. The table's edges have no padding. */
function columnFormat(
  widths: readonly Width[],
  start: number,
  end: number,
  align: Alignment = 'left',
): string {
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
