import { collapseSpace } from '../../base/text.ts';
import type { Comment, CommentPart, Prototype } from '../../document/modules.ts';
import { isPlaceholder } from '../../document/placeholder.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, Inline } from '../../document/text.ts';
import { walkBlocks } from '../../document/walk.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';

/** The words of some blocks, a paragraph to a line. The keys of their index entries come last. */
export function proseOf(blocks: readonly Block[]): string {
  const lines: string[] = [];
  const keys: string[] = [];
  walkBlocks(blocks, {
    block(block) {
      for (const line of linesOf(block)) if (line !== '' && !isPlaceholder(line)) lines.push(line);
    },
    inline(inline) {
      if (inline.kind === 'index-entry') keys.push(inline.levels.map(({ key }) => key).join(', '));
    },
  });
  return [...lines, ...keys].join('\n');
}

/** Not the text of the blocks within it. */
function linesOf(block: Block): string[] {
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

function lineOf(inlines: readonly Inline[]): string {
  return collapseSpace(plainText(inlines)).trim();
}

/** The part of a SPEC's comment that speaks of some of its names. */
export interface Description {
  readonly blocks: Block[];
  /** The first prototype of each name that begins here. */
  readonly calls: Map<string, string>;
}

/** Cuts a comment where a prototype brings in another of `names`. */
export function descriptionsOf(comment: Comment, names: readonly string[]): Description[] {
  const unseen = new Set(names);
  const descriptions: Description[] = [];
  for (const part of comment) {
    const calls = takeCalls(part, unseen);
    const last = descriptions.at(-1);
    if (last && calls.size === 0) for (const block of part.body) last.blocks.push(block);
    else descriptions.push({ blocks: [...part.body], calls });
  }
  return descriptions;
}

function takeCalls({ prototypes }: CommentPart, unseen: Set<string>): Map<string, string> {
  const calls = new Map<string, string>();
  for (const prototype of prototypes) {
    if (unseen.size === 0) break;
    const call = callOf(prototype);
    const name = lexemesOf(call, 'document').find(({ text }) => unseen.has(text))?.text;
    if (name !== undefined && unseen.delete(name)) calls.set(name, call);
  }
  return calls;
}

function callOf({ call, result }: Prototype): string {
  return result ? `${lineOf(call)} = ${lineOf(result)}` : lineOf(call);
}
