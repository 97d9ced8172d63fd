import { addTo } from '../../base/lists.ts';
import { compareText } from '../../base/text.ts';
import { TOP_LEVEL_NAME } from '../../document/names.ts';
import type { Forest, Heading, Page } from '../../info/forest.ts';
import type { Info } from '../../info/model.ts';
import type { Definition } from '../../modules/targets.ts';
import { asciiJson, SIDEBAR_GLOBAL, type SidebarItem } from '../../search/data-script.ts';
import { lettersOf } from '../page/directory.ts';
import { type Address, definitionUrl, headingUrl, pageUrl, type SiteUrl } from '../page/urls.ts';
import type { Link } from './navigation.ts';

// A page holds a bounded part of the sidebar, or the size of a site would grow with the square of its pages.
const LARGEST_FULL_SIDEBAR = { pages: 30, entries: 90 };
const MOST_SIBLINGS = 36;

/** In a column of such titles the eye cannot find a name, so the sidebar shows the name alone. */
const MODULE_TITLE = /^The (\S+) (?:signature|structure|functor|module)$/i;

/** A page, a module that its page's title does not name, or a section of the home page. */
interface Branch {
  readonly title: string;
  readonly url: SiteUrl;
  readonly isName: boolean;
  readonly page?: Page;
  readonly children: readonly Branch[];
}

/** Among pages that do not include each other, none is the home page unless its name says so. */
export function homeOf({ roots: [root], pages }: Forest): Page | undefined {
  return root?.children.length || root?.name === 'index' || pages.length === 1 ? root : undefined;
}

/** Every page and module of a manual, as a tree. */
export class Sidebar {
  private readonly top: readonly Branch[];
  private readonly modulesByPage = new Map<string, Definition[]>();
  private readonly places = new Map<Branch, { parent?: Branch; position: number }>();
  private readonly branchesByPage = new Map<Page | undefined, Branch>();
  private readonly home: Page | undefined;

  constructor(
    private readonly forest: Forest,
    { structures, functors, signatures }: Info,
  ) {
    const add = (kind: Definition['kind'], { name, file }: { name: string; file: string }): void =>
      addTo(this.modulesByPage, file, { kind, name, file });
    for (const structure of structures) if (structure.name !== TOP_LEVEL_NAME) add('structure', structure);
    for (const functor of functors) add('functor', functor);
    for (const signature of signatures) add('signature', signature);
    const home = homeOf(forest);
    this.home = home;
    // The home page stands beside the pages that it includes, which saves the whole sidebar a level.
    this.top = [
      ...(home ? [...this.branchesOf(home), ...this.sectionsOf(home)] : []),
      ...this.listOf(forest.roots.filter((root) => root !== home)),
    ];
    this.place(this.top, undefined);
  }

  /** Whether each page holds all of it. */
  get isSmall(): boolean {
    const { pages, entries } = LARGEST_FULL_SIDEBAR;
    return this.forest.pages.length <= pages && this.places.size <= entries;
  }

  /** All of a small manual; otherwise the path to the page, and the neighbours of each step. */
  linksFor(page: Page | undefined, contentsUrl: SiteUrl, address: Address): Link[] {
    const { isSmall, places } = this;
    const width = isSmall ? places.size : MOST_SIBLINGS;
    const current = this.branchesByPage.get(page);
    const path: Branch[] = [];
    for (let step = current; step; step = places.get(step)?.parent) path.unshift(step);
    const list = (siblings: readonly Branch[], depth: number, restUrl: string): Link[] => {
      const step = path[depth];
      const centre = (step && places.get(step)?.position) ?? 0;
      const start = Math.max(0, Math.min(centre - MOST_SIBLINGS / 2, siblings.length - width));
      const shown = siblings.slice(start, start + width);
      const more = (count: number): Link[] =>
        count > 0 ? [{ title: `${count} more`, url: restUrl, more: true }] : [];
      const links = shown.map((branch): Link => {
        const url = address.href(branch.url);
        const children = isSmall || branch === step ? list(branch.children, depth + 1, url) : [];
        return { title: branch.title, code: branch.isName, url, current: branch === current, children };
      });
      return [...more(start), ...links, ...more(siblings.length - start - shown.length)];
    };
    return list(this.top, 0, address.href(contentsUrl));
  }

