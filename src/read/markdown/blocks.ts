import { wholeNumber } from '../../base/text.ts';
import { ASIDE_LABELS } from '../../document/labels.ts';
import type { Alignment, Aside, Block, Cell, DefinitionEntry, Inline } from '../../document/text.ts';
import { cellContent } from '../cell-lines.ts';
import { checkedFormula } from '../formulas.ts';
import { trimBlankLines } from '../typography.ts';
import { strayFootnote } from './footnotes.ts';
import { CONTAINERS, HEADINGS, PARTS } from './html-tags.ts';
import { lineOf } from './inlines.ts';
import type { MarkdownSetting } from './setting.ts';
import type { MarkdownChild, MarkdownNode } from './tree.ts';

export function blocksOf(children: readonly MarkdownChild[], setting: MarkdownSetting): Block[] {
  const blocks: Block[] = [];
  let line: MarkdownChild[] = [];
  const endParagraph = (): void => {
    const content = line.length > 0 ? lineOf(line, setting) : [];
    if (content.length > 0) blocks.push({ kind: 'paragraph', content });
    line = [];
  };
  for (const child of children) {
    if (
      child.kind === 'node' &&
      (CONTAINERS.has(child.tag) || ['p', 'pre', 'hr', 'footnote'].includes(child.tag))
    ) {
      endParagraph();
      for (const block of blockOf(child, setting)) blocks.push(block);
    } else {
      line.push(child);
    }
  }
  endParagraph();
  return blocks;
}

function blockOf(node: MarkdownNode, setting: MarkdownSetting): Block[] {
  const { tag, children } = node;
  if (tag === 'hr') return [{ kind: 'rule' }];
  if (tag === 'pre') return [codeBlockOf(node, setting)];
  if (tag === 'footnote') return blocksOf(strayFootnote(node), setting);
  if (tag === 'blockquote') return [quotationOf(blocksOf(children, setting))];
  if (tag === 'summary' || HEADINGS.includes(tag))
    return [{ kind: 'subheading', content: lineOf(children, setting) }];
  const build = BUILDERS.get(tag);
  if (!build) return blocksOf(children, setting);
  // Raw HTML may have text between its items, which goes first, as in a browser's table.
  const parts = children.filter(isPart);
  const strays = tag === 'table' ? parts.flatMap((row) => row.children) : [];
  const before = blocksOf(
    [...children, ...strays].filter((child) => !isPart(child)),
    setting,
  );
  return parts.length > 0 ? [...before, build(node, parts, setting)] : before;
}

function isPart(child: MarkdownChild): child is MarkdownNode {
  return child.kind === 'node' && PARTS.has(child.tag);
}

const BUILDERS = new Map([
  ['ul', listOf],
  ['ol', listOf],
  ['dl', definitionsOf],
  ['table', tableOf],
]);

function codeBlockOf(
  { attributes: { language }, children, at }: MarkdownNode,
  setting: MarkdownSetting,
): Block {
  const lines = children.filter((child) => child.kind === 'text');
  if (language === 'math') {
    const tex = lines
      .map(({ text }) => text)
      .join('')
      .trim();
    return {
      kind: 'paragraph',
      content: [checkedFormula({ tex, displayed: true, at }, setting.diagnostics)],
    };
  }
  const content = trimBlankLines(lines);
  return {
    kind: 'code-block',
    ...(language && { language: SML_NAMES.includes(language) ? 'sml' : language }),
    content,
    at,
  };
}

const SML_NAMES = ['standard-ml', 'standardml', 'smlnj'];

