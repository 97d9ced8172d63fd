import { addTo } from '../../base/lists.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, CodeBlock, Inline } from '../../document/text.ts';
import type { WrittenSection } from './blocks.ts';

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
  private readonly left: Map<WrittenSection, WrittenSection>;

  constructor(sections: readonly WrittenSection[]) {
    this.left = new Map(sections.map((section) => [section, section]));
    for (const section of sections)
      addTo(this.byName, PART_NAMES.get(plainText(section.heading).toLowerCase()), section);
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

export function headingOf({ bookmark, heading }: WrittenSection): readonly Inline[] {
  return bookmark ? [bookmark, ...heading] : heading;
}

/** For where the model has no sections. Only the outermost title is a heading. */
export function flattened(section: WrittenSection, isOutermost = true): Block[] {
  const content = headingOf(section);
  const title: Block = isOutermost
    ? { kind: 'subheading', content }
    : { kind: 'paragraph', content: [{ kind: 'style', style: 'bold', content }] };
  return [title, ...section.blocks, ...section.subsections.flatMap((inner) => flattened(inner, false))];
}
