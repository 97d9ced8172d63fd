import { isDescribed } from '../../document/described.ts';
import type {
  Binder,
  Comment,
  CommentPart,
  Prototype,
  Signature,
  SpecGroup,
  ValueSpec,
} from '../../document/modules.ts';
import { toSmlHeadings } from '../../document/to-sml.ts';
import { groupsOf } from '../../document/walk.ts';
import { printSpecs } from '../../syntax/sml/print.ts';
import { renderBlocks } from './blocks.ts';
import { renderLines } from './code.ts';
import { asCode, type Context, indented } from './context.ts';
import { PAGE_FORMATS } from './filter-index.ts';
import { indexRaise } from './index-entries.ts';
import { renderInlines } from './inline.ts';
import { renderName } from './names.ts';
import { columnsFor, toCodeLines } from './sml.ts';
import { environment, lines, macro, paragraphs } from './tex.ts';

/** Each SPEC with its description below. The book has listed every spec already, and shows only described ones. */
export function renderDescriptions(signature: Signature, context: Context): string {
  return paragraphs(groupsOf(signature).map((group) => renderGroup(group, context)));
}

function renderGroup(group: SpecGroup, context: Context): string {
  const described = isDescribed(group);
  if (!described && !context.proof) return '';
  const format = PAGE_FORMATS[context.proof ? (described ? 'both' : 'spec') : 'description'];
  const printed = printSpecs(toSmlHeadings(group.specs), columnsFor(context));
  const heading = lines(['\\mldSpec', renderLines(toCodeLines(printed, { format }, group.at, context))]);
  const inner = indented(context);
  const values = group.specs.filter((spec) => spec.kind === 'value');
  const constructors = group.specs.flatMap((spec) => (spec.kind === 'datatype' ? spec.constructors : []));
  return withDescription(heading, [
    renderComment(group.comment, inner),
    ...constructors.map(({ name, comment }) => renderConstructor(name, comment, inner)),
    ...values.map((value) => renderRaises(value, values.length > 1, inner)),
    ...group.specs.map((spec) =>
      spec.kind === 'structure' ? renderDescriptions(spec.signature, inner) : '',
    ),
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
  if (comment.length === 0) return '';
  const heading = macro('mldPrototype', macro('mldBinder', renderName(name.text, name.at, asCode(context))));
  return withDescription(heading, [renderComment(comment, indented(context))]);
}

/** Where values share a description, the line says which of them it is about. */
function renderRaises({ name, raises }: ValueSpec, shared: boolean, context: Context): string {
  if (raises.length === 0) return '';
  const [raiser] = context.links.definitions.get(name) ?? [];
  const exceptions = raises.map(
    (exception) =>
      renderInlines([exception], context) + (raiser ? indexRaise(exception, raiser, context) : ''),
  );
  return macro('mldRaises', shared ? renderName(name.text, name.at, context) : '', exceptions.join(', '));
}
