import type { Location } from '../../base/source-file.ts';

/** An identifier, perhaps qualified. The printer hands these very objects back, so they can key a table of links. */
export interface Name {
  readonly text: string;
  readonly at: Location;
}

export type Type =
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'constructor'; readonly name: Name; readonly arguments: readonly Type[] }
  | { readonly kind: 'tuple'; readonly items: readonly Type[] }
  | { readonly kind: 'record'; readonly fields: readonly Field[] }
  | { readonly kind: 'function'; readonly from: Type; readonly to: Type }
  /** A declaration does not give its value's type. `text` is its first clause up to the `=`: `fun f x y`. */
  | { readonly kind: 'unstated'; readonly text: string }
  /** Text that a manual gives as a type but is none. It is shown as written. */
  | { readonly kind: 'malformed'; readonly text: string };

export interface Field {
  readonly label: string;
  readonly type: Type;
}

export interface ValueDescription {
  readonly name: Name;
  readonly type: Type;
}

export interface TypeDescription {
  readonly parameters: readonly string[];
  readonly name: Name;
  readonly definition?: Type;
}

/** A constructor or an exception. */
export interface ConstructorDescription {
  readonly name: Name;
  readonly type?: Type;
}

export interface DatatypeDescription {
  readonly parameters: readonly string[];
  readonly name: Name;
  readonly constructors: readonly ConstructorDescription[];
  /** Print the constructors on one line if they fit. */
  readonly compact?: boolean;
}

export type Spec =
  /** Printed as one `val` each, with the colons aligned. */
  | { readonly kind: 'values'; readonly values: readonly ValueDescription[] }
  | ({ readonly kind: 'type'; readonly equality: boolean } & TypeDescription)
  /** Joined with `and`. */
  | {
      readonly kind: 'datatypes';
      readonly datatypes: readonly DatatypeDescription[];
      readonly withtypes: readonly TypeDescription[];
    }
  | { readonly kind: 'replication'; readonly name: Name; readonly original: Name }
  /** Only a declaration has an `original`: `exception A = B`. */
  | ({ readonly kind: 'exception'; readonly original?: Name } & ConstructorDescription)
  | {
      readonly kind: 'structure';
      readonly name: Name;
      readonly signature: SignatureExpression;
      /** SML/NJ's `structure A : S = B`. */
      readonly definition?: Name;
      /** For printing only: the alias or application that a declaration of it gives. */
      readonly origin?: StructureExpression;
    }
  | { readonly kind: 'include'; readonly signature: SignatureExpression; readonly at?: Location }
  | { readonly kind: 'sharing'; readonly of: 'types' | 'structures'; readonly names: readonly Name[] }
  /** A form from outside SML '97, such as a functor spec. It is shown as written. */
  | { readonly kind: 'extension'; readonly text: string; readonly at: Location }
  /** Layout only, as the parser never gives it: a line with no code, and perhaps a comment. */
  | { readonly kind: 'blank-line'; readonly comment?: string };

export interface WhereType {
  readonly parameters: readonly string[];
  readonly name: Name;
  readonly definition: Type;
}

/** SML/NJ's `where A = B`. */
export interface WhereStructure {
  readonly name: Name;
  readonly definition: Name;
}

export type SignatureExpression = (
  | { readonly kind: 'named'; readonly name: Name }
  | { readonly kind: 'specs'; readonly specs: readonly Spec[] }
  /** Printed as `sig ... end`, in a synopsis. */
  | { readonly kind: 'elided' }
) & { readonly whereTypes: readonly WhereType[]; readonly whereStructures?: readonly WhereStructure[] };

export interface Ascription {
  readonly opaque: boolean;
  readonly signature: SignatureExpression;
}

/** With no name, the argument is a list of specs; an elided one is printed as `...`. */
export interface FunctorArgument {
  readonly name?: Name;
  readonly signature: SignatureExpression;
}

export type Declaration = (
  | /** With no definition it is printed as `signature S`, in a synopsis. */
  { readonly kind: 'signature'; readonly definition?: SignatureExpression }
  | { readonly kind: 'structure'; readonly ascription?: Ascription; readonly body?: StructureExpression }
  /** In `functor G = F`, the argument is elided and the body is the name `F`. */
  | {
      readonly kind: 'functor';
      readonly argument: FunctorArgument;
      readonly ascription?: Ascription;
      readonly body?: StructureExpression;
    }
) & {
  readonly name: Name;
  /** The header of a form beyond SML '97: a `funsig`, a curried functor, or another name for a functor. */
  readonly asWritten?: string;
  /** For printing only: the outline to show after `=`. A `body` is not printed. */
  readonly origin?: StructureExpression;
};

/** What follows the `=` of a structure or functor. A last `: S` there is the declaration's ascription. */
export type StructureExpression =
  | ({ readonly kind: 'struct' } & DeclarationList)
  /** A `struct ... end` under a signature, which says all that can be seen of it. */
  | { readonly kind: 'sealed' }
  | { readonly kind: 'named'; readonly name: Name }
  /** An argument that is a list of declarations is a `struct`. Only a curried functor has several. */
  | {
      readonly kind: 'application';
      readonly functor: Name;
      readonly arguments: readonly StructureExpression[];
    }
  | { readonly kind: 'let'; readonly items: readonly BodyItem[]; readonly result: StructureExpression }
  | { readonly kind: 'ascribed'; readonly structure: StructureExpression; readonly ascription: Ascription };

/** The inside of a `struct`, or a whole file. */
export interface DeclarationList {
  readonly items: readonly BodyItem[];
  /**
   * The same as specs with spans, in the order of the text, private and shadowed ones too. They share the items'
   * names. An `open` is an `extension`, and a structure that writes out no signature or body has an elided one.
   */
  readonly specs: readonly Spec[];
}

/** A declaration of the core language is kept as the spec that it amounts to, and `infix` as an `extension`. */
export type BodyItem =
  | Extract<Spec, { kind: 'values' | 'type' | 'datatypes' | 'replication' | 'exception' | 'extension' }>
  | Declaration
  | { readonly kind: 'open'; readonly names: readonly Name[] }
  | { readonly kind: 'local'; readonly hidden: readonly BodyItem[]; readonly shown: readonly BodyItem[] };
