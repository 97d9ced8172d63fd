import type { Location } from '../../base/source-file.ts';
import { collapseSpace } from '../../base/text.ts';
import type { Block, Inline } from '../../document/text.ts';
import { blocksOf } from './blocks.ts';
import { lineOf } from './inlines.ts';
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
  return [{ kind: 'paragraph', content: [{ kind: 'text', text: collapseSpace(words), at: setting.at(0) }] }];
}

/** Text that can hold no blocks, such as a heading. */
export function readMarkdownInlines(text: string, setting: MarkdownSetting): Inline[] {
  return lineOf(treeOf(text, setting, 'inlines'), setting);
}

export function treeOf(
  text: string,
  setting: MarkdownSetting,
  as: 'blocks' | 'inlines' = 'blocks',
): MarkdownChild[] {
  const readLabel = (label: string, at: Location): Inline[] =>
    readMarkdownInlines(label, { diagnostics: setting.diagnostics, at: () => at, refer: () => undefined });
  return parseTree(text, setting, readLabel, as);
}
