import type { AbstractBlock } from '@asciidoctor/core';
import type { Alignment, Block, Cell, Inline, Style, Table } from '../../document/text.ts';
import { cellContent, inLines } from '../cell-lines.ts';
import type { PageReading } from './context.ts';
import { buildInlines } from './inline.ts';

/** The package does not export its types for these. */
interface TableNode extends AbstractBlock {
  readonly columns: readonly AbstractBlock[];
  readonly rows: Record<'head' | 'body' | 'foot', readonly CellNode[][]>;
}

interface CellNode extends AbstractBlock {
  readonly text: string | null;
  readonly colspan: number | null;
  readonly rowspan: number | null;
  readonly innerDocument: AbstractBlock | null;
}

type BlocksBuilder = (nodes: readonly AbstractBlock[]) => Promise<Block[]>;

const STYLES: Record<string, Style> = {
  emphasis: 'emphasis',
  strong: 'bold',
  monospaced: 'typewriter',
  literal: 'typewriter',
};
const EMPTY: Cell = { header: false, span: 1, content: [] };
const LONG_TABLE_ROWS = 20;

/** A cell that spans rows stands in the first of them, over empty cells. */
export async function buildTable(
  node: AbstractBlock,
  page: PageReading,
  build: BlocksBuilder,
): Promise<Table> {
  const {
    columns,
    rows: { head, body, foot },
  } = node as TableNode;
  const at = page.places.here;
  const coveredUntil = columns.map(() => 0);
  const rows: Cell[][] = [];
  for (const nodes of [...head, ...body, ...foot]) {
    const row: Cell[] = [];
    let column = 0;
    for (const cell of nodes) {
      for (; (coveredUntil[column] ?? 0) > rows.length; column++) row.push(EMPTY);
      const header = rows.length < head.length || cell.style === 'header';
      const span = Math.max(1, Math.min(cell.colspan ?? 1, columns.length - column));
      row.push({
        header,
        align: alignmentOf(cell),
        span,
        content: await contentOf(cell, header, page, build),
      });
      coveredUntil.fill(rows.length + (cell.rowspan ?? 1), column, column + span);
      column += span;
    }
    for (; column < columns.length; column++) row.push(EMPTY);
    rows.push(row);
  }
  const long = rows.length > LONG_TABLE_ROWS;
  return {
    kind: 'table',
    long,
    small: false,
    columns: columns.map((each) => ({ align: alignmentOf(each), at })),
    rows,
  };
}

function alignmentOf(node: AbstractBlock): Alignment {
  const align = node.getAttribute('halign');
  return align === 'center' || align === 'right' ? align : 'left';
}

async function contentOf(
  cell: CellNode,
  header: boolean,
  page: PageReading,
  build: BlocksBuilder,
): Promise<Inline[]> {
  const at = page.places.moveTo(cell.sourceLocation);
  if (cell.innerDocument) return cellContent(await build(cell.innerDocument.blocks), at);
  const parts = (cell.text ?? '').split(cell.style === 'literal' ? '\n' : /\n\n+/);
  const content = inLines(parts.map((part) => buildInlines(part, page)));
  const style = header ? undefined : STYLES[cell.style];
  return style ? [{ kind: 'style', style, content }] : content;
}
