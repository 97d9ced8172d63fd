import type { AbstractBlock, Block as BlockNode, ListItem, Section as SectionNode } from '@asciidoctor/core';
import { checkNesting } from '../../base/limits.ts';
import type { Location } from '../../base/source-file.ts';
import type {
  Aside,
  Block,
  Bookmark,
  DefinitionEntry,
  FloatKind,
  Inline,
  List,
} from '../../document/text.ts';
import { someInline } from '../../document/walk.ts';
import { inLines } from '../cell-lines.ts';
import type { PageReading } from './context.ts';
import { bareText, buildFormula, buildImage, buildInlines, buildListing, withImageLink } from './inline.ts';
import { buildLink } from './links.ts';
import { buildTable } from './table.ts';

const NUMERALS = new Map<unknown, List['numerals']>([
  ['loweralpha', 'a'],
  ['upperalpha', 'A'],
  ['lowerroman', 'i'],
  ['upperroman', 'I'],
]);

/** A page or a section as its author wrote it, before we ask what it means. */
export interface WrittenSection {
  readonly heading: readonly Inline[];
  readonly bookmark?: Bookmark;
  readonly numbered: boolean;
  readonly blocks: readonly Block[];
  readonly subsections: readonly WrittenSection[];
  readonly at: Location;
}

const ADMONITIONS: readonly Aside['role'][] = ['note', 'tip', 'important', 'warning', 'caution'];
const FLOATS: Partial<Record<Block['kind'], FloatKind>> = {
  table: 'table',
  'code-block': 'code',
  figure: 'figure',
};

const VIDEO_HOSTS = new Map([
  ['youtube', 'https://www.youtube.com/watch?v='],
  ['vimeo', 'https://vimeo.com/'],
]);

/** Builds the model's blocks from Asciidoctor's, in the order of the source. */
export class BlockBuilder {
  private depth = 0;

  constructor(private readonly page: PageReading) {}

  async section(node: AbstractBlock, title: string | null): Promise<WrittenSection> {
    const at = this.enter(node);
    const heading = buildInlines(title, this.page);
    const blocks = await this.blocks(node.blocks.filter(({ context }) => context !== 'section'));
    const subsections: WrittenSection[] = [];
    for (const section of node.sections()) subsections.push(await this.section(section, section.title));
    const bookmark: Bookmark | undefined = node.id ? { kind: 'bookmark', id: node.id, at } : undefined;
    return { heading, bookmark, numbered: Boolean((node as SectionNode).numbered), blocks, subsections, at };
  }

  async blocks(nodes: readonly AbstractBlock[]): Promise<Block[]> {
    checkNesting(++this.depth, this.page.places.here, 'blocks');
    const blocks: Block[] = [];
    for (const node of nodes) {
      const at = this.enter(node);
      const title = buildInlines(captionOf(node), this.page);
      this.page.places.here = at;
      const built = withTitle(await this.block(node, at), title, at, node.context === 'image');
      for (const block of node.id ? withBookmark(built, { kind: 'bookmark', id: node.id, at }) : built)
        blocks.push(block);
    }
    this.depth--;
    return blocks;
  }

  private enter(node: AbstractBlock): Location {
    // Attributes can be set between blocks.
    node.document.playbackAttributes(node.attributes);
    return this.page.places.moveTo(node.sourceLocation);
  }

  private async block(node: AbstractBlock, at: Location): Promise<Block[]> {
    const { page } = this;
    switch (node.context) {
      case 'section':
        return [{ kind: 'subheading', content: buildInlines(node.title, page) }, ...(await this.body(node))];
      case 'floating_title':
        return [{ kind: 'subheading', content: buildInlines(node.title, page) }];
      case 'ulist':
      case 'olist':
      case 'colist':
        return [await this.list(node)];
      case 'dlist':
        return [{ kind: 'definitions', entries: await this.definitions(node) }];
      case 'listing':
      case 'literal':
        return [await this.listing(node as BlockNode, at)];
      case 'pass':
        return [
          { kind: 'code-block', language: 'text', content: [{ kind: 'text', text: sourceOf(node), at }], at },
        ];
      case 'stem':
        return paragraph([
          buildFormula(node.style, withoutDelimiters(sourceOf(node).trim()), true, at, page),
        ]);
      case 'table':
        return [await buildTable(node, page, (nodes) => this.blocks(nodes))];
      case 'image': {
        const shown = buildImage(node, bareText(node.getAttribute('target')), page);
        // A figure is only a file.
        const isBare =
          node.hasAttribute('default-alt') && !node.hasAttribute('link') && !node.hasAttribute('width');
        return node.hasTitle() && isBare && shown[0]?.kind === 'image'
          ? [{ kind: 'figure', file: shown[0].file }]
          : paragraph(withImageLink(node, shown, page));
      }
      case 'audio':
      case 'video':
        return paragraph(buildLink(mediaUrl(node), [], at, page));
      case 'admonition':
      case 'example': {
        const role = ADMONITIONS.find((name) => name === node.getAttribute('name')) ?? 'example';
        const label = bareText(node.getAttribute('textlabel', role));
        const ownLabel =
          label.toLowerCase() === role ? [] : boldParagraph([{ kind: 'text', text: label, at }]);
        return [{ kind: 'aside', role, systems: [], body: [...ownLabel, ...(await this.body(node))] }];
      }
      case 'quote':
      case 'verse':
      case 'sidebar':
        return [{ kind: 'quotation', body: [...(await this.body(node)), ...this.attribution(node)] }];
      case 'thematic_break':
        return [{ kind: 'rule' }];
      default:
        return this.body(node);
    }
  }

