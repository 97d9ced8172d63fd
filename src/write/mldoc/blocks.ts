import { mathOf } from '../../document/formula.ts';
import { ASIDE_LABELS, itemLabel } from '../../document/labels.ts';
import type { Comment } from '../../document/modules.ts';
import type { MathNode } from '../../document/notation.ts';
import type { Aside, Block, Float, Inline, List, Table } from '../../document/text.ts';
import { codeMarkup, imageFloat, phraseMarkup } from './inline.ts';
import { grammarTag, mathMarkup, productionTag } from './notation.ts';
import type { Sheet } from './sheet.ts';
import { type Markup, type Tag, tag, tagWith } from './tag.ts';

export const ASIDES: Partial<Record<Aside['role'], string>> = {
  example: 'EXAMPLE',
  question: 'QUESTION',
  'implementation-note': 'IMPLNOTE',
  rationale: 'RATIONALE',
  'system-note': 'SYSNOTE',
};

/** The PPs and FLOATs of a section or an interface, after any FLOATs that were waiting for such a place. */
export function flowTags(blocks: readonly Block[], sheet: Sheet): Tag[] {
  const tags = sheet.floats.splice(0);
  for (const block of blocks) {
    const float = asFloat(block, sheet);
    if (float) tags.push(float);
    else addBlock(tags, block, sheet);
    tags.push(...sheet.floats.splice(0));
  }
  return tags;
}

/** At least one PP, as an ITEM, an aside or a part of a COMMENT needs. */
export function paragraphTags(blocks: readonly Block[], sheet: Sheet): Tag[] {
  const tags: Tag[] = [];
  for (const block of blocks) addBlock(tags, block, sheet);
  return tags.length > 0 ? tags : [tag('PP')];
}

/** The content of a COMMENT. */
export function commentTags(comment: Comment, sheet: Sheet): Tag[] {
  return comment.flatMap(({ prototypes, body }) => {
    const calls = prototypes.map(({ call, result }) =>
      tag('PROTO', codeMarkup(call, sheet), result && tag('EVALTO', codeMarkup(result, sheet))),
    );
    return [...(calls.length > 0 ? [tag('PROTOTY', calls)] : []), ...paragraphTags(body, sheet)];
  });
}

/** A list or a display belongs to the paragraph before it. */
function addBlock(tags: Tag[], block: Block, sheet: Sheet): void {
  const markup = blockMarkup(block, sheet);
  const last = tags.at(-1);
  if (markup.length === 0) return;
  const isText = ['paragraph', 'subheading', 'float', 'figure'].includes(block.kind);
  if (isText || last?.name !== 'PP') tags.push(tag('PP', markup));
  else (last.children as Markup[]).push(...markup);
}

function blockMarkup(block: Block, sheet: Sheet): Markup[] {
  const math = (nodes: readonly MathNode[]): Markup[] =>
    mathMarkup(nodes, (text) => phraseMarkup(text, sheet));
  switch (block.kind) {
    case 'paragraph': {
      const [only] = block.content;
      if (only?.kind !== 'formula' || !only.displayed) return phraseMarkup(block.content, sheet);
      const nodes = mathOf(only);
      return [nodes ? tag('DISPLAYMATH', math(nodes)) : tagWith('CODE', { LANG: 'tex' }, only.tex)];
    }
    case 'subheading':
      return [tag('BF', phraseMarkup(block.content, sheet))];
    case 'list':
      return listTags(block, sheet);
    case 'definitions':
      return definitionTags(
        block.entries.map(({ term, body }) => [phraseMarkup(term, sheet), paragraphTags(body, sheet)]),
      );
    case 'quotation':
      return definitionTags([[[], paragraphTags(block.body, sheet)]]);
    case 'rule':
      return [];
    case 'display-math':
      return [tag('DISPLAYMATH', math(block.content))];
    case 'equations': {
      const equations = block.equations.map(({ left, relation, right }) =>
        tag('EQN', math(left), tag('EQNREL', math(relation)), math(right)),
      );
      return unlessEmpty(tag('EQNARRAY', equations));
    }
    case 'grammar':
      return unlessEmpty(tag('GRAMMAR', block.productions.map(productionTag)));
    case 'display-regexp':
      return unlessEmpty(tag('REGEXP', block.items.map(grammarTag)));
    case 'code-block':
      return [tagWith('CODE', { LANG: block.language }, codeMarkup(block.content, sheet))];
    case 'aside':
      return asideTags(block, sheet);
    case 'table':
      return block.rows.length > 0 && block.columns.length > 0 ? [tableTag(block, sheet)] : [];
    case 'figure':
    case 'float':
      return displaced(block, sheet);
  }
}

