import { checkNesting } from '../base/limits.ts';
import { type Lazy, once } from '../base/once.ts';
import { compareText } from '../base/text.ts';
import type { FileInfo, Item, Summary } from './model.ts';

/** A file in its place in the manual. */
export interface Page {
  readonly name: string;
  readonly title: string;
  readonly parent?: Page;
  readonly children: Page[];
  /** How many sections enclose its inclusion, through all its ancestors. */
  readonly depth: number;
  /** Its position in reading order. */
  readonly position: number;
  /** Its headings, with those of the files that it includes. */
  readonly headings: Heading[];
  /** Each float's number among those of its kind in the manual, in the file's order. */
  readonly floatNumbers: number[];
  readonly summary?: Lazy<Summary>;
  readonly bookmarks: Lazy<ReadonlySet<string>>;
}

/** A section or an interface. */
export interface Heading {
  readonly file: string;
  readonly title: string;
  readonly label?: string;
  /** Absent for the stand-in of a file whose index lists no heading. */
  readonly ordinal?: number;
  readonly inContents: boolean;
  readonly children: Heading[];
}

/**
 * The trees that inclusions form. A file belongs to the first inclusion of it in reading order, which cuts
 * every cycle. The largest tree is the manual proper, and comes first.
 */
export class Forest {
  readonly roots: Page[] = [];
  /** In reading order. */
  readonly pages: Page[] = [];
  private readonly files: ReadonlyMap<string, FileInfo>;
  private readonly pagesByName = new Map<string, Page>();
  private readonly headingsByLabel = new Map<string, Heading>();
  private readonly floatNumbersByLabel = new Map<string, number>();
  private readonly floatCounts = { figure: 0, table: 0, code: 0 };

  constructor(files: readonly FileInfo[]) {
    this.files = new Map(files.map((file) => [file.name, file]));
    for (const file of rootCandidates(this.files)) {
      if (!this.pagesByName.has(file.name)) this.roots.push(this.plant(file, undefined, 0, 0));
    }
  }

  page(name: string): Page | undefined {
    return this.pagesByName.get(name);
  }

  heading(file: string, label: string): Heading | undefined {
    return this.headingsByLabel.get(labelKey(file, label));
  }

  floatNumber(file: string, label: string): number | undefined {
    return this.floatNumbersByLabel.get(labelKey(file, label));
  }

  private plant(file: FileInfo, parent: Page | undefined, depth: number, generation: number): Page {
    checkNesting(Math.max(depth, generation), `${file.name}.mldoc`, 'inclusions and sections');
    const { name, summary } = file;
    const title = file.title.text;
    const position = this.pages.length;
    const page: Page = {
      name,
      title,
      parent,
      children: [],
      depth,
      position,
      headings: [],
      floatNumbers: [],
      summary,
      bookmarks: once(() => new Set(file.bookmarks?.())),
    };
    this.pages.push(page);
    this.pagesByName.set(name, page);

    let ordinal = 0;
    const visit = (items: readonly Item[], headings: Heading[], level: number): void => {
      for (const item of items) {
        if (item.kind === 'float') {
          this.numberFloat(page, item);
        } else if (item.kind === 'file') {
          const included = this.files.get(item.file);
          if (!included || this.pagesByName.has(item.file)) continue;
          const child = this.plant(included, page, level, generation + 1);
          page.children.push(child);
          for (const heading of child.headings) headings.push(heading);
        } else {
          const heading = this.addHeading(name, item, ordinal++);
          headings.push(heading);
          if (item.kind === 'section') visit(item.items, heading.children, level + 1);
        }
      }
    };
    visit(file.items, page.headings, depth);
    if (page.headings.length === 0) page.headings.push({ file: name, title, inContents: true, children: [] });
    return page;
  }

  private addHeading(
    file: string,
    item: Extract<Item, { kind: 'section' | 'interface' }>,
    ordinal: number,
  ): Heading {
    const { label } = item;
    const inContents = item.kind === 'interface' || item.inContents;
    const heading: Heading = { file, title: item.title.text, label, ordinal, inContents, children: [] };
    if (label !== undefined && !this.heading(file, label))
      this.headingsByLabel.set(labelKey(file, label), heading);
    return heading;
  }

  private numberFloat(page: Page, { floatKind, label }: Extract<Item, { kind: 'float' }>): void {
    const number = ++this.floatCounts[floatKind];
    page.floatNumbers.push(number);
    if (label !== undefined && this.floatNumber(page.name, label) === undefined)
      this.floatNumbersByLabel.set(labelKey(page.name, label), number);
  }
}

function labelKey(file: string, label: string): string {
  return `${file}\0${label}`;
}

function inclusionsOf(items: readonly Item[]): string[] {
  return items.flatMap((item) =>
    item.kind === 'file' ? [item.file] : item.kind === 'section' ? inclusionsOf(item.items) : [],
  );
}

/** Every file, in the order in which it should get the chance to be a root. Only a cycle needs an included one. */
function rootCandidates(files: ReadonlyMap<string, FileInfo>): FileInfo[] {
  const inclusions = new Map([...files.values()].map(({ name, items }) => [name, inclusionsOf(items)]));
  const included = new Set(
    [...inclusions].flatMap(([name, children]) => children.filter((child) => child !== name)),
  );
  const rank = ({ name }: FileInfo): number => (included.has(name) ? 2 : 0) + (name === 'index' ? 0 : 1);
  const sorted = [...files.values()].sort((a, b) => rank(a) - rank(b) || compareText(a.name, b.name));

  const reached = new Set<string>();
  const trees: { file: FileInfo; size: number }[] = [];
  for (const file of sorted) {
    const before = reached.size;
    const pending = [file.name];
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      if (reached.has(name) || !files.has(name)) continue;
      reached.add(name);
      for (const child of inclusions.get(name) ?? []) pending.push(child);
    }
    if (reached.size > before) trees.push({ file, size: reached.size - before });
  }
  const largest = trees.reduce((best, tree) => (tree.size > (best?.size ?? 0) ? tree : best), trees[0]);
  return largest ? [largest.file, ...trees.map(({ file }) => file)] : [];
}