  private async body(node: AbstractBlock): Promise<Block[]> {
    if (node.contentModel === 'compound') return this.blocks(node.blocks);
    const text = (await node.content()) ?? '';
    if (node.context !== 'verse') return paragraph(buildInlines(text, this.page));
    return paragraph(inLines(text.split('\n').map((line) => buildInlines(line, this.page))));
  }

  private attribution(node: AbstractBlock): Block[] {
    const credits = [node.getAttribute('attribution'), node.getAttribute('citetitle')].filter(Boolean);
    return credits.length === 0 ? [] : paragraph(buildInlines(`— ${credits.join(', ')}`, this.page));
  }

  private async listing(node: BlockNode, at: Location): Promise<Block> {
    const language = node.getAttribute('language')?.toLowerCase();
    // Past the delimiter, so that the text is found at its own line.
    const { source, offset } = at;
    const line = source.position(offset).line;
    if (!source.lineText(line).includes(node.lines[0] || '\n'))
      this.page.places.here = source.at(source.offsetOfLine(line + 1));
    return { kind: 'code-block', language, content: buildListing(await node.content(), this.page), at };
  }

  private async list(node: AbstractBlock): Promise<Block> {
    const items: Block[][] = [];
    for (const item of node.blocks) items.push(await this.item(item as ListItem));
    const step = node.hasOption('reversed') ? -1 : 1;
    const start = Number.parseInt(node.getAttribute('start', String(step < 0 ? items.length : 1)), 10);
    const isPlain = !(start >= 0) || (start === 1 && step > 0);
    const numbers = isPlain ? undefined : items.map((_, index) => start + step * index);
    return {
      kind: 'list',
      ordered: node.context !== 'ulist',
      numbers,
      numerals: NUMERALS.get(node.style),
      items,
    };
  }

  private async item(item: ListItem): Promise<Block[]> {
    this.enter(item);
    const box = item.hasAttribute('checkbox') ? (item.hasAttribute('checked') ? '[x] ' : '[ ] ') : '';
    const text = paragraph(buildInlines(box + (item.text ?? ''), this.page));
    return item.blocks.length === 0 ? text : [...text, ...(await this.blocks(item.blocks))];
  }

  /** Of terms that share a description, all but the last have an empty one. */
  private async definitions(node: AbstractBlock): Promise<DefinitionEntry[]> {
    const entries: DefinitionEntry[] = [];
    for (const [terms, item] of node.blocks as unknown as [ListItem[], ListItem | null][]) {
      for (const term of terms) {
        this.enter(term);
        const shown = buildInlines(term.text, this.page);
        entries.push({ term: shown, body: item && term === terms.at(-1) ? await this.item(item) : [] });
      }
    }
    return entries;
  }
}

export function paragraph(content: readonly Inline[]): Block[] {
  return content.length === 0 ? [] : [{ kind: 'paragraph', content }];
}

/** We number tables, figures and listings ourselves, but keep a label that the author chose. */
function captionOf(node: AbstractBlock): string {
  if (node.context === 'floating_title' || node.context === 'section' || !node.hasTitle()) return '';
  const label = node.context === 'admonition' ? '' : (node.caption ?? '');
  return (/ \d+\. $/.test(label) ? '' : label) + node.title;
}

export function boldParagraph(content: readonly Inline[]): Block[] {
  return paragraph([{ kind: 'style', style: 'bold', content }]);
}

/** `video::ID[youtube]` names its host where a poster would stand. */
function mediaUrl(node: AbstractBlock): string {
  return (VIDEO_HOSTS.get(node.getAttribute('poster')) ?? '') + bareText(node.getAttribute('target'));
}

function sourceOf(node: AbstractBlock): string {
  return (node as BlockNode).source;
}

function withoutDelimiters(tex: string): string {
  return tex.startsWith('\\[') && tex.endsWith('\\]') ? tex.slice(2, -2) : tex;
}

function withTitle(blocks: Block[], caption: readonly Inline[], at: Location, isImage: boolean): Block[] {
  if (caption.length === 0) return blocks;
  const [first] = blocks;
  const isPicture =
    isImage && first?.kind === 'paragraph' && someInline(first.content, ({ kind }) => kind === 'image');
  const floatKind = isPicture ? 'figure' : first && blocks.length === 1 && FLOATS[first.kind];
  if (floatKind) return [{ kind: 'float', floatKind, caption, body: blocks, at }];
  const title = boldParagraph(caption);
  return first?.kind === 'aside'
    ? [{ ...first, body: [...title, ...first.body] }, ...blocks.slice(1)]
    : [...title, ...blocks];
}

/** Puts it in the first text of the blocks, if they begin with any. */
function withBookmark(blocks: readonly Block[], bookmark: Bookmark): Block[] {
  const [first, ...rest] = blocks;
  if (first?.kind === 'subheading' || (first?.kind === 'paragraph' && !isDisplay(first.content)))
    return [{ ...first, content: [bookmark, ...first.content] }, ...rest];
  if (first?.kind === 'float') return [{ ...first, caption: [bookmark, ...first.caption] }, ...rest];
  if (first?.kind !== 'definitions') return [...paragraph([bookmark]), ...blocks];
  const entries = first.entries.map((entry, index) =>
    index === 0 ? { ...entry, term: [bookmark, ...entry.term] } : entry,
  );
  return [{ ...first, entries }, ...rest];
}

export function isDisplay([first]: readonly Inline[]): boolean {
  return first?.kind === 'formula' && first.displayed;
}
