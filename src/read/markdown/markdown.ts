import type { Location } from '../../base/source-file.ts';
import { collapseSpace } from '../../base/text.ts';
import type { Block, Inline } from '../../document/text.ts';
import { trimInlines } from '../typography.ts';
import { blocksOf } from './blocks.ts';
import { lineOf, marked } from './inlines.ts';
import type { MarkdownSetting } from './setting.ts';
import { type MarkdownChild, parseTree } from './tree.ts';

const INLINE_MARKUP = /[`*_[<&\\|~{]|:\/\/| {2}\n/;
const BLOCK_MARKUP = /^\s|\n[ \t]*[^A-Za-z("' \t]|^[^A-Za-z("']/;

/** CommonMark, with GitHub's tables and strikethrough. A heading becomes a subheading. */
export function readMarkdown(text: string, setting: MarkdownSetting): Block[] {
  const words = text.trimEnd();
  if (words === '') return [];
  if (INLINE_MARKUP.test(words) || BLOCK_MARKUP.test(words)) return blocksOf(treeOf(text, setting), setting);
  // Most comments are one plain paragraph, which needs no parser.
  return [{ kind: 'paragraph', content: plainLine(words, setting) }];
}

/** Text that can hold no blocks, such as a heading. */
export function readMarkdownInlines(text: string, setting: MarkdownSetting): Inline[] {
  return INLINE_MARKUP.test(text)
    ? lineOf(treeOf(text, setting, 'inlines'), setting)
    : plainLine(text, setting);
}

function plainLine(text: string, setting: MarkdownSetting): Inline[] {
  return marked(trimInlines([{ kind: 'text', text: collapseSpace(text), at: setting.at(0) }]), setting);
}

export function treeOf(
  text: string,
  setting: MarkdownSetting,
  as: 'blocks' | 'inlines' = 'blocks',
): MarkdownChild[] {
  const readLabel = (label: string, at: Location): Inline[] =>
    readMarkdownInlines(label, {
      diagnostics: setting.diagnostics,
      literal: setting.literal,
      at: () => at,
      refer: () => undefined,
    });
  return parseTree(text, setting, readLabel, as);
}
