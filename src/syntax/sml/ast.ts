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
  | ({ readonly kind: 'exception' } & ConstructorDescription)
  | {
      readonly kind: 'structure';
      readonly name: Name;
      readonly signature: SignatureExpression;
      /** SML/NJ's `structure A : S = B`. */
      readonly definition?: Name;
    }
  | { readonly kind: 'include'; readonly signature: SignatureExpression; readonly at?: Location }
  | { readonly kind: 'sharing'; readonly of: 'types' | 'structures'; readonly names: readonly Name[] }
  /** A form from outside SML '97, such as a functor spec. It is shown as written. */
  | { readonly kind: 'extension'; readonly text: string; readonly at: Location }
  /** Layout only: the parser never gives it. */
  | { readonly kind: 'blank-line' };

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

/** A module's header. The bodies of structures and functors are not kept. */
export type Declaration =
  /** With no definition it is printed as `signature S`, in a synopsis. */
  | { readonly kind: 'signature'; readonly name: Name; readonly definition?: SignatureExpression }
  | { readonly kind: 'structure'; readonly name: Name; readonly ascription?: Ascription }
  | {
      readonly kind: 'functor';
      readonly name: Name;
      readonly argument: FunctorArgument;
      readonly ascription?: Ascription;
    };
