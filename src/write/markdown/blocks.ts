import { paragraphs } from '../../base/text.ts';
import { isSml } from '../../document/code-language.ts';
import { ASIDE_LABELS, FLOAT_LABELS, itemLabel } from '../../document/labels.ts';
import { grammarText, plainText, productionText } from '../../document/plain-text.ts';
import type { Aside, Block, Float, List } from '../../document/text.ts';
import { floatId } from '../page/urls.ts';
import { codeFence, escapeWords } from './escape.ts';
import { anchorsIn, renderImage, renderInlines, styled } from './inline.ts';
import type { MarkdownPage } from './markdown-page.ts';
import { mathTex } from './math.ts';
import { renderTable } from './table.ts';

/** The roles that GitHub draws itself. */
const ALERTS: readonly Aside['role'][] = ['note', 'tip', 'important', 'warning', 'caution'];

export function renderBlocks(blocks: readonly Block[], page: MarkdownPage): string {
  const isList = (block: Block | undefined): boolean =>
    block?.kind === 'list' || block?.kind === 'definitions';
  return paragraphs(
    // Without the comment, two lists would be read as one.
    blocks.flatMap((block, index) => [
      isList(block) && isList(blocks[index - 1]) ? '<!-- -->' : '',
      renderBlock(block, page),
    ]),
  );
}

function renderBlock(block: Block, page: MarkdownPage): string {
  switch (block.kind) {
    case 'paragraph': {
      const [first] = block.content;
      const isDisplay = first?.kind === 'formula' && first.displayed && block.content.length === 1;
      return isDisplay ? codeFence(first.tex, 'math') : renderInlines(block.content, page);
    }
    case 'subheading':
      return styled('bold', renderInlines(block.content, page));
    case 'list':
      return renderList(block, page);
    case 'definitions':
      return paragraphs(
        block.entries.map(({ term, body }) =>
          hang('- ', paragraphs([styled('bold', renderInlines(term, page)), renderBlocks(body, page)])),
        ),
      );
    case 'quotation':
      return quoted(renderBlocks(block.body, page));
    case 'rule':
      // Dashes after the dash of a list item would be one rule.
      return '***';
    case 'display-math':
      return codeFence(mathTex(block.content), 'math');
    case 'equations': {
      const rows = block.equations.map(
        ({ left, relation, right }) => `${mathTex(left)} &${mathTex(relation)} ${mathTex(right)}`,
      );
      return codeFence(`\\begin{aligned}\n${rows.join(' \\\\\n')}\n\\end{aligned}`, 'math');
    }
    case 'grammar':
      return codeFence(block.productions.map(productionText).join('\n'));
    case 'display-regexp':
      return codeFence(grammarText(block.items));
    case 'code-block': {
      const language = isSml(block.language, block.content) ? 'sml' : block.language;
      return paragraphs([anchorsIn(block.content, page), codeFence(plainText(block.content), language)]);
    }
    case 'aside':
      return renderAside(block, page);
    case 'table':
      return renderTable(block, page);
    case 'figure':
      return renderImage(block, '', page);
    case 'float':
      return renderFloat(block, page);
  }
}

/** Markdown counts on from the first number, so letters and numbers that skip are written as text. */
function renderList(list: List, page: MarkdownPage): string {
  const { ordered, numbers = [], numerals, items } = list;
  const [start = 1] = numbers;
  const counts = !numerals && start >= 0 && numbers.every((number, index) => number === start + index);
  const bodies = items.map((item, index) => {
    const body = renderBlocks(item, page);
    if (counts) return hang(ordered ? `${start + index}. ` : '- ', body);
    return hang('- ', `${itemLabel(list, index)}\\.${item[0]?.kind === 'paragraph' ? ' ' : '\n\n'}${body}`);
  });
  return bodies.join(bodies.some((body) => body.includes('\n')) ? '\n\n' : '\n');
}

function renderAside({ role, systems, body }: Aside, page: MarkdownPage): string {
  const markdown = renderBlocks(body, page);
  if (ALERTS.includes(role))
    return quoted(`[!${role.toUpperCase()}]\n${body[0]?.kind === 'paragraph' ? '' : '\n'}${markdown}`);
  const label = ASIDE_LABELS[role] + (systems.length > 0 ? ` (${systems.join(', ')})` : '');
  return quoted(paragraphs([styled('bold', escapeWords(label)), markdown]));
}

function renderFloat(float: Float, page: MarkdownPage): string {
  const { floatKind, label, caption, captionSide, body } = float;
  const name = `**${FLOAT_LABELS[floatKind]} ${page.links.floatNumbers().get(float)}**`;
  const words = caption.length > 0 ? `${name}. ${renderInlines(caption, page)}` : name;
  const anchor = label === undefined ? '' : page.anchor(floatId(label));
  const content = renderBlocks(body, page);
  return paragraphs(captionSide === 'top' ? [anchor + words, content] : [anchor, content, words]);
}

export function hang(marker: string, markdown: string): string {
  return marker + markdown.replace(/\n(?!\n)/g, `\n${' '.repeat(marker.length)}`);
}

export function quoted(markdown: string): string {
  return markdown
    .split('\n')
    .map((line) => (line ? `> ${line}` : '>'))
    .join('\n');
}