function unlessEmpty(element: Tag): Tag[] {
  return element.children.length > 0 ? [element] : [];
}

/** A DESCRIP of terms and their paragraphs, if there are any. */
export function definitionTags(entries: readonly (readonly [readonly Markup[], readonly Tag[]])[]): Tag[] {
  const children = entries.flatMap(([term, body]) => [tag('DTAG', term), tag('ITEM', body)]);
  return unlessEmpty(tag('DESCRIP', children));
}

/** An ENUM always counts from 1, so other numbers are written as terms. */
function listTags(list: List, sheet: Sheet): Tag[] {
  const { ordered, numbers, numerals, items } = list;
  const bodies = items.map((item) => paragraphTags(item, sheet));
  if (numbers || numerals)
    return definitionTags(bodies.map((body, index) => [[`${itemLabel(list, index)}.`], body]));
  const children = bodies.map((body) => tag('ITEM', body));
  return unlessEmpty(tag(ordered ? 'ENUM' : 'ITEMIZE', children));
}

function asideTags({ role, systems, body }: Aside, sheet: Sheet): Tag[] {
  const [name, paragraphs] = [ASIDES[role], paragraphTags(body, sheet)];
  if (!name) return definitionTags([[[ASIDE_LABELS[role]], paragraphs]]);
  return [tagWith(name, { OPSYS: systems.length > 0 && systems.join(' ') }, paragraphs)];
}

function tableTag({ long, small, columns, rows }: Table, sheet: Sheet): Tag {
  const cellTag = ({ header, align, span, content }: Table['rows'][number][number]): Tag =>
    tagWith(
      header ? 'TH' : 'TD',
      { ALIGN: align?.toUpperCase(), COLSPAN: span > 1 && span },
      phraseMarkup(content, sheet),
    );
  return tagWith(
    'TABLE',
    { LONG: long, SMALL: small },
    columns.map(({ align, width }) => tagWith('COL', { ALIGN: align?.toUpperCase(), PARBOX: width })),
    rows.map((cells) => tag('TR', cells.map(cellTag))),
  );
}

/** The FLOAT that a block is, if it is one: a picture alone in its paragraph counts. */
function asFloat(block: Block, sheet: Sheet): Tag | undefined {
  if (block.kind === 'paragraph') {
    const [only, other] = block.content;
    return only?.kind === 'image' && !other ? imageFloat(only, sheet.newLabel(), sheet) : undefined;
  }
  if (block.kind === 'figure')
    return imageFloat({ kind: 'image', file: block.file, description: '' }, sheet.newLabel(), sheet);
  return block.kind === 'float' ? floatTag(block, sheet) : undefined;
}

function floatTag(float: Float, sheet: Sheet): Tag | undefined {
  const {
    label,
    caption,
    captionSide,
    body: [body, other],
  } = float;
  const [image] = body?.kind === 'paragraph' && float.floatKind === 'figure' ? body.content : [];
  if (image?.kind === 'image') {
    // A FIGURE has no description, so the caption takes it.
    const words: Inline[] = image.description
      ? [{ kind: 'text', text: ` (${image.description})`, at: float.at }]
      : [];
    return floatTag(
      { ...float, caption: [...caption, ...words], body: [{ kind: 'figure', file: image.file }] },
      sheet,
    );
  }
  if (other || (body?.kind !== 'figure' && body?.kind !== 'table' && body?.kind !== 'code-block'))
    return undefined;
  return tagWith(
    'FLOAT',
    { LABEL: label ?? sheet.newLabel(), CAPALIGN: captionSide?.toUpperCase() },
    caption.length > 0 && tag('CAPTION', phraseMarkup(caption, sheet)),
    body.kind === 'figure' ? tagWith('FIGURE', { FILE: sheet.entity(body.file) }) : blockMarkup(body, sheet),
  );
}

/** A FLOAT cannot stand in a list or a description, so it waits, and leaves a reference in its place. */
function displaced(block: Extract<Block, { kind: 'figure' | 'float' }>, sheet: Sheet): Markup[] {
  const float = asFloat(block, sheet);
  if (!float && block.kind === 'float')
    return definitionTags([[phraseMarkup(block.caption, sheet), paragraphTags(block.body, sheet)]]);
  if (float) sheet.floats.push(float);
  return [tagWith('FLOATREF', { LABEL: float?.attributes.LABEL })];
}
