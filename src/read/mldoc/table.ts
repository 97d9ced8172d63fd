import { plural } from '../../base/text.ts';
import type { Alignment, Cell, Column, Table } from '../../document/text.ts';
import type { Element, Node } from '../../syntax/sgml/tree.ts';
import {
  attribute,
  Children,
  choiceAttribute,
  isElement,
  type MldocContext,
  numberAttribute,
} from './elements.ts';
import { buildPhrase } from './inline.ts';

export function buildTable(element: Element, context: MldocContext): Table {
  const children = new Children(element);
  const columns = children.takeAll('COL').map(buildColumn);
  const declared = columns.length;
  const rows = children
    .rest()
    .map((node) => ({ at: node.at, cells: buildCells(node, declared, context) }))
    .filter(({ cells }) => cells.length > 0);

  for (const { at, cells } of rows) {
    const width = widthOf(cells);
    if (declared > 0 && width !== declared) {
      const remedy = width < declared ? 'add a cell or a COLSPAN' : 'add a COL or remove a cell';
      const message = `this row spans ${plural(width, 'column')}, but its table has ${declared}; ${remedy}`;
      context.diagnostics.warning('markup-row-width', at, message);
    }
    while (columns.length < width) columns.push({ at });
  }
  return {
    kind: 'table',
    long: element.attributes.has('LONG'),
    small: element.attributes.has('SMALL'),
    columns,
    rows: rows.map(({ cells }) => padded(cells, columns.length)),
  };
}

function buildColumn(element: Element): Column {
  return { align: alignmentOf(element), width: attribute(element, 'PARBOX'), at: element.at };
}

function buildCells(row: Node, columnCount: number, context: MldocContext): Cell[] {
  const nodes = row.kind === 'element' && row.name === 'TR' ? row.children : [row];
  return nodes.flatMap((node): Cell[] => {
    if (node.kind !== 'element' || !isElement(node, ['TH', 'TD'])) {
      const content = buildPhrase([node], context);
      return content.length > 0 ? [{ header: false, span: 1, content }] : [];
    }
    const wanted = numberAttribute(node, 'COLSPAN') ?? 1;
    const span = Math.max(1, Math.min(wanted, columnCount));
    if (span !== wanted && columnCount > 0) {
      const message = `COLSPAN is ${wanted}, but the table has ${plural(columnCount, 'column')}; correct one of them`;
      context.diagnostics.warning('markup-row-width', node.at, message);
    }
    return [
      {
        header: node.name === 'TH',
        align: alignmentOf(node),
        span,
        content: buildPhrase(node.children, context),
      },
    ];
  });
}

function widthOf(cells: readonly Cell[]): number {
  return cells.reduce((width, cell) => width + cell.span, 0);
}

function padded(cells: Cell[], columnCount: number): Cell[] {
  const span = columnCount - widthOf(cells);
  return span > 0 ? [...cells, { header: false, span, content: [] }] : cells;
}

function alignmentOf(element: Element): Alignment | undefined {
  return choiceAttribute(element, 'ALIGN', ['left', 'center', 'right']);
}
