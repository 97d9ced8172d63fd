import { remembered } from '../../base/once.ts';
import { collapseSpace } from '../../base/text.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Footnote, Inline } from '../../document/text.ts';
import { curlQuotes, trimInlines } from '../typography.ts';
import { PHRASES, STYLES } from './html-tags.ts';
import { imageOf, linkOf } from './links.ts';
import { codeSpan } from './mentions.ts';
import type { MarkdownSetting } from './setting.ts';
import type { MarkdownChild, MarkdownNode } from './tree.ts';

/** The text of a paragraph, heading or cell. */
export function lineOf(children: readonly MarkdownChild[], setting: MarkdownSetting): Inline[] {
  const inlines = trimInlines(inlinesOf(children, setting, false));
  const first = inlines.findIndex(({ kind }) => kind !== 'line-break');
  const last = inlines.findLastIndex(({ kind }) => kind !== 'line-break');
  return marked(trimInlines(inlines.slice(first, last + 1)), setting);
}

function inlinesOf(children: readonly MarkdownChild[], setting: MarkdownSetting, inLink: boolean): Inline[] {
  const inlines: Inline[] = [];
  for (const child of children) {
    for (const inline of child.kind === 'node' ? phraseOf(child, setting, inLink) : [child]) {
      const last = inlines.at(-1);
      if (inline.kind !== 'text' || last?.kind !== 'text') inlines.push(inline);
      else inlines[inlines.length - 1] = { ...last, text: last.text + inline.text };
    }
  }
  return curlQuotes(
    inlines.map((item) => (item.kind === 'text' ? { ...item, text: collapseSpace(item.text) } : item)),
  );
}

/** Lets the caller mark up the plain text. */
export function marked(inlines: readonly Inline[], { mark }: Pick<MarkdownSetting, 'mark'>): Inline[] {
  return inlines.flatMap((inline) => {
    if (inline.kind === 'style') return { ...inline, content: marked(inline.content, { mark }) };
    return inline.kind === 'text' && mark ? mark(inline.text, inline.at) : inline;
  });
}

function phraseOf(node: MarkdownNode, setting: MarkdownSetting, inLink: boolean): readonly Inline[] {
  const { tag, children, at, unclosed } = node;
  if (tag === 'br') return [{ kind: 'line-break' }];
  if (tag === 'img') return imageOf(node, setting, inLink);
  if (tag === 'source') return [];
  if (tag === 'footnote-mark') return [footnoteOf(node, setting)];
  if (tag === 'a') return anchorOf(node, setting, inLink);
  if (['code', 'tt', 'pre'].includes(tag) && unclosed === undefined) return codeOf(node, setting, inLink);
  const content = inlinesOf(children, setting, inLink);
  // A block, where only a line can stand.
  if (!PHRASES.has(tag)) return [...content, { kind: 'text', text: ' ', at }];
  if (unclosed !== undefined) return [{ kind: 'text', text: unclosed, at }, ...content];
  const style = STYLES.get(tag);
  return style ? [{ kind: 'style', style, content }] : content;
}

/** By their texts, since several marks may share one. */
const footnotes = new WeakMap<MarkdownNode, Footnote>();

function footnoteOf({ attributes, children: [text], at }: MarkdownNode, setting: MarkdownSetting): Inline {
  if (text?.kind !== 'node') return { kind: 'text', text: `[^${attributes.label}]`, at };
  return remembered(
    footnotes,
    text,
    (): Footnote => ({ kind: 'footnote', content: lineOf(text.children, setting), at }),
  );
}

function codeOf(
  { children, at }: MarkdownNode,
  setting: MarkdownSetting,
  inLink: boolean,
): readonly Inline[] {
  const text = children
    .map((child) => plainText(child.kind === 'node' ? phraseOf(child, setting, true) : [child]))
    .join('');
  const mention = { form: 'code', text: collapseSpace(text).trim(), at } as const;
  return (inLink ? undefined : setting.refer(mention)) ?? [codeSpan(text, at)];
}

function anchorOf(node: MarkdownNode, setting: MarkdownSetting, inLink: boolean): Inline[] {
  const { attributes, children, at, unclosed } = node;
  const { href, name, id = name } = attributes;
  const content = inlinesOf(children, setting, inLink || href !== undefined);
  if (!id && unclosed !== undefined) return [{ kind: 'text', text: unclosed, at }, ...content];
  const bookmarks: Inline[] = id && setting.surroundings ? [{ kind: 'bookmark', id, at }] : [];
  return [...bookmarks, ...(href === undefined || inLink ? content : linkOf(href, content, at, setting))];
}
