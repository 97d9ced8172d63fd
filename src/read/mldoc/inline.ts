import type { Location } from '../../base/source-file.ts';
import { didYouMean } from '../../base/suggest.ts';
import { collapseSpace } from '../../base/text.ts';
import { runsCode } from '../../base/urls.ts';
import { compact } from '../../document/compact.ts';
import type { MathNode } from '../../document/notation.ts';
import { isAbbreviation, symbolText } from '../../document/symbols.ts';
import type { IndexEntry, Inline, Style } from '../../document/text.ts';
import type { Element, Node } from '../../syntax/sgml/tree.ts';
import { curlQuotes, trimInlines } from '../typography.ts';
import {
  attribute,
  Children,
  choiceAttribute,
  entityAttribute,
  type MldocContext,
  rawText,
  trimmedText,
} from './elements.ts';
import { buildGrammarItems } from './grammar.ts';
import { buildMath } from './math.ts';
import { buildNameReference, referenceKindOf } from './references.ts';

/** Code keeps its white space; running text does not. */
export type Spacing = 'collapse' | 'keep';

const STYLES = new Map<string, Style>([
  ['EM', 'emphasis'],
  ['IT', 'italic'],
  ['BF', 'bold'],
  ['TT', 'typewriter'],
]);

const INDEXES = ['topic', 'id', 'raises'] as const;

/** The text of a paragraph, heading, caption or cell. */
export function buildPhrase(nodes: readonly Node[], context: MldocContext): Inline[] {
  return curlQuotes(trimInlines(buildInlines(nodes, 'collapse', context)));
}

export function buildInlines(nodes: readonly Node[], spacing: Spacing, context: MldocContext): Inline[] {
  const inlines: Inline[] = [];
  for (const node of nodes) addNode(inlines, node, spacing, context);
  return compact(inlines);
}

/** Math and text hold each other, so the builder of math is given the builder of text, to avoid a cycle of imports. */
export function buildFormula(nodes: readonly Node[], context: MldocContext): MathNode[] {
  return buildMath(nodes, (inner) => buildInlines(inner, 'collapse', context));
}

function addNode(inlines: Inline[], node: Node, spacing: Spacing, context: MldocContext): void {
  if (node.kind === 'text') {
    addText(inlines, spacing === 'keep' ? node.text : collapseSpace(node.text), node.at);
  } else if (node.kind === 'sdata') {
    const text = symbolText(node.text);
    if (!isAbbreviation(node.text)) addText(inlines, text, node.at);
    else inlines.push({ kind: 'style', style: 'italic', content: [{ kind: 'text', text, at: node.at }] });
  } else if (node.name === 'INDEX') {
    const children = new Children(node);
    inlines.push(buildIndexEntry(node, children, context));
    for (const stray of children.rest()) addNode(inlines, stray, spacing, context);
  } else {
    const inline = buildElement(node, spacing, context);
    if (inline) inlines.push(inline);
    else addContent(inlines, node, spacing, context);
  }
}

/** For an element that makes no sense here: its words stay, apart from their neighbours. */
function addContent(inlines: Inline[], element: Element, spacing: Spacing, context: MldocContext): void {
  const isLink = ['URL', 'AREF', 'ADEF', 'DOCREF'].includes(element.name);
  if (!isLink) addText(inlines, ' ', element.at);
  for (const child of element.children) addNode(inlines, child, spacing, context);
  if (!isLink) addText(inlines, ' ', element.at);
}

function addText(inlines: Inline[], text: string, at: Location): void {
  const last = inlines[inlines.length - 1];
  if (last?.kind === 'text')
    inlines[inlines.length - 1] = { kind: 'text', text: last.text + text, at: last.at };
  else if (text) inlines.push({ kind: 'text', text, at });
}

