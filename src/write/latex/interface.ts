import type { Inline, Reference } from '../../document/text.ts';
import type { Target } from '../../modules/targets.ts';
import { printDeclaration, printSpecs } from '../../syntax/sml/print.ts';
import { includedBy, namesOf } from '../page/members.ts';
import type { Directory, Listing, Members, SeeAlso, Synopsis } from '../page/parts.ts';
import { linkTo, targetId } from './anchors.ts';
import { type CodeLine, renderLines } from './code.ts';
import { type Context, indented } from './context.ts';
import { renderComment, withDescription } from './descriptions.ts';
import { PAGE_FORMATS } from './filter-index.ts';
import { renderInlines } from './inline.ts';
import { renderName } from './names.ts';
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

export function renderListing(listing: Listing, context: Context): string {
  const { specs, describedLater, outlined, at } = listing;
  const printed = printSpecs(specs, columnsFor(context));
  const code = renderLines(toCodeLines(printed, { format: PAGE_FORMATS.spec, describedLater }, at, context));
  const included = includedBy(listing).map((members) => renderMembers(members, context));
  // Among descriptions, a rule keeps it from reading as the end of the one before.
  return lines([outlined.length > 0 ? '\\mldSpec' : '', code, ...included]);
}

/** Names only: their types and descriptions are a few pages away, and paper cannot fold them. */
export function renderMembers(members: Members, context: Context): string {
  const { count, owner, omitted, home } = members;
  const names = namesOf(members).map(({ text, target }) => linkedName(text, target, context));
  const list = [...names, ...(omitted > 0 ? [`and ${omitted} more`] : [])].join(', ');
  return macro('mldSeeAlso', `${count} of ${linkedName(owner, home, context)}${pageOf(home)}: ${list}.`);
}

export function renderDirectory({ entries }: Directory, context: Context): string {
  const links = entries.flatMap((entry) => entry.links);
  const names = links.map(({ text, target }) => linkedName(text, target, context) + pageOf(target));
  return macro('mldSeeAlso', names.join(', '));
}

export function renderSeeAlso({ references }: SeeAlso, context: Context): string {
  const withPage = (inline: Inline): string =>
    renderInlines([inline], context) + pageOf(context.links.targets.get(inline as Reference));
  return macro('mldSeeAlso', references.map(withPage).join(', '));
}

function linkedName(text: string, target: Target | undefined, context: Context): string {
  const name = renderName(text, context.path, context);
  return target ? linkTo(target, name, context) : name;
}

function pageOf(target: Target | undefined): string {
  const id = target && targetId(target);
  return id ? macro('mldPageOf', id) : '';
}