  /** The whole tree, which the reader's browser shows in place of a page's part. */
  script(): string {
    const itemOf = ({ title, url, isName, children }: Branch): SidebarItem =>
      children.length > 0 ? [title, url, isName ? 1 : 0, children.map(itemOf)] : [title, url, isName ? 1 : 0];
    return `${SIDEBAR_GLOBAL}=${asciiJson(this.top.map(itemOf))};\n`;
  }

  /** Where the home page sorts modules into several sections, as by their folders, so does the sidebar. */
  private sectionsOf(home: Page): Branch[] {
    const holders = new Map<string, Heading>();
    const visit = (heading: Heading): void => {
      for (const child of heading.children) {
        if (child.file === home.name) visit(child);
        else holders.set(child.file, heading);
      }
    };
    for (const heading of home.headings) if (heading.file === home.name) visit(heading);
    const sections = new Map<Heading | undefined, Page[]>();
    for (const page of home.children) addTo(sections, holders.get(page.name), page);
    const withModules = [...sections.values()].filter((pages) =>
      pages.some(({ name }) => this.modulesByPage.has(name)),
    );
    if (withModules.length < 2) return this.listOf(home.children);
    return [...sections].flatMap(([heading, pages]) => {
      const children = this.listOf(pages);
      if (!heading) return children;
      return {
        title: heading.title,
        url: headingUrl(home.name, heading.label, heading.ordinal),
        isName: false,
        children,
      };
    });
  }

  /** A module follows its page. Among pages in alphabetical order, it takes its place by its own name. */
  private listOf(pages: readonly Page[]): Branch[] {
    const branches = pages.flatMap((page) => this.branchesOf(page));
    const named = branches.filter(({ isName, page }) => isName && page);
    if (named.length < 2 || named.some((next, index) => alphabetical(named[index - 1] ?? next, next) > 0))
      return branches;
    const names = branches.filter(({ isName }) => isName).sort((a, b) => alphabetical(b, a));
    return branches.map((branch) => (branch.isName && names.pop()) || branch);
  }

  private branchesOf(page: Page): Branch[] {
    const modules = this.modulesByPage.get(page.name) ?? [];
    const isHome = page === this.home;
    const named = MODULE_TITLE.exec(page.title)?.[1] ?? modules.find(({ name }) => name === page.title)?.name;
    const title = isHome && this.forest.pages.length > 1 ? 'Overview' : (named ?? page.title);
    const isName = title === named;
    const others = otherModules(modules, title).map(
      (module): Branch => ({ title: module.name, url: definitionUrl(module), isName: true, children: [] }),
    );
    const children = [...(isName ? [] : others), ...(isHome ? [] : this.listOf(page.children))];
    return [{ title, url: pageUrl(page.name), isName, page, children }, ...(isName ? others : [])];
  }

  private place(siblings: readonly Branch[], parent: Branch | undefined): void {
    for (const [position, branch] of siblings.entries()) {
      this.places.set(branch, { parent, position });
      if (branch.page) this.branchesByPage.set(branch.page, branch);
      this.place(branch.children, branch);
    }
  }
}

/** Beside the structure `OrdSet`, the signature `ORD_SET` needs no entry of its own. Signatures come last. */
function otherModules(modules: readonly Definition[], title: string): Definition[] {
  const shown = new Set([lettersOf(title)]);
  return modules.filter(({ kind, name }) => {
    if (name === title || (kind === 'signature' && shown.has(lettersOf(name)))) return false;
    shown.add(lettersOf(name));
    return true;
  });
}

function alphabetical(a: Branch, b: Branch): number {
  return compareText(a.title.toLowerCase(), b.title.toLowerCase());
}
