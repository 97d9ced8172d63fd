import type { Location } from '../../base/source-file.ts';
import type { Inclusion, Interface, Section } from '../../document/document.ts';
import type { Comment, Constructor, Spec, ValueSpec } from '../../document/modules.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, Inline } from '../../document/text.ts';
import type { ListedMember } from '../../modules/listing.ts';
import type { Owner, Target } from '../../modules/targets.ts';
import type * as Sml from '../../syntax/sml/ast.ts';

/** What a page holds, in order. A writer spells each part, and decides nothing about which there are. */
export type Part =
  Prose | Division | Topic | Inclusions | Synopsis | Listing | Descriptions | Members | Directory | SeeAlso;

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

/** Included pages. A book prints them here, and the other formats list links to them. */
export interface Inclusions {
  readonly kind: 'inclusions';
  readonly inclusions: readonly Inclusion[];
  readonly entries: readonly DirectoryEntry[];
}

export interface Synopsis {
  readonly kind: 'synopsis';
  readonly lines: readonly SynopsisLine[];
}

export interface SynopsisLine {
  readonly declaration: Sml.Declaration;
  readonly status?: 'optional' | 'proposed';
  readonly comment: Comment;
  readonly members?: Members;
}

/** Specs as SML. */
export interface Listing {
  readonly kind: 'listing';
  readonly specs: readonly Sml.Spec[];
  /** Names that link on to their descriptions. References to the others lead here. */
  readonly describedLater: ReadonlySet<Sml.Name>;
  /** For includes and substructures, by the name of their signature. */
  readonly unfoldings: ReadonlyMap<Sml.Name, Members>;
  /** The specs that belong in the page's outline. */
  readonly outlined: readonly Spec[];
  readonly at: Location;
}

export interface Descriptions {
  readonly kind: 'descriptions';
  /** Made as they are read, and so read once: those of a long signature would fill the memory. */
  readonly entries: Iterable<Description>;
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
  /** What substructures and included signatures hold. */
  readonly parts: readonly Part[];
  readonly at: Location;
}

/** What a module or spec has through a signature that is described elsewhere. */
export interface Members {
  readonly kind: 'members';
  /** Such as "12 members". */
  readonly count: string;
  /** The signature or substructure that has them. */
  readonly owner: string;
  /** No more than their names is known, as in the Basis. */
  readonly namesOnly: boolean;
  /** They are the page's own, and so are not folded away. */
  readonly open: boolean;
  readonly entries: readonly { readonly member: ListedMember; readonly inner?: Members }[];
  /** How many more there are than the page has room for. */
  readonly omitted: number;
  /** Where all are described. */
  readonly home?: Target;
}

export interface Directory {
  readonly kind: 'directory';
  readonly entries: readonly DirectoryEntry[];
}

/** A page or a module, with its first sentence. */
export interface DirectoryEntry {
  /** Several, where a page and its modules share a summary. */
  readonly links: readonly DirectoryLink[];
  readonly summary: readonly Inline[];
  readonly children: readonly DirectoryEntry[];
}

export interface DirectoryLink {
  /** Absent for a page. */
  readonly keyword?: string;
  readonly text: string;
  readonly target: Target;
}

export interface SeeAlso {
  readonly kind: 'see-also';
  readonly references: readonly Inline[];
}

/** An author's heading is kept even if nothing stands under it. */
export function authorsTopic(heading: readonly Inline[], parts: readonly Part[]): Topic {
  return { kind: 'topic', title: plainText(heading), heading, parts };
}

export function prose(blocks: readonly Block[]): Part[] {
  return blocks.length === 0 ? [] : [{ kind: 'prose', blocks }];
}

/** A heading of ours is left out if nothing stands under it. */
export function topic(title: string, parts: readonly Part[]): Part[] {
  return parts.length === 0 ? [] : [{ kind: 'topic', title, parts }];
}
