import { collapseSpace } from '../../base/text.ts';
import type { Comment, Prototype } from '../../document/modules.ts';
import { isPlaceholder } from '../../document/placeholder.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, Inline, Reference } from '../../document/text.ts';
import { type Visitor, walkBlocks } from '../../document/walk.ts';
import type { Resolver } from '../../modules/resolver.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';

/** What a page shows for a reference that has no text of its own. */
export type Titles = (reference: Reference) => string | undefined;

/** The words of some blocks, a paragraph to a line. The keys of their index entries come last. */
export function proseOf(blocks: readonly Block[], titles: Titles): string {
  const lines: string[] = [];
  const keys: string[] = [];
  const visitor: Visitor = {
    block(block) {
      for (const line of linesOf(block, titles)) if (line !== '' && !isPlaceholder(line)) lines.push(line);
    },
    inline(inline) {
      if (inline.kind === 'index-entry') keys.push(inline.levels.map(({ key }) => key).join(', '));
    },
  };
  const [first, ...rest] = blocks;
  // The first line is the summary, which the name of an argument or field would not be.
  const opensWithList = first?.kind === 'definitions';
  walkBlocks(opensWithList ? rest : blocks, visitor);
  if (opensWithList) {
    if (lines.length === 0) lines.push('');
    walkBlocks([first], visitor);
  }
  return [...lines, ...keys].join('\n');
}

export function titlesFrom(resolver: Resolver): Titles {
  return (reference) => {
    const { target } = resolver.resolve(reference, undefined);
    if (target?.kind === 'float') return target.number?.toString();
    return target && 'title' in target ? target.title : undefined;
  };
}

/** Not the text of the blocks within it. */
function linesOf(block: Block, titles: Titles): string[] {
  const lineOf = (inlines: readonly Inline[]): string => textOf(withTitles(inlines, titles));
  switch (block.kind) {
    case 'paragraph':
    case 'subheading':
    case 'code-block':
      return [lineOf(block.content)];
    case 'definitions':
      return block.entries.map(({ term }) => lineOf(term));
    case 'float':
      return [lineOf(block.caption)];
    case 'table':
      return block.rows.map((cells) => cells.map(({ content }) => lineOf(content)).join(' · '));
    case 'display-math':
      return [lineOf([{ kind: 'math', content: block.content }])];
    case 'equations':
      return block.equations.map(({ left, relation, right }) =>
        lineOf([{ kind: 'math', content: [...left, ...relation, ...right] }]),
      );
    case 'display-regexp':
      return [lineOf([{ kind: 'regexp', items: block.items }])];
    case 'grammar':
      return block.productions.map(({ left, alternatives }) =>
        lineOf([{ kind: 'regexp', items: [...left, ...alternatives.flat()] }]),
      );
    case 'list':
    case 'quotation':
    case 'rule':
    case 'aside':
    case 'figure':
      return [];
  }
}

function withTitles(inlines: readonly Inline[], titles: Titles): Inline[] {
  return inlines.map((inline) => {
    if (inline.kind === 'style') return { ...inline, content: withTitles(inline.content, titles) };
    const isBare = inline.kind === 'page-reference' && inline.content.length === 0;
    if (!isBare && inline.kind !== 'section-reference' && inline.kind !== 'float-reference') return inline;
    const text = titles(inline);
    return text ? { kind: 'text', text, at: inline.at } : inline;
  });
}

export function textOf(inlines: readonly Inline[]): string {
  return collapseSpace(plainText(inlines)).trim();
}

/** The part of a SPEC's comment that speaks of some of its names. */
export interface CommentShare {
  readonly blocks: Block[];
  /** The first prototype of each name that begins here. */
  readonly calls: Map<string, string>;
  /** The other prototypes that it begins with. */
  readonly otherCalls: string[];
}

/** Cuts a comment where a prototype brings in another of `names`. */
export function sharesOf(comment: Comment, names: readonly string[]): CommentShare[] {
  const unseen = new Set(names);
  const shares: CommentShare[] = [];
  for (const { prototypes, body } of comment) {
    const texts = prototypes.map(callOf);
    const calls = takeCalls(texts, unseen);
    const last = shares.at(-1);
    if (last && calls.size === 0) {
      for (const prototype of prototypes)
        last.blocks.push({
          kind: 'paragraph',
          content: [{ kind: 'text', text: callOf(prototype), at: prototype.at }],
        });
      for (const block of body) last.blocks.push(block);
    } else {
      const taken = new Set(calls.values());
      shares.push({ blocks: [...body], calls, otherCalls: texts.filter((call) => !taken.has(call)) });
    }
  }
  const [opening, next] = shares;
  if (!opening || !next || opening.calls.size > 0 || unseen.size > 0) return shares;
  // Each name has a prototype further on, so none would be found by the words before them.
  return [{ ...next, blocks: [...next.blocks, ...opening.blocks] }, ...shares.slice(2)];
}

function takeCalls(texts: readonly string[], unseen: Set<string>): Map<string, string> {
  const calls = new Map<string, string>();
  for (const call of texts) {
    if (unseen.size === 0) break;
    const name = lexemesOf(call, 'document').find(({ text }) => unseen.has(text))?.text;
    if (name !== undefined && unseen.delete(name)) calls.set(name, call);
  }
  return calls;
}

function callOf({ call, result }: Prototype): string {
  return result ? `${textOf(call)} evaluates to ${textOf(result)}` : textOf(call);
}
