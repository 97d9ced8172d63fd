import type { Location } from '../../base/source-file.ts';
import type { Inclusion, Interface, Section } from '../../document/document.ts';
import type { Comment, Constructor, Spec, ValueSpec } from '../../document/modules.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, Inline } from '../../document/text.ts';
import type { Owner } from '../../modules/targets.ts';
import type * as Sml from '../../syntax/sml/ast.ts';

/** What a page holds, in order. A writer spells each part, and decides nothing about which there are. */
export type Part = Prose | Division | Topic | Inclusions | Synopsis | Listing | Descriptions | SeeAlso;

export interface Prose {
  readonly kind: 'prose';
  readonly blocks: readonly Block[];
}

/** A section or an interface of the source. */
export interface Division {
  readonly kind: 'division';
  readonly source: Section | Interface;
  readonly parts: readonly Part[];
}

/** What stands under a heading of ours, such as Synopsis, or under an author's that begins no section. */
export interface Topic {
  readonly kind: 'topic';
  readonly title: string;
  /** The author's. */
  readonly heading?: readonly Inline[];
  readonly parts: readonly Part[];
}

/** Inclusions that follow each other. */
export interface Inclusions {
  readonly kind: 'inclusions';
  readonly inclusions: readonly Inclusion[];
}

export interface Synopsis {
  readonly kind: 'synopsis';
  readonly lines: readonly SynopsisLine[];
}

export interface SynopsisLine {
  readonly declaration: Sml.Declaration;
  readonly status?: 'optional' | 'proposed';
  readonly comment: Comment;
}

/** Specs as SML. */
export interface Listing {
  readonly kind: 'listing';
  readonly specs: readonly Sml.Spec[];
  /** Names that link on to their descriptions. References to the others lead here. */
  readonly describedLater: ReadonlySet<Sml.Name>;
  /** The specs that belong in the page's outline. */
  readonly outlined: readonly Spec[];
  readonly at: Location;
}

export interface Descriptions {
  readonly kind: 'descriptions';
  readonly entries: readonly Description[];
}

/** Specs that share a comment, and all that is said of them. */
export interface Description {
  readonly subjects: readonly Spec[];
  readonly owner: Owner;
  /** The subjects as SML, where a substructure is only `sig ... end`. */
  readonly heading: readonly Sml.Spec[];
  /** Whether this stands for the spec, for its description, or for both since no listing shows the spec. */
  readonly role: 'spec' | 'description' | 'both';
  readonly comment: Comment;
  /** Those with a comment. */
  readonly constructors: readonly Constructor[];
  /** The values that say what they raise. Where several share the description, each line must name its own. */
  readonly raisers: readonly ValueSpec[];
  readonly namesRaisers: boolean;
  /** The members of substructures. */
  readonly parts: readonly Part[];
  readonly at: Location;
}

export interface SeeAlso {
  readonly kind: 'see-also';
  readonly references: readonly Inline[];
}

/** An author's heading stays even over nothing. */
export function authorsTopic(heading: readonly Inline[], parts: readonly Part[]): Topic {
  return { kind: 'topic', title: plainText(heading), heading, parts };
}

export function prose(blocks: readonly Block[]): Part[] {
  return blocks.length === 0 ? [] : [{ kind: 'prose', blocks }];
}

/** No heading stands over nothing. */
export function topic(title: string, parts: readonly Part[]): Part[] {
  return parts.length === 0 ? [] : [{ kind: 'topic', title, parts }];
}

/** What precedes the first heading, and then each heading with what follows it. */
export function splitAt<Item, Head extends Item>(
  all: readonly Item[],
  isHeading: (item: Item) => item is Head,
): { heading?: Head; items: Exclude<Item, Head>[] }[] {
  const stretches: ReturnType<typeof splitAt<Item, Head>> = [{ items: [] }];
  for (const item of all) {
    if (isHeading(item)) stretches.push({ heading: item, items: [] });
    else stretches.at(-1)?.items.push(item as Exclude<Item, Head>);
  }
  return stretches;
}
