import { withoutExtension } from '../../base/paths.ts';
import { unusedName } from '../../base/text.ts';

export const HOME_PAGE = 'index';

/** The site's own pages and the merged indexes have these names. */
const RESERVED = /^(?:index(?:-\w+)?|toc|html|latex)$/i;

/** Gives out the names of pages, so that no two are one file on a disk that ignores case. */
export class PageNames {
  /** In lower case. */
  readonly taken = new Set<string>();

  /** A page is named after its path below the first of the `bases` that holds it. */
  constructor(private readonly bases: readonly string[]) {}

  claim(name: string): void {
    this.taken.add(name.toLowerCase());
  }

  claimFor(path: string): string {
    const base = this.bases.find((folder) => path.startsWith(`${folder}/`));
    const inner = base === undefined ? path : path.slice(base.length + 1);
    const wanted = withoutExtension(inner).replace(/^(?:\.\.\/)+/, '');
    const name = unusedName(wanted, (name) => this.taken.has(name.toLowerCase()) || RESERVED.test(name));
    this.claim(name);
    return name;
  }
}
