import { Diagnostics } from '../../base/diagnostics.ts';
import { addTo } from '../../base/lists.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, CodeBlock, Inline } from '../../document/text.ts';
import { boldParagraph, type WrittenSection } from './blocks.ts';
import { readListing } from './listing.ts';
import { excerptOf } from './sml.ts';

type PartName =
  | 'synopsis'
  | 'interface'
  | 'description'
  | 'argument-interface'
  | 'argument-description'
  | 'instances'
  | 'see-also';

const PART_NAMES = new Map<string, PartName>([
  ['synopsis', 'synopsis'],
  ['interface', 'interface'],
  ['description', 'description'],
  ['interface description', 'description'],
  ['functor argument interface', 'argument-interface'],
  ['functor argument description', 'argument-description'],
  ['arguments', 'argument-description'],
  ['instances', 'instances'],
  ['see also', 'see-also'],
]);

/** The sections of a module's page. Whatever is not taken from here stays on the page as prose. */
export class PageParts {
  /** The ids of the sections that were taken whole. */
  readonly bookmarks: string[] = [];
  private readonly byName = new Map<PartName | undefined, WrittenSection[]>();
  private readonly left = new Map<WrittenSection, WrittenSection>();

  constructor(sections: readonly WrittenSection[]) {
    for (const section of sections) {
      const name = PART_NAMES.get(plainText(section.heading).toLowerCase());
      addTo(this.byName, name, section);
      const hasListing = name === 'synopsis' || name === 'interface' || name === 'argument-interface';
      this.left.set(section, hasListing ? { ...section, blocks: withBareListings(section.blocks) } : section);
    }
  }

  peek(name: PartName): WrittenSection[] {
    return (this.byName.get(name) ?? []).flatMap((section) => this.left.get(section) ?? []);
  }

  take(name: PartName): WrittenSection[] {
    const sections = this.peek(name);
    this.revise(name, (section) => ({ ...section, blocks: [], subsections: [] }));
    return sections;
  }

  /** Keeps only what `change` gives back. */
  revise(name: PartName, change: (section: WrittenSection) => WrittenSection): void {
    for (const original of this.byName.get(name) ?? []) {
      const section = this.left.get(original);
      if (!section) continue;
      const changed = change(section);
      if (changed.blocks.length + changed.subsections.length > 0) {
        this.left.set(original, changed);
      } else {
        this.left.delete(original);
        if (section.bookmark) this.bookmarks.push(section.bookmark.id);
      }
    }
  }

  rest(): WrittenSection[] {
    return [...this.left.values()];
  }
}

export function isListing(block: Block): block is CodeBlock {
  return block.kind === 'code-block' && (block.language ?? 'sml') === 'sml';
}

/** Takes listings out of their titles and boxes. Beside a bare one, what does not read as specs is an example. */
function withBareListings(blocks: readonly Block[]): Block[] {
  const hasBare = blocks.some(isListing);
  const isWanted = (block: Block): boolean => {
    if (!isListing(block)) return false;
    const faults = new Diagnostics();
    if (hasBare) readListing(excerptOf(block), faults);
    return faults.all.length === 0;
  };
  const opened = (block: Block): Block[] => {
    if (!('body' in block)) return [block];
    const body = block.body.flatMap(opened);
    if (!body.some(isWanted)) return [block];
    return block.kind === 'float' ? [...boldParagraph(block.caption), ...body] : body;
  };
  return blocks.flatMap(opened);
}

export function headingOf({ bookmark, heading }: WrittenSection): readonly Inline[] {
  return bookmark ? [bookmark, ...heading] : heading;
}

/** For where the model has no sections. Only the outermost title is a heading. */
export function flattened(section: WrittenSection, isOutermost = true): Block[] {
  const content = headingOf(section);
  const title: Block[] = isOutermost ? [{ kind: 'subheading', content }] : boldParagraph(content);
  return [...title, ...section.blocks, ...section.subsections.flatMap((inner) => flattened(inner, false))];
}
