import type { MarkdownIt, Token } from 'markdown-it';
import { checkNesting, LIMITS } from '../../base/limits.ts';
import { type Location, SourceFile } from '../../base/source-file.ts';
import type { Inline } from '../../document/text.ts';
import { placeFootnotes } from './footnotes.ts';
import {
  attributesOf,
  CONTAINERS,
  EMPTY,
  hasScript,
  isKnownTag,
  PARTS,
  PHRASES,
  WRAPPERS,
} from './html-tags.ts';
import type { InlineEnv } from './mentions.ts';
import { parserFor } from './parser.ts';
import type { MarkdownSetting } from './setting.ts';

/** Markdown and the HTML in it make one tree, with HTML's names. A `p` is empty: it only parts paragraphs. */
export interface MarkdownNode {
  readonly kind: 'node';
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: MarkdownChild[];
  readonly at: Location;
  /** The start tag of raw HTML, until its end tag is found. */
  unclosed?: string;
}

export type MarkdownChild = MarkdownNode | Inline;

type LabelReader = InlineEnv['readLabel'];

export function parseTree(
  text: string,
  setting: MarkdownSetting,
  readLabel: LabelReader,
  as: 'blocks' | 'inlines',
): MarkdownChild[] {
  const builder = new MarkdownTreeBuilder(text, setting, readLabel);
  if (as === 'blocks') builder.addBlocks();
  else builder.addInlines(text, setting.at);
  return builder.root.children;
}

class MarkdownTreeBuilder {
  readonly root: MarkdownNode;
  private readonly open: MarkdownNode[] = [];
  private readonly parser: MarkdownIt;
  private readonly env: InlineEnv;
  private readonly lines: SourceFile;
  /** All that is before this offset has been placed. */
  private cursor = 0;

  constructor(
    private readonly text: string,
    private readonly setting: MarkdownSetting,
    readLabel: LabelReader,
  ) {
    this.parser = parserFor(setting);
    this.env = { setting, footnotes: new Set(), at: setting.at, readLabel };
    this.lines = new SourceFile('', text);
    this.root = { kind: 'node', tag: '', attributes: {}, children: [], at: setting.at(0) };
  }

  addBlocks(): void {
    const tokens: Token[] = [];
    this.parser.block.parse(this.text, this.parser, this.env, tokens);
    keepSurplusCells(tokens, this.lines);
    for (const token of tokens) {
      const line = token.map && token.map[0] + (token.type === 'fence' ? 2 : 1);
      if (line) this.cursor = Math.max(this.cursor, this.lines.offsetOfLine(line));
      if (token.type === 'inline') this.addInlines(token.content, this.locator(token.content));
      else if (token.nesting === 0 && token.tag !== 'hr' && token.tag !== '')
        this.addCodeBlock(token, this.locator(token.content.trimEnd()));
      else if (token.tag !== '') this.addToken(token, this.setting.at(this.cursor));
    }
    if (this.env.footnotes.size > 0) placeFootnotes(this.root);
  }

  addInlines(content: string, at: (offset: number) => Location): void {
    const tokens: Token[] = [];
    this.env.at = at;
    this.parser.inline.parse(content, this.parser, this.env, tokens);
    let start = 0;
    for (const token of tokens) {
      // Joined text keeps the offset of its last piece, so its own end is the better guide.
      const offset = (token.map?.[0] ?? start) + (token.type === 'code_inline' ? token.markup.length : 0);
      const isText = token.type === 'text';
      this.addInline(token, at(isText && !content.startsWith(token.content, offset) ? start : offset));
      start = offset + (token.type === 'code_inline' ? token.content.length : 0) + token.markup.length;
    }
    while (PHRASES.has(this.top.tag)) this.open.pop();
  }

  private get top(): MarkdownNode {
    return this.open.at(-1) ?? this.root;
  }

  /** markdown-it has cut the indentation and markers from each line, so each is found again in the text. */
  private locator(content: string): (offset: number) => Location {
    const shifts: number[] = [];
    let start = 0;
    for (const line of content.split('\n')) {
      if (start > 0) this.cursor = this.lines.offsetOfLine(this.lines.position(this.cursor).line + 1);
      const words = line.trimStart();
      const found = this.text.slice(this.cursor, this.cursor + words.length + LIMITS.nesting).indexOf(words);
      this.cursor += Math.max(found, 0);
      shifts.push(this.cursor - (start + line.length - words.length));
      if (found >= 0) this.cursor += words.length;
      start += line.length + 1;
    }
    const pieces = new SourceFile('', content);
    return (offset) => this.setting.at(Math.max(offset + (shifts[pieces.position(offset).line - 1] ?? 0), 0));
  }

  private addCodeBlock({ type, content, info }: Token, at: (offset: number) => Location): void {
    const language = /[^\s,{}.]+/.exec(info)?.[0].toLowerCase();
    const code =
      type === 'html_pre' ? this.decode(content.replace(/<\/?(?:pre|code)\b[^<>]*>/gi, '')) : content;
    const block = this.add('pre', { language }, at(0));
    // A node for each line, since the lines of a comment do not follow each other in its file.
    let offset = 0;
    for (const line of code.split(/(?<=\n)/)) {
      block.children.push({ kind: 'text', text: line, at: at(offset) });
      offset += line.length;
    }
  }

