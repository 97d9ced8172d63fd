import type { Location } from '../base/source-file.ts';
import type { Title } from '../document/document.ts';
import type { FloatKind } from '../document/text.ts';

/** What a `.info` file holds: all that one page needs to know of the others. */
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
}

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

export interface Member {
  readonly name: string;
  /** As ML-Doc 2 writes the name, where entities make that differ: `\|@LT\|` for `<`. */
  readonly spelling?: string;
}

/** Something that a manual may define only once. */
export interface Entry extends Member {
  readonly file: string;
  readonly at?: Location;
}

export type AnchorInfo = Entry;

export interface LabelInfo extends Entry {
  readonly kind: 'section' | 'interface' | FloatKind;
}

export interface SignatureInfo extends Entry {
  readonly environment: Environment;
}

/** Its name is qualified if it is a substructure on a page of its own. */
export interface StructureInfo extends Entry {
  readonly body: Body;
}

export interface FunctorInfo extends Entry {
  readonly parameter?: string;
  readonly argument: Body;
  readonly body: Body;
}

export type Body =
  | { readonly kind: 'environment'; readonly environment: Environment }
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

export interface Environment {
  readonly includes: readonly NamedBody[];
  readonly structures: readonly SubstructureInfo[];
  readonly types: readonly TypeInfo[];
  readonly exceptions: readonly Member[];
  readonly values: readonly Member[];
}

export interface SubstructureInfo extends Member {
  readonly body: Body;
}

export interface TypeInfo extends Member {
  readonly form: 'type' | 'eqtype' | 'datatype';
  readonly constructors: readonly Member[];
  /** The datatype that this one replicates. */
  readonly original?: string;
}
