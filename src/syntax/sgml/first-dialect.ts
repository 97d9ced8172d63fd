import type { Diagnostics } from '../../base/diagnostics.ts';
import { matchAt } from '../../base/patterns.ts';
import type { Location } from '../../base/source-file.ts';
import type { TreeBuilder } from './build/tree-builder.ts';
import type { Dtd } from './dtd/dtd.ts';
import type { ElementType } from './dtd/element-type.ts';

// The tags of ML-Doc's first dialect, of about 1995. Its divisions had a name for each depth, and no end tags.

const DEPTHS = new Map([
  ['CHAPTER', 1],
  ['INCLCHAP', 1],
  ['SECT', 2],
  ['INCLSECT', 2],
  ['SUBSECT', 3],
]);
const MODULES = ['SIGNATURE', 'STRUCTURE', 'FUNCTOR'];
const DIVISIONS = [...DEPTHS.keys(), 'SECTION', 'INTERFACE'];
const MODULE_OR_DIVISION = new RegExp(`<(?:(${MODULES.join('|')})|/?(?:${DIVISIONS.join('|')}))\\b`, 'gi');
const PARAGRAPH_NEXT = /\s*>\s*<(?:PP|FLOAT)\b/iy;

/** Reads old tags as their successors, and warns of the first. */
export class FirstDialect {
  /** The old name of each element that stands in for a division. */
  private readonly oldNames = new Map<ElementType, string>();
  private hasWarned = false;

  constructor(
    private readonly dtd: Dtd,
    private readonly builder: TreeBuilder,
    private readonly diagnostics: Diagnostics,
  ) {}

  static has(name: string): boolean {
    return name === 'DISCUSS' || DEPTHS.has(name);
  }

  /** Ends what the tag ends, and gives the element that it starts, if any. Its name ends at `nameEnd` in `text`. */
  start(name: string, text: string, nameEnd: number, at: Location): ElementType | undefined {
    const { dtd, builder } = this;
    const depth = DEPTHS.get(name);
    if (depth === undefined) {
      this.warn(name, 'the paragraphs after the module', at);
      builder.endOutermost((type) => MODULES.includes(type.name), at);
      return matchAt(PARAGRAPH_NEXT, text, nameEnd) ? undefined : dtd.elements.get('PP');
    }
    builder.endOutermost((type) => (DEPTHS.get(this.oldNames.get(type) ?? '') ?? 0) >= depth, at);
    const holdsModule = matchAt(MODULE_OR_DIVISION, text, nameEnd)?.[1] !== undefined;
    const successor = name.startsWith('INCL') ? 'INCLFILE' : holdsModule ? 'INTERFACE' : 'SECTION';
    this.warn(name, `<${successor}>`, at);
    const declared = dtd.elements.get(successor);
    const type = declared && { ...declared, mayOmitEnd: true };
    if (type) this.oldNames.set(type, name);
    return type;
  }

  end(name: string, at: Location, end: number): void {
    this.builder.endOutermost((type) => this.oldNames.get(type) === name, at);
    this.builder.dropTag(at, end);
  }

  private warn(name: string, successor: string, at: Location): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    const message = `<${name}> is of ML-Doc's first dialect, and is read as ${successor}; "mldoc convert --to xml" renames all such tags`;
    this.diagnostics.warning('markup-old-element', at, message);
  }
}