  private addInline(token: Token, at: Location): void {
    const { type, content } = token;
    if (type === 'inlines') this.top.children.push(...(token.meta as { inlines: Inline[] }).inlines);
    else if (type === 'text' || type === 'text_special') this.addText(content, at);
    else if (type === 'softbreak') this.addText(' ', at);
    else if (type === 'html_pre') this.addCodeBlock(token, () => at);
    else if (type === 'html_inline') this.addHtml(content, at);
    else if (type === 'code_inline')
      this.add('code', {}, at).children.push({ kind: 'text', text: content, at });
    else if (type === 'image')
      this.add('img', { src: String(token.attrGet('src')), alt: altText(token) }, at);
    else this.addToken(token, at);
  }

  private addToken(token: Token, at: Location): void {
    if (WRAPPERS.has(token.tag)) {
      this.add('p', {}, at);
    } else if (token.nesting < 0) {
      this.open.length = this.open.findLastIndex(({ unclosed }) => unclosed === undefined);
    } else {
      const attributes = Object.fromEntries(
        (token.attrs ?? []).map(([name, value]) => [name, String(value)]),
      );
      if (token.tag === 'li' && token.info) attributes.value = token.info;
      const node = this.add(token.tag, attributes, at);
      if (token.nesting > 0) this.enter(node);
    }
  }

  private addHtml(source: string, at: Location): void {
    const [, slash, name = ''] = /^<(\/?)([\w-]+)/.exec(source) ?? [];
    const tag = name.toLowerCase();
    if (source.startsWith('<!--')) return;
    if (!isKnownTag(tag) || hasScript(source)) this.addText(source, at);
    else if (WRAPPERS.has(tag)) this.add('p', {}, at);
    else if (!slash) this.startHtml(tag, source, at);
    else if (!this.endHtml(tag)) this.addText(source, at);
  }

  private startHtml(tag: string, source: string, at: Location): void {
    const parents = PARTS.get(tag);
    const parent = parents ? this.openHtml(parents) : -1;
    if (parent >= 0) this.open.length = parent + 1;
    else if (tag === 'li') this.startHtml('ul', '', at);
    else if (parents) {
      this.addText(source, at);
      return;
    }
    const attributes = attributesOf(source).map(([name, value]) => [name, this.decode(value)]);
    const node = this.add(tag, Object.fromEntries(attributes), at);
    if (EMPTY.has(tag) || (source.endsWith('/>') && attributes.length > 0 && !CONTAINERS.has(tag))) return;
    node.unclosed = source;
    this.enter(node);
  }

  private endHtml(tag: string): boolean {
    const index = this.openHtml([tag]);
    const node = this.open[index];
    if (!node) return false;
    node.unclosed = undefined;
    this.open.length = index;
    return true;
  }

  /** The innermost open raw element with one of these tags. HTML cannot close what Markdown opened. */
  private openHtml(tags: readonly string[]): number {
    const index = this.open.findLastIndex(
      ({ tag, unclosed }) => unclosed === undefined || tags.includes(tag),
    );
    return this.open[index]?.unclosed === undefined ? -1 : index;
  }

  private add(tag: string, attributes: MarkdownNode['attributes'], at: Location): MarkdownNode {
    const node: MarkdownNode = { kind: 'node', tag, attributes, children: [], at };
    this.top.children.push(node);
    return node;
  }

  private addText(text: string, at: Location): void {
    if (text) this.top.children.push({ kind: 'text', text, at });
  }

  private enter(node: MarkdownNode): void {
    checkNesting(this.open.push(node), node.at, 'lists, quotations and styles');
  }

  /** Reads entities. A backslash means nothing in HTML. */
  private decode(html: string): string {
    return this.parser.utils.unescapeAll(html.replaceAll('\\', '\\\\'));
  }
}

/** GitHub drops the cells past a table's last column. They are mostly from a `|` in code, so they join the last. */
function keepSurplusCells(tokens: readonly Token[], lines: SourceFile): void {
  for (const [index, { type, map }] of tokens.entries()) {
    if (type !== 'tr_open' || !map) continue;
    // Each cell is three tokens, with its text in the middle.
    let columns = 0;
    while (tokens[index + 1 + 3 * columns]?.type === 'td_open') columns++;
    const cells = lines
      .lineText(map[0] + 1)
      .trimEnd()
      .replace(/^[\s>]*\|?|(?<!\\)\|$/g, '')
      .split(/(?<!\\)\|/);
    const last = tokens[index + 3 * columns - 1];
    if (last && columns > 0 && cells.length > columns)
      last.content = cells
        .slice(columns - 1)
        .join('|')
        .replaceAll('\\|', '|')
        .trim();
  }
}

function altText({ children, content, type }: Token): string {
  if (type === 'softbreak') return ' ';
  if (type === 'image')
    return children?.some((child) => child.type === 'inlines')
      ? content
      : (children ?? []).map(altText).join('');
  return content;
}
