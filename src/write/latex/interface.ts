import { describedNames } from '../../document/described.ts';
import type { Interface } from '../../document/document.ts';
import type { Module, Signature } from '../../document/modules.ts';
import type { Inline, Reference } from '../../document/text.ts';
import { synopsisOf, toSmlSpecs } from '../../document/to-sml.ts';
import { printDeclaration, printSpecs } from '../../syntax/sml/print.ts';
import { targetId } from './anchors.ts';
import { renderBlocks } from './blocks.ts';
import { type CodeLine, renderLines } from './code.ts';
import { type Context, indented } from './context.ts';
import { renderComment, renderDescriptions, withDescription } from './descriptions.ts';
import { PAGE_FORMATS } from './filter-index.ts';
import { renderInlines } from './inline.ts';
import { columnsFor, toCodeLines } from './sml.ts';
import { lines, macro, paragraphs } from './tex.ts';

/** All of an interface but its heading. */
export function renderInterface(
  { introduction, modules, discussion, seeAlso }: Interface,
  context: Context,
): string {
  return paragraphs([
    renderBlocks(introduction, context),
    ...modules.map((module) => renderModule(module, context)),
    titled('Discussion', renderBlocks(discussion, context)),
    titled('See also', renderSeeAlso(seeAlso, context)),
  ]);
}

function renderModule(module: Module, context: Context): string {
  return paragraphs([
    titled('Synopsis', renderSynopsis(module, context)),
    module.kind === 'functor'
      ? renderSignature(
          module.argument.signature,
          'Functor argument interface',
          'Functor argument description',
          context,
        )
      : '',
    renderSignature(
      module.kind === 'signature' ? module.body : module.signature,
      'Interface',
      'Description',
      context,
    ),
  ]);
}

/** An instance's comment stands right below it. */
function renderSynopsis(module: Module, context: Context): string {
  const instances = module.kind === 'signature' ? module.instances : [];
  const comments = new Map(instances.map(({ name, comment }) => [name, comment]));
  const parts: string[] = [];
  let block: CodeLine[] = [];
  for (const { declaration, status } of synopsisOf(module)) {
    const tag = status === undefined || status === 'required' ? '' : status;
    const printed = printDeclaration(declaration, columnsFor(context) - tag.length);
    const [first, ...rest] = toCodeLines(
      printed,
      { format: PAGE_FORMATS.spec },
      declaration.name.at,
      context,
    );
    if (first) block.push(tag ? { ...first, tex: first.tex + macro('mldStatus', tag) } : first);
    for (const line of rest) block.push(line);
    const comment = renderComment(comments.get(declaration.name) ?? [], indented(context));
    if (comment === '') continue;
    parts.push(withDescription(renderLines(block), [comment]));
    block = [];
  }
  return lines([...parts, block.length > 0 ? renderLines(block) : '']);
}

function renderSignature(
  signature: Signature,
  listingTitle: string,
  descriptionTitle: string,
  context: Context,
): string {
  if (signature.kind === 'named') return '';
  if (context.proof) return titled(listingTitle, renderDescriptions(signature, context));
  const printed = printSpecs(toSmlSpecs(signature), columnsFor(context));
  const appearance = { format: PAGE_FORMATS.spec, describedLater: describedNames(signature) };
  const listing =
    printed.length > 0 ? renderLines(toCodeLines(printed, appearance, signature.at, context)) : '';
  return paragraphs([
    titled(listingTitle, listing),
    titled(descriptionTitle, renderDescriptions(signature, context)),
  ]);
}

function renderSeeAlso(inlines: readonly Inline[], context: Context): string {
  const entries = inlines.filter((inline) => inline.kind !== 'text' || /[^\s,]/.test(inline.text));
  const withPage = (inline: Inline): string => {
    const target = context.links.targets.get(inline as Reference);
    const id = target && targetId(target);
    return renderInlines([inline], context) + (id ? macro('mldPageOf', id) : '');
  };
  return entries.length > 0 ? macro('mldSeeAlso', entries.map(withPage).join(', ')) : '';
}

function titled(title: string, body: string): string {
  return body && lines([macro('mldSubheading', title), body]);
}
