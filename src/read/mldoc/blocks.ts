import { compact } from '../../document/compact.ts';
import type { Aside, Block, DefinitionEntry, Equation, Float } from '../../document/text.ts';
import type { Element, Node } from '../../syntax/sgml/tree.ts';
import { trimBlankLines } from '../typography.ts';
import {
  attribute,
  Children,
  choiceAttribute,
  entityAttribute,
  isElement,
  type MldocContext,
  splitAt,
} from './elements.ts';
import { buildGrammarItems, buildProductions } from './grammar.ts';
import { buildFormula, buildInlines, buildPhrase, languageOf } from './inline.ts';
import { buildTable } from './table.ts';

const ASIDE_ROLES = new Map<string, Aside['role']>([
  ['EXAMPLE', 'example'],
  ['QUESTION', 'question'],
  ['IMPLNOTE', 'implementation-note'],
  ['RATIONALE', 'rationale'],
  ['SYSNOTE', 'system-note'],
]);

/** Outside their own parents these are just holders of paragraphs. */
const HOLDERS = ['PP', 'ITEM', 'COMMENT'];

/** A PP may hold lists and displays, which HTML and TeX paragraphs may not, so they come out as siblings. */
export function buildBlocks(nodes: readonly Node[], context: MldocContext): Block[] {
  const blocks: Block[] = [];
  addBlocks(blocks, nodes, context);
  return compact(blocks);
}

function addBlocks(blocks: Block[], nodes: readonly Node[], context: MldocContext): void {
  let run: Node[] = [];
  const endRun = (): void => {
    if (run.length === 0) return;
    const content = buildPhrase(run, context);
    if (content.length > 0) blocks.push({ kind: 'paragraph', content });
    run = [];
  };
  for (const node of nodes) {
    if (node.kind === 'element' && HOLDERS.includes(node.name)) {
      endRun();
      addBlocks(blocks, node.children, context);
      continue;
    }
    const block = node.kind === 'element' ? buildBlock(node, context) : undefined;
    if (block) {
      endRun();
      blocks.push(block);
    } else {
      run.push(node);
    }
  }
  endRun();
}

function buildBlock(element: Element, context: MldocContext): Block | undefined {
  const { children } = element;
  switch (element.name) {
    case 'ITEMIZE':
    case 'ENUM':
      return { kind: 'list', ordered: element.name === 'ENUM', items: buildItems(children, context) };
    case 'DESCRIP':
      return { kind: 'definitions', entries: buildDefinitions(children, context) };
    case 'CODE': {
      const content = trimBlankLines(buildInlines(children, 'keep', context));
      return { kind: 'code-block', language: languageOf(element), content, at: element.at };
    }
    case 'TABLE':
      return buildTable(element, context);
    case 'DISPLAYMATH':
      return { kind: 'display-math', content: buildFormula(children, context) };
    case 'EQNARRAY':
      return { kind: 'equations', equations: children.flatMap((node) => buildEquation(node, context)) };
    case 'GRAMMAR':
      return { kind: 'grammar', productions: buildProductions(element) };
    case 'REGEXP':
      return { kind: 'display-regexp', items: buildGrammarItems(children) };
    case 'FLOAT':
      return buildFloat(element, context);
    case 'FIGURE': {
      const file = entityAttribute(element, 'FILE', context);
      return file && { kind: 'figure', file };
    }
    default:
      return buildAside(element, context);
  }
}

function buildItems(nodes: readonly Node[], context: MldocContext): Block[][] {
  return nodes.flatMap((node) => {
    const item = buildBlocks([node], context);
    return item.length > 0 || isElement(node, ['ITEM']) ? [item] : [];
  });
}

function buildDefinitions(nodes: readonly Node[], context: MldocContext): DefinitionEntry[] {
  const entries: { term: DefinitionEntry['term']; body: Block[] }[] = [];
  for (const node of nodes) {
    const isTerm = node.kind === 'element' && node.name === 'DTAG';
    if (isTerm || entries.length === 0)
      entries.push({ term: isTerm ? buildPhrase(node.children, context) : [], body: [] });
    if (!isTerm) addBlocks(entries.at(-1)?.body ?? [], [node], context);
  }
  return entries;
}

function buildEquation(node: Node, context: MldocContext): Equation[] {
  const { before, middle, after } =
    node.kind === 'element' && node.name === 'EQN'
      ? splitAt(node, 'EQNREL')
      : { before: [node], middle: [], after: [] };
  const left = buildFormula(before, context);
  const relation = buildFormula(middle, context);
  const right = buildFormula(after, context);
  return left.length + relation.length + right.length > 0 ? [{ left, relation, right }] : [];
}

function buildAside(element: Element, context: MldocContext): Aside | undefined {
  const role = ASIDE_ROLES.get(element.name);
  if (!role) return undefined;
  const systems = ['OPSYS', 'ARCH'].flatMap((name) => attribute(element, name)?.split(' ') ?? []);
  return { kind: 'aside', role, systems, body: buildBlocks(element.children, context) };
}

function buildFloat(element: Element, context: MldocContext): Float {
  const children = new Children(element);
  const caption = buildPhrase(children.take('CAPTION')?.children ?? [], context);
  const body = buildBlocks(children.rest(), context);
  const first = body[0]?.kind;
  return {
    kind: 'float',
    floatKind: first === 'table' ? 'table' : first === 'code-block' ? 'code' : 'figure',
    label: attribute(element, 'LABEL'),
    caption,
    captionSide: choiceAttribute(element, 'CAPALIGN', ['top', 'bottom']),
    body,
    at: element.at,
  };
}
