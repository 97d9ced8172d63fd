import { paragraphs } from '../../base/text.ts';
import { ASIDE_LABELS, FLOAT_LABELS, itemLabel } from '../../document/labels.ts';
import { isPlaceholder } from '../../document/placeholder.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Aside, Block, Figure, Float, Inline } from '../../document/text.ts';
import { labelAnchor } from './anchors.ts';
import { renderCodeBlock } from './code.ts';
import { type Context, indented } from './context.ts';
import { escapeText } from './escape.ts';
import { renderGrammar, renderGrammarItems } from './grammar.ts';
import { renderInlines } from './inline.ts';
import { renderDisplay, renderEquations } from './math.ts';
import { breaksAcrossPages, renderTable } from './table.ts';
import { sum } from './table-layout.ts';
import { environment, lines, macro } from './tex.ts';

/** In lines, each of at most so many characters. */
const LONGEST_FLOATING_CODE = 30;
const CODE_LINE = 90;
/** In characters. */
const LONGEST_FLOATING_CAPTION = 600;

export function renderBlocks(blocks: readonly Block[], context: Context): string {
  return paragraphs(blocks.map((block) => renderBlock(block, context)));
}

export function renderBlock(block: Block, context: Context): string {
  switch (block.kind) {
    case 'paragraph':
      return renderParagraph(block.content, context);
    case 'list': {
      const item = (body: readonly Block[], index: number): string =>
        lines([
          block.ordered ? macro('mldNumberedItem', itemLabel(block, index)) : '\\mldItem',
          afterLabel(body, context),
        ]);
      return environment('mldList', block.items.map(item).join('\n'));
    }
    case 'subheading':
      return macro('mldProseHeading', renderInlines(block.content, context));
    case 'quotation':
      return environment('mldQuotation', renderBlocks(block.body, indented(context)));
    case 'rule':
      return '\\mldDivider';
    case 'definitions': {
      const entries = block.entries.map(({ term, body }) =>
        lines([macro('mldTerm', renderInlines(term, context)), afterLabel(body, context)]),
      );
      return environment('mldList', entries.join('\n'));
    }
    case 'display-math':
      return renderDisplay(block.content, context, renderInlines);
    case 'equations':
      return renderEquations(block.equations, context, renderInlines);
    case 'grammar':
      return renderGrammar(block.productions, context);
    case 'display-regexp':
      return environment('mldRegexp', renderGrammarItems(block.items, context));
    case 'code-block':
      return renderCodeBlock(block, context, renderInlines);
    case 'aside':
      return renderAside(block, context);
    case 'table':
      return renderTable(block, context);
    case 'figure':
      return renderFigure(block, context);
    case 'float':
      return renderFloat(block, context);
  }
}

/** A paragraph runs on from the label of an item or aside. Anything else begins below it, on the same page. */
function afterLabel(body: readonly Block[], context: Context): string {
  const tex = renderBlocks(body, indented(context));
  return tex && body[0]?.kind !== 'paragraph' ? lines(['\\mldKeep', tex]) : tex;
}

function renderParagraph(content: readonly Inline[], context: Context): string {
  const tex = renderInlines(content, { ...context, mayFootnote: true }).trimStart();
  const text = plainText(content);
  if (isPlaceholder(text)) return macro('mldPlaceholder', tex);
  // Before the paragraph has begun, an entry could be left behind on the page before.
  return content[0]?.kind === 'index-entry' && text.trim() !== '' ? `\\leavevmode{}${tex}` : tex;
}

function renderAside({ role, systems, body }: Aside, context: Context): string {
  if (role === 'question' && !context.proof) return '';
  const label = ASIDE_LABELS[role] + (systems.length > 0 ? ` (${systems.join(', ')})` : '');
  const name = role === 'question' ? 'mldQuestion' : 'mldAside';
  return environment(name, afterLabel(body, context), escapeText(label, context.path, context));
}

function renderFigure(figure: Figure, context: Context): string {
  const path = context.surroundings.imagePath(figure);
  const { entity, value = entity, at } = figure.file;
  return path ? macro('mldImage', path) : macro('mldMissingImage', escapeText(value, at, context));
}

/** A proof keeps the order of the source, and what may not fit on a page cannot float. */
function renderFloat(float: Float, context: Context): string {
  const { floatKind, label, caption, captionSide, body } = float;
  const number = context.links.floatNumbers().get(float) ?? '';
  const onTop = (captionSide ?? (floatKind === 'figure' ? 'bottom' : 'top')) === 'top';
  const heading = macro(
    onTop ? 'mldCaptionAbove' : 'mldCaptionBelow',
    labelAnchor(label, context),
    FLOAT_LABELS[floatKind],
    number,
    renderInlines(caption, context),
  );
  const content =
    floatKind === 'figure' && body[0]?.kind === 'paragraph'
      ? environment('mldPicture', renderBlocks(body, { ...context, inFigure: true }))
      : renderBlocks(body, context);
  const tex = lines(onTop ? [heading, content] : [content, heading]);
  const floats =
    !context.proof &&
    context.indents === 0 &&
    plainText(caption).length <= LONGEST_FLOATING_CAPTION &&
    body.every((block) => mayFloat(block, context));
  return environment(floats ? 'mldFloat' : 'mldFixedFloat', tex);
}

function mayFloat(block: Block, context: Context): boolean {
  if (block.kind === 'table') return !breaksAcrossPages(block, context);
  // A link has a footnote, which a float would lose.
  if (block.kind === 'paragraph') return block.content.every(({ kind }) => kind === 'image');
  if (block.kind !== 'code-block') return block.kind === 'figure';
  const heights = plainText(block.content)
    .split('\n')
    .map((line) => Math.ceil(line.length / CODE_LINE) || 1);
  return sum(heights) <= LONGEST_FLOATING_CODE;
}
