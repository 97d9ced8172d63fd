import type { Location } from '../base/source-file.ts';
import type { Name } from '../syntax/sml/ast.ts';
import type { GrammarItem, MathNode, Production } from './notation.ts';

/**
 * Running text. Entities are already characters. White space is kept as written inside `code` and
 * `code-block`; elsewhere it is collapsed, and trimmed at the ends of paragraphs, headings and cells.
 */
export type Inline =
  | { readonly kind: 'text'; readonly text: string; readonly at: Location }
  | { readonly kind: 'style'; readonly style: Style; readonly content: readonly Inline[] }
  | { readonly kind: 'code'; readonly language?: string; readonly content: readonly Inline[] }
  | { readonly kind: 'argument' | 'keyword'; readonly text: string; readonly at: Location }
  | { readonly kind: 'math'; readonly content: readonly MathNode[] }
  | { readonly kind: 'regexp'; readonly items: readonly GrammarItem[] }
  | ForeignName
  | Anchor
  | Url
  | Citation
  | IndexEntry
  | Reference;

export type Style = 'emphasis' | 'italic' | 'bold' | 'typewriter';

/** Whatever the resolver looks up. */
export type Reference = NameReference | AnchorReference | LabelReference | ManualReference;

export type NameKind = 'signature' | 'structure' | 'functor' | 'type' | 'constructor' | 'exception' | 'value';

/** SIGREF, VALREF and their kin. It is a `Name`, so that it can stand in a type or a signature expression. */
export interface NameReference extends Name {
  readonly kind: 'name-reference';
  readonly refersTo: NameKind | 'functor-argument';
  readonly home?: Home;
  readonly manual?: EntityValue;
  readonly linked: boolean;
  readonly indexed: boolean;
}

/** TOPID, SIGID, STRID or FCTID. The top level's path is empty. */
export interface Home {
  readonly kind: 'top' | 'signature' | 'structure' | 'functor';
  readonly path: readonly string[];
}

/** An ENTITY attribute. `value` is absent if nobody declared the entity. */
export interface EntityValue {
  readonly entity: string;
  readonly value?: string;
  readonly at: Location;
}

export interface AnchorReference {
  readonly kind: 'anchor-reference';
  readonly tag: string;
  readonly manual?: EntityValue;
  readonly content: readonly Inline[];
  readonly at: Location;
}

export interface LabelReference {
  readonly kind: 'section-reference' | 'float-reference';
  readonly label: string;
  readonly at: Location;
}

export interface ManualReference {
  readonly kind: 'manual-reference';
  readonly manual: EntityValue;
  readonly content: readonly Inline[];
  readonly at: Location;
}

/** IDREF: a name from outside SML. */
export interface ForeignName {
  readonly kind: 'foreign-name';
  readonly text: string;
  readonly category?: string;
  readonly indexed: boolean;
  readonly at: Location;
}

export interface Anchor {
  readonly kind: 'anchor';
  readonly tag: string;
  readonly content: readonly Inline[];
  readonly at: Location;
}

/** `href` never has a scheme that runs code. With no content, show `href`. */
export interface Url {
  readonly kind: 'url';
  readonly href: string;
  readonly content: readonly Inline[];
  readonly at: Location;
}

export interface Citation {
  readonly kind: 'citation';
  readonly keys: readonly string[];
  readonly at: Location;
}

export interface IndexEntry {
  readonly kind: 'index-entry';
  readonly index: 'topic' | 'id' | 'raises';
  /** The entry, then its sub-entries. */
  readonly levels: readonly { readonly key: string; readonly view?: readonly Inline[] }[];
  readonly see?: string;
  readonly range?: 'start' | 'stop';
  readonly at: Location;
}

export type Block =
  | { readonly kind: 'paragraph'; readonly content: readonly Inline[] }
  | { readonly kind: 'list'; readonly ordered: boolean; readonly items: readonly (readonly Block[])[] }
  | { readonly kind: 'definitions'; readonly entries: readonly DefinitionEntry[] }
  | { readonly kind: 'display-math'; readonly content: readonly MathNode[] }
  | { readonly kind: 'equations'; readonly equations: readonly Equation[] }
  | { readonly kind: 'grammar'; readonly productions: readonly Production[] }
  | { readonly kind: 'display-regexp'; readonly items: readonly GrammarItem[] }
  | CodeBlock
  | Aside
  | Table
  | Figure
  | Float;

export interface DefinitionEntry {
  readonly term: readonly Inline[];
  readonly body: readonly Block[];
}

export interface Equation {
  readonly left: readonly MathNode[];
  readonly relation: readonly MathNode[];
  readonly right: readonly MathNode[];
}

export interface CodeBlock {
  readonly kind: 'code-block';
  /** LANG, in lower case. */
  readonly language?: string;
  readonly content: readonly Inline[];
  readonly at: Location;
}

export interface Aside {
  readonly kind: 'aside';
  readonly role: 'example' | 'question' | 'implementation-note' | 'rationale' | 'system-note';
  /** A system note's OPSYS, then its ARCH. */
  readonly systems: readonly string[];
  readonly body: readonly Block[];
}

export type Alignment = 'left' | 'center' | 'right';

/** The cells of every row span exactly the columns. */
export interface Table {
  readonly kind: 'table';
  readonly long: boolean;
  readonly small: boolean;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

export interface Column {
  readonly align?: Alignment;
  /** PARBOX, as the author wrote it: meant as a TeX width, and unchecked. */
  readonly width?: string;
  readonly at: Location;
}

export interface Cell {
  readonly header: boolean;
  readonly align?: Alignment;
  readonly span: number;
  readonly content: readonly Inline[];
}

export interface Figure {
  readonly kind: 'figure';
  readonly file: EntityValue;
}

export type FloatKind = 'figure' | 'table' | 'code';

export interface Float {
  readonly kind: 'float';
  readonly floatKind: FloatKind;
  readonly label?: string;
  readonly caption: readonly Inline[];
  readonly captionSide?: 'top' | 'bottom';
  /** One figure, table or code block, in valid markup. */
  readonly body: readonly Block[];
  readonly at: Location;
}
