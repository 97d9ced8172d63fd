import type { Lazy } from '../base/once.ts';
import { type Location, SourceFile } from '../base/source-file.ts';
import type { Title } from '../document/document.ts';
import type { FloatKind } from '../document/text.ts';
import type { Name, SignatureExpression } from '../syntax/sml/ast.ts';

/** The place of what an index holds, which no message points at. */
export const NOWHERE: Location = new SourceFile('', '').at(0);

/** What a `.info` file holds: all that one page needs to know of the others. A page needs little of it, so much is lazy. */
export interface Info {
  readonly files: readonly FileInfo[];
  readonly anchors: readonly AnchorInfo[];
  readonly labels: readonly LabelInfo[];
  readonly signatures: readonly SignatureInfo[];
  readonly structures: readonly StructureInfo[];
  readonly functors: readonly FunctorInfo[];
}

export interface FileInfo {
  readonly name: string;
  readonly title: Title;
  /** It has only headings and inclusions. */
  readonly empty: boolean;
  readonly items: readonly Item[];
  readonly summary?: Lazy<Summary>;
  readonly bookmarks?: Lazy<readonly string[]>;
}

/** A first sentence. Its runs are text, then code or a reference that shows a title, in turn. */
export type Summary = readonly SummaryRun[];

export type SummaryRun = string | readonly [kind: 'label' | 'page', name: string];

export type Item =
  | SectionItem
  | { readonly kind: 'interface'; readonly title: Title; readonly label?: string }
  | { readonly kind: 'float'; readonly floatKind: FloatKind; readonly label?: string }
  | { readonly kind: 'file'; readonly file: string };

export interface SectionItem {
  readonly kind: 'section';
  readonly title: Title;
  readonly label?: string;
  readonly numbered: boolean;
  readonly inContents: boolean;
  readonly items: readonly Item[];
}

export interface Named {
  readonly name: string;
  /** As ML-Doc 2 writes the name, where entities make that differ: `\|@LT\|` for `<`. */
  readonly spelling?: string;
}

/** Something that a manual may define only once. */
export interface Entry extends Named {
  readonly file: string;
  readonly at?: Location;
}

export type AnchorInfo = Entry;

export interface LabelInfo extends Entry {
  readonly kind: 'section' | 'interface' | FloatKind;
}

/** An index that ML-Doc 2 or an earlier release wrote has only the outlines of its modules. */
export interface ModuleInfo extends Entry {
  readonly summary?: Lazy<Summary>;
  readonly sml?: Lazy<ModuleSml>;
}

/** A module in full. */
export interface ModuleSml {
  /** For a functor, that of its result. */
  readonly signature: SignatureExpression;
  readonly argument?: SignatureExpression;
  summaryOf(member: Name): Summary;
}

export interface SignatureInfo extends ModuleInfo {
  readonly outline: Outline;
}

/** Its name is qualified if it is a substructure on a page of its own. */
export interface StructureInfo extends ModuleInfo {
  readonly body: Body;
}

export interface FunctorInfo extends ModuleInfo {
  readonly parameter?: string;
  readonly argument: Body;
  readonly body: Body;
}

export type Body =
  | { readonly kind: 'outline'; readonly outline: Outline }
  | NamedBody
  /** ML-Doc 2 records no more than this of a signature from another manual. */
  | { readonly kind: 'external' };

export interface NamedBody {
  readonly kind: 'named';
  readonly name: string;
  readonly manual?: ManualName;
}

/** A DOCUMENT entity, and its value, which names a block of Config.cfg. */
export interface ManualName {
  readonly entity: string;
  readonly value?: string;
}

/** The names in a signature, which is all that ML-Doc 2 records of it. */
export interface Outline {
  readonly includes: readonly NamedBody[];
  readonly structures: readonly SubstructureInfo[];
  readonly types: readonly TypeInfo[];
  readonly exceptions: readonly Named[];
  readonly values: readonly Named[];
}

export interface SubstructureInfo extends Named {
  readonly body: Body;
}

export interface TypeInfo extends Named {
  readonly form: 'type' | 'eqtype' | 'datatype';
  readonly constructors: readonly Named[];
  /** The datatype that this one replicates. */
  readonly original?: string;
}
