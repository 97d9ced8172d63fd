import { paragraphs } from '../../base/text.ts';
import type { Binder, Comment, CommentPart, Prototype, ValueSpec } from '../../document/modules.ts';
import { printSpecs } from '../../syntax/sml/print.ts';
import type { Description } from '../page/parts.ts';
import { renderBlocks } from './blocks.ts';
import { renderLines } from './code.ts';
import { asCode, type Context, indented } from './context.ts';
import { PAGE_FORMATS } from './filter-index.ts';
import { indexRaise } from './index-entries.ts';
import { renderInlines } from './inline.ts';
import { renderName } from './names.ts';
import { columnsFor, toCodeLines } from './sml.ts';
import { environment, lines, macro } from './tex.ts';

export function renderDescription(
  { heading, role, comment, constructors, raisers, namesRaisers, at }: Description,
  renderMembers: (inner: Context) => string,
  context: Context,
): string {
  const printed = printSpecs(heading, columnsFor(context));
  const code = renderLines(toCodeLines(printed, { format: PAGE_FORMATS[role] }, at, context));
  const inner = indented(context);
  return withDescription(lines(['\\mldSpec', code]), [
    renderComment(comment, inner),
    ...constructors.map((entry) => renderConstructor(entry.name, entry.comment, inner)),
    ...raisers.map((value) => renderRaises(value, namesRaisers, inner)),
    renderMembers(inner),
  ]);
}

export function withDescription(heading: string, parts: readonly string[]): string {
  const body = paragraphs(parts);
  return lines([heading, body && environment('mldDescription', body)]);
}

export function renderComment(comment: Comment, context: Context): string {
  const renderPart = ({ prototypes, body }: CommentPart): string =>
    [...prototypes.map((prototype) => renderPrototype(prototype, context)), renderBlocks(body, context)]
      .filter((tex) => tex !== '')
      .join('\\mldContinue\n');
  return paragraphs(comment.map(renderPart));
}

function renderPrototype({ call, result }: Prototype, context: Context): string {
  const sides = (result ? [call, result] : [call]).map((side) => renderInlines(side, asCode(context)));
  return macro('mldPrototype', sides.join('\\mldEvaluatesTo{}'));
}

function renderConstructor(name: Binder, comment: Comment, context: Context): string {
  const heading = macro('mldPrototype', macro('mldBinder', renderName(name.text, name.at, asCode(context))));
  return withDescription(heading, [renderComment(comment, indented(context))]);
}

function renderRaises({ name, raises }: ValueSpec, named: boolean, context: Context): string {
  const [raiser] = context.links.definitions.get(name) ?? [];
  const exceptions = raises.map(
    (exception) =>
      renderInlines([exception], context) + (raiser ? indexRaise(exception, raiser, context) : ''),
  );
  return macro('mldRaises', named ? renderName(name.text, name.at, context) : '', exceptions.join(', '));
}