/** GitHub's `> [!NOTE]` and its kin are asides. */
function quotationOf(body: Block[]): Block {
  const [first, ...rest] = body;
  const [opening, ...others] = first?.kind === 'paragraph' ? first.content : [];
  const [marker, name] = (opening?.kind === 'text' && /^\[!(\w+)\] ?/.exec(opening.text)) || [];
  const role = name?.toLowerCase() ?? '';
  if (opening?.kind !== 'text' || !marker || !Object.hasOwn(ASIDE_LABELS, role))
    return { kind: 'quotation', body };
  const text = opening.text.slice(marker.length);
  const content: Inline[] = text ? [{ ...opening, text }, ...others] : others;
  const opener: Block[] = content.length > 0 ? [{ kind: 'paragraph', content }] : [];
  return { kind: 'aside', role: role as Aside['role'], systems: [], body: [...opener, ...rest] };
}

function listOf({ tag, attributes }: MarkdownNode, parts: MarkdownNode[], setting: MarkdownSetting): Block {
  const read = parts.map(({ children }) => blocksOf(children, setting));
  // In a comment, `[x]` is an argument or a list.
  const items = setting.surroundings ? read.map(withCheckBox) : read;
  if (tag === 'ul') return { kind: 'list', ordered: false, items };
  const written = parts.map((item) => wholeNumber(item.attributes.value));
  const start = written[0] ?? wholeNumber(attributes.start) ?? 1;
  // `1. 1. 1.` asks for counting. Numbers that all differ are the author's own.
  const areOwn = new Set(written).size === written.length;
  const numbers = written.map((number, index) => (areOwn ? number : undefined) ?? start + index);
  const countsFromOne = numbers.every((number, index) => number === index + 1);
  return { kind: 'list', ordered: true, ...(!countsFromOne && { numbers }), items };
}

/** The `[ ]` or `[x]` of a task. */
function withCheckBox(item: Block[]): Block[] {
  const [first, ...rest] = item;
  const [opening, ...others] = first?.kind === 'paragraph' ? first.content : [];
  if (opening?.kind !== 'text' || !/^\[[ xX]\] /.test(opening.text)) return item;
  const text = (opening.text[1] === ' ' ? '☐' : '☑') + opening.text.slice('[ ]'.length);
  return [{ kind: 'paragraph', content: [{ ...opening, text }, ...others] }, ...rest];
}

function definitionsOf(_: MarkdownNode, parts: MarkdownNode[], setting: MarkdownSetting): Block {
  const entries: (DefinitionEntry & { body: Block[] })[] = [];
  for (const { tag, children } of parts) {
    if (tag === 'dt' || entries.length === 0)
      entries.push({ term: tag === 'dt' ? lineOf(children, setting) : [], body: [] });
    if (tag === 'dd') for (const block of blocksOf(children, setting)) entries.at(-1)?.body.push(block);
  }
  return { kind: 'definitions', entries };
}

/** More columns than a real cell spans. */
const WIDEST = 64;

function tableOf({ at }: MarkdownNode, parts: MarkdownNode[], setting: MarkdownSetting): Block {
  const rows = parts.map((row) => row.children.filter(isPart).map((cell) => cellOf(cell, setting)));
  const widthOf = (cells: Cell[]): number => cells.reduce((sum, { span }) => sum + span, 0);
  const width = rows.reduce((widest, cells) => Math.max(widest, widthOf(cells)), 1);
  for (const cells of rows) {
    const span = width - widthOf(cells);
    if (span > 0) cells.push({ header: false, span, content: [] });
  }
  // A Markdown table must have a header, so authors who want none leave it empty.
  const shown = rows.filter(
    (cells, index) => index > 0 || rows.length === 1 || cells.some(({ content }) => content.length > 0),
  );
  return {
    kind: 'table',
    long: false,
    small: false,
    columns: Array.from({ length: width }, () => ({ at })),
    rows: shown,
  };
}

function cellOf({ tag, attributes, children, at }: MarkdownNode, setting: MarkdownSetting): Cell {
  const align = /left|center|right/.exec(attributes.align ?? attributes.style ?? '')?.[0] as
    | Alignment
    | undefined;
  const span = Math.min(wholeNumber(attributes.colspan) || 1, WIDEST);
  return {
    header: tag === 'th',
    ...(align && { align }),
    span,
    content: cellContent(blocksOf(children, setting), at),
  };
}
