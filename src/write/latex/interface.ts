import type { Inline, Reference } from '../../document/text.ts';
import { printDeclaration, printSpecs } from '../../syntax/sml/print.ts';
import type { Listing, SeeAlso, Synopsis } from '../page/parts.ts';
import { targetId } from './anchors.ts';
import { type CodeLine, renderLines } from './code.ts';
import { type Context, indented } from './context.ts';
import { renderComment, withDescription } from './descriptions.ts';
import { PAGE_FORMATS } from './filter-index.ts';
import { renderInlines } from './inline.ts';
import { columnsFor, toCodeLines } from './sml.ts';
import { lines, macro } from './tex.ts';

/** An instance's comment stands right below it. */
export function renderSynopsis(synopsis: Synopsis, context: Context): string {
  const parts: string[] = [];
  let block: CodeLine[] = [];
  for (const { declaration, status = '', comment } of synopsis.lines) {
    const printed = printDeclaration(declaration, columnsFor(context) - status.length);
    const [first, ...rest] = toCodeLines(
      printed,
      { format: PAGE_FORMATS.spec },
      declaration.name.at,
      context,
    );
    if (first) block.push(status ? { ...first, tex: first.tex + macro('mldStatus', status) } : first);
    for (const line of rest) block.push(line);
    const remark = renderComment(comment, indented(context));
    if (remark === '') continue;
    parts.push(withDescription(renderLines(block), [remark]));
    block = [];
  }
  return lines([...parts, block.length > 0 ? renderLines(block) : '']);
}

export function renderListing({ specs, describedLater, at }: Listing, context: Context): string {
  const printed = printSpecs(specs, columnsFor(context));
  return renderLines(toCodeLines(printed, { format: PAGE_FORMATS.spec, describedLater }, at, context));
}

export function renderSeeAlso({ references }: SeeAlso, context: Context): string {
  const withPage = (inline: Inline): string => {
    const target = context.links.targets.get(inline as Reference);
    const id = target && targetId(target);
    return renderInlines([inline], context) + (id ? macro('mldPageOf', id) : '');
  };
  return macro('mldSeeAlso', references.map(withPage).join(', '));
}
