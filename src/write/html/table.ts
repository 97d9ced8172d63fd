import type { Cell, Column, Table } from '../../document/text.ts';
import { renderInlines } from './inline.ts';
import type { PageWriter } from './page-writer.ts';

export function renderTable({ columns, rows, small }: Table, page: PageWriter): string {
  const firstBodyRow = rows.findIndex(
    (row) => !row.every((cell) => cell.header || cell.content.length === 0),
  );
  const headRows = Math.max(firstBodyRow, 0);
  const group = (name: string, members: Table['rows'], scope: string): string =>
    members.length === 0
      ? ''
      : `<${name}>${members.map((row) => renderRow(row, columns, scope, page)).join('\n')}</${name}>`;
  const content =
    group('thead', rows.slice(0, headRows), 'col') + group('tbody', rows.slice(headRows), 'row');
  return `<table class="table${small ? ' small' : ''}">${content}</table>`;
}

function renderRow(
  row: readonly Cell[],
  columns: readonly Column[],
  scope: string,
  page: PageWriter,
): string {
  let html = '';
  let column = 0;
  for (const cell of row) {
    const align = cell.align ?? columns[column]?.align ?? 'left';
    const attributes =
      (align === 'left' ? '' : ` class="${align}"`) + (cell.span > 1 ? ` colspan="${cell.span}"` : '');
    const content = renderInlines(cell.content, page);
    html +=
      cell.header && content
        ? `<th scope="${scope}"${attributes}>${content}</th>`
        : `<td${attributes}>${content}</td>`;
    column += cell.span;
  }
  return `<tr>${html}</tr>`;
}
