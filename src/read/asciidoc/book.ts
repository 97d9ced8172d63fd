import { Diagnostics } from '../../base/diagnostics.ts';
import { remembered } from '../../base/once.ts';
import { HOME_PAGE } from './contents.ts';
import { type Inheritance, type LinkPlace, Ties } from './ties.ts';

export interface Reading {
  readonly ties: Ties;
  readonly diagnostics: Diagnostics;
}

/**
 * Reads pages that may include one another. A chapter stays a page, but has the attributes and the anchors of its
 * book. A fragment is part of the page that takes it in. Only reading tells which is which, so some are read again.
 */
export class Books<T extends Reading> {
  readonly readings = new Map<string, T>();
  /** By fragment, the page that shows it. */
  readonly hosts = new Map<string, string>();
  /** By chapter, the first page to include it. */
  private readonly includers = new Map<string, string>();
  /** By the top page of each book. An id that several of its pages have leads nowhere. */
  private readonly places = new Map<string, Map<string, LinkPlace | undefined>>();

  constructor(
    private readonly readPage: (name: string, ties: Ties, diagnostics: Diagnostics) => Promise<T>,
    private readonly mayAbsorb: boolean,
  ) {}

  async read(names: readonly string[]): Promise<void> {
    for (const name of names.toSorted((a, b) => Number(b === HOME_PAGE) - Number(a === HOME_PAGE)))
      if (!this.readings.has(name) && !this.hosts.has(name)) await this.readWithChapters([name]);
    for (const fragment of this.hosts.keys()) this.readings.delete(fragment);
    for (const [name, { ties }] of this.readings) {
      const places = remembered(this.places, this.topOf(name), () => new Map());
      for (const [id, place] of ties.places) places.set(id, places.has(id) ? undefined : place);
    }
    for (const [name, { ties }] of this.readings) {
      const relocate = (link: LinkPlace): LinkPlace | undefined => this.relocated(link, name);
      if (ties.links.some(relocate))
        this.readings.set(
          name,
          await this.readPage(name, new Ties(ties.inherited, relocate), new Diagnostics()),
        );
    }
  }

  /** `chain` is a page, then the one that includes it, and so on. */
  private async readWithChapters(
    chain: readonly [string, ...string[]],
    inherited?: Inheritance,
  ): Promise<void> {
    const [name] = chain;
    const reading = await this.readPage(name, new Ties(inherited), new Diagnostics());
    this.readings.set(name, reading);
    const isBelow = (other: string): boolean => other !== HOME_PAGE && !chain.includes(other);
    for (const fragment of this.mayAbsorb ? reading.ties.fragments : [])
      if (isBelow(fragment) && this.isFree(this.hosts.get(fragment), name)) this.hosts.set(fragment, name);
    for (const [chapter, inheritance] of reading.ties.chapters) {
      if (!isBelow(chapter) || !this.isFree(this.includers.get(chapter), name)) continue;
      this.includers.set(chapter, name);
      await this.readWithChapters([chapter, ...chain], inheritance);
    }
  }

  private isFree(owner: string | undefined, claimant: string): boolean {
    return owner === undefined || owner === claimant || this.hosts.has(owner);
  }

  private topOf(name: string): string {
    const includer = this.includers.get(name);
    return includer === undefined ? name : this.topOf(includer);
  }

  /** Where a link on the page `from` really leads, if that is not where it says. */
  private relocated({ page, bookmark }: LinkPlace, from: string): LinkPlace | undefined {
    const host = this.hosts.get(page);
    if (host !== undefined)
      return this.readings.get(host)?.ties.places.get(bookmark ?? '') ?? { page: host, bookmark };
    if (bookmark === undefined) return undefined;
    const own = this.readings.get(page)?.ties.places.get(bookmark);
    if (own) return own.bookmark !== bookmark && this.includers.has(page) ? own : undefined;
    return page === from ? this.places.get(this.topOf(from))?.get(bookmark) : undefined;
  }
}
