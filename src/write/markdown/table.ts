import type { Alignment, Cell, Table } from '../../document/text.ts';
import { renderInlines, styled } from './inline.ts';
import type { MarkdownPage } from './markdown-page.ts';

const RULES: Record<Alignment, string> = { left: '---', center: ':-:', right: '--:' };

/** Markdown's tables have exactly one row of headers, and no cell that spans columns. */
export function renderTable({ columns, rows }: Table, page: MarkdownPage): string {
  const [first] = rows;
  if (!first) return '';
  const hasHead = first.every(({ header, content }) => header || content.length === 0);
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const row = (cells: readonly Cell[], isHead: boolean): string =>
    line(
      cells.flatMap(({ header, span, content }) => {
        const text = renderInlines(content, page).replaceAll('|', '\\|');
        return [header && !isHead ? styled('bold', text) : text, ...new Array<string>(span - 1).fill('')];
      }),
    );
  const headAlignments = first.length === columns.length && hasHead ? first.map(({ align }) => align) : [];
  return [
    hasHead ? row(first, true) : line(columns.map(() => '')),
    line(columns.map(({ align }, index) => RULES[align ?? headAlignments[index] ?? 'left'])),
    ...rows.slice(hasHead ? 1 : 0).map((cells) => row(cells, false)),
  ].join('\n');
}