function buildElement(element: Element, spacing: Spacing, context: MldocContext): Inline | undefined {
  const { at, children } = element;
  switch (element.name) {
    case 'ARG':
      return { kind: 'argument', text: collapseSpace(rawText(children)), at };
    case 'KW':
      return { kind: 'keyword', text: collapseSpace(rawText(children)), at };
    case 'CD':
    case 'CODE':
      return {
        kind: 'code',
        language: languageOf(element),
        content: buildInlines(children, 'keep', context),
      };
    case 'MATH':
    case 'DISPLAYMATH':
      return { kind: 'math', content: buildFormula(children, context) };
    case 'RE':
    case 'REGEXP':
      return { kind: 'regexp', items: buildGrammarItems(children) };
    case 'IDREF': {
      const indexed = !element.attributes.has('NOINDEX');
      return {
        kind: 'foreign-name',
        text: trimmedText(children),
        category: attribute(element, 'KIND'),
        indexed,
        at,
      };
    }
  }
  const style = STYLES.get(element.name);
  if (style) return { kind: 'style', style, content: buildInlines(children, spacing, context) };
  const refersTo = referenceKindOf(element);
  return refersTo ? buildNameReference(element, refersTo, context) : buildLink(element, spacing, context);
}

function buildLink(element: Element, spacing: Spacing, context: MldocContext): Inline | undefined {
  const { at } = element;
  const content = (): Inline[] => buildInlines(element.children, spacing, context);
  const manual = entityAttribute(element, 'DOCUMENT', context);
  const tag = attribute(element, 'TAG');
  const label = attribute(element, 'LABEL') ?? '';
  switch (element.name) {
    case 'ADEF':
      return tag === undefined ? undefined : { kind: 'anchor', tag, content: content(), at };
    case 'AREF':
      return tag === undefined
        ? undefined
        : { kind: 'anchor-reference', tag, manual, content: content(), at };
    case 'DOCREF':
      return manual && { kind: 'manual-reference', manual, content: content(), at };
    case 'URL': {
      const href = safeHref(element, context);
      return href === undefined ? undefined : { kind: 'url', href, content: content(), at };
    }
    case 'SECREF':
      return { kind: 'section-reference', label, at };
    case 'FLOATREF':
      return { kind: 'float-reference', label, at };
    case 'CITE':
      return { kind: 'citation', keys: attribute(element, 'KEY')?.match(/[^,\s]+/g) ?? [], at };
    default:
      return undefined;
  }
}

function safeHref(element: Element, { diagnostics }: MldocContext): string | undefined {
  const href = attribute(element, 'HREF');
  if (href === undefined || !runsCode(href)) return href;
  diagnostics.error(
    'unsafe-url',
    element.at,
    "this URL would run code in the reader's browser; link to a page instead",
  );
  return undefined;
}

export function languageOf(element: Element): string | undefined {
  return attribute(element, 'LANG')?.toLowerCase();
}

function buildIndexEntry(element: Element, children: Children, context: MldocContext): IndexEntry {
  const level = (of: Element, view: Element | undefined): IndexEntry['levels'][number] => ({
    key: attribute(of, 'KEY') ?? '',
    view: view && buildPhrase(view.children, context),
  });
  const which = attribute(element, 'WHICH');
  const index = choiceAttribute(element, 'WHICH', INDEXES);
  if (which !== undefined && !index) {
    const advice = didYouMean(which, INDEXES, 'use "topic", "id" or "raises"');
    context.diagnostics.warning('markup-unknown-index', element.at, `there is no index "${which}"${advice}`);
  }
  return {
    kind: 'index-entry',
    index: index ?? 'topic',
    levels: [
      level(element, children.take('KEY-VIEW')),
      ...children.takeAll('SUBINDEX').map((sub) => level(sub, new Children(sub).take('KEY-VIEW'))),
    ],
    see: attribute(element, 'SEE'),
    range: choiceAttribute(element, 'MARK', ['start', 'stop']),
    at: element.at,
  };
}
