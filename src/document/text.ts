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
  | { readonly kind: 'line-break' }
  | Footnote
  | Formula
  | Image
  | Bookmark
  | ForeignName
  | Anchor
  | Url
  | Citation
  | IndexEntry
  | Reference;

export type Style = 'emphasis' | 'italic' | 'bold' | 'typewriter' | 'struck' | 'subscript' | 'superscript';

/** Whatever the resolver looks up. */
export type Reference = NameReference | AnchorReference | LabelReference | ManualReference | PageReference;

export type NameKind = 'signature' | 'structure' | 'functor' | 'type' | 'constructor' | 'exception' | 'value';

/** SIGREF, VALREF and their kin. It is a `Name`, so that it can stand in a type or a signature expression. */
export interface NameReference extends Name {
  readonly kind: 'name-reference';
  /** A comment's `[List.map]` may mean `any` kind of name. */
  readonly refersTo: NameKind | 'functor-argument' | 'any';
  /** Shown in place of the name. */
  readonly label?: readonly Inline[];
  /** Its author may not have meant a link, so it is no fault if it leads nowhere. */
  readonly tentative?: boolean;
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

/** A link to a page of this manual, or to a bookmark on it. With no content, show the page's title. */
export interface PageReference {
  readonly kind: 'page-reference';
  /** The name of a document. */
  readonly page: string;
  readonly bookmark?: string;
  readonly content: readonly Inline[];
  readonly at: Location;
}

/** A place that links can lead to. Unlike the tag of an anchor, its id need only be unique in its page. */
export interface Bookmark {
  readonly kind: 'bookmark';
  readonly id: string;
  readonly at: Location;
}

export interface Footnote {
  readonly kind: 'footnote';
  readonly content: readonly Inline[];
  readonly at: Location;
}

/** Mathematics in TeX's notation, unchecked. A displayed one is alone in its paragraph. */
export interface Formula {
  readonly kind: 'formula';
  readonly tex: string;
  readonly displayed: boolean;
  readonly at: Location;
}

/** A picture in the text. `file.value` is its path from the manual's root. */
export interface Image {
  readonly kind: 'image';
  readonly file: EntityValue;
  readonly description: string;
  /** On the web, in pixels. */
  readonly width?: number;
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
  /** `href` is from the site's root, since a comment may be shown on pages in several folders. */
  readonly inSite?: true;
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
  | List
  /** A heading that begins no section, as in a comment. */
  | { readonly kind: 'subheading'; readonly content: readonly Inline[] }
  | { readonly kind: 'quotation'; readonly body: readonly Block[] }
  | { readonly kind: 'rule' }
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

export interface List {
  readonly kind: 'list';
  readonly ordered: boolean;
  /** The number of each item, where they do not run 1, 2, 3. */
  readonly numbers?: readonly number[];
  /** Letters or Roman numerals in place of digits, named as in HTML. */
  readonly numerals?: 'a' | 'A' | 'i' | 'I';
  readonly items: readonly (readonly Block[])[];
}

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
  readonly role:
    | 'example'
    | 'question'
    | 'implementation-note'
    | 'rationale'
    | 'system-note'
    | 'note'
    | 'tip'
    | 'important'
    | 'warning'
    | 'caution';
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
  /** One figure, table or code block, in valid markup; or a paragraph that is an image, perhaps in a link. */
  readonly body: readonly Block[];
  readonly at: Location;
}
