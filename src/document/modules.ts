import type { Location } from '../base/source-file.ts';
import type { Name, StructureExpression, Type, WhereStructure, WhereType } from '../syntax/sml/ast.ts';
import type { Block, EntityValue, Inline, NameReference } from './text.ts';

/** A name that a manual defines. */
export interface Binder extends Name {
  /** As ML-Doc 2 writes it in `.info` files and anchors, where entities make that differ: `\|@LTE\|` for `<=`. */
  readonly spelling?: string;
  /** Ids that the source gives to its description, which stay beside our anchor. */
  readonly bookmarks?: readonly string[];
}

export type Status = 'required' | 'optional' | 'proposed';

export type Module = SignatureModule | StructureModule | FunctorModule;

export interface SignatureModule {
  readonly kind: 'signature';
  readonly name: Binder;
  readonly status?: Status;
  readonly body: SignatureBody;
  readonly instances: readonly Instance[];
  /** `signature A = B`. The body then holds only `include B`. */
  readonly isAlias?: boolean;
  /** The header of a `funsig`. The body is the signature of its result. */
  readonly asWritten?: string;
}

/**
 * The alias or functor application that a module's code gives, unless an opaque signature hides it. It is only
 * shown: a module with no signature of its own already has that of what it names, or an empty body if that is unknown.
 */
export type ModuleOrigin = Extract<StructureExpression, { kind: 'named' | 'application' }>;

export interface Instance {
  readonly name: Binder;
  readonly status?: Status;
  readonly opaque: boolean;
  readonly whereTypes: readonly WhereType[];
  readonly whereStructures?: readonly WhereStructure[];
  readonly origin?: ModuleOrigin;
  readonly comment: Comment;
}

export interface StructureModule {
  readonly kind: 'structure';
  /** Qualified, for a substructure on a page of its own. */
  readonly name: Binder;
  readonly status?: Status;
  readonly opaque: boolean;
  readonly signature: Signature;
  readonly origin?: ModuleOrigin;
}

export interface FunctorModule {
  readonly kind: 'functor';
  readonly name: Binder;
  readonly status?: Status;
  /** With no name, the argument is a list of specs. */
  readonly argument: { readonly name?: Binder; readonly signature: Signature };
  readonly opaque: boolean;
  readonly signature: Signature;
  readonly origin?: ModuleOrigin;
  /** The header of a curried functor, whose first argument is `argument`, or of another name for a functor. */
  readonly asWritten?: string;
}

export type Signature = SignatureBody | NamedSignature;

export interface NamedSignature {
  readonly kind: 'named';
  readonly name: NameReference;
  readonly whereTypes: readonly WhereType[];
  readonly whereStructures?: readonly WhereStructure[];
}

export interface SignatureBody {
  readonly kind: 'body';
  /** SIGID. The body of a `SignatureModule` has the module's name. */
  readonly name?: Binder;
  /** The file that extract-sig writes. */
  readonly file?: EntityValue;
  readonly entries: readonly (SpecGroup | SpecBreak | SpecHeading | SpecNote)[];
  /** Those that follow its `end`. */
  readonly whereTypes?: readonly WhereType[];
  readonly whereStructures?: readonly WhereStructure[];
  /** No signature was written: these are the declarations of a `struct`. */
  readonly isDeclared?: boolean;
  readonly at: Location;
}

/** A SPEC: specs that share a comment. */
export interface SpecGroup {
  readonly kind: 'group';
  readonly specs: readonly Spec[];
  readonly comment: Comment;
  readonly at: Location;
}

/** Stands over the specs up to the next heading. */
export interface SpecHeading {
  readonly kind: 'heading';
  readonly content: readonly Inline[];
  readonly at: Location;
}

/** Prose between specs, which describes no one of them. */
export interface SpecNote {
  readonly kind: 'note';
  readonly body: readonly Block[];
  readonly at: Location;
}

export interface SpecBreak {
  readonly kind: 'break';
  readonly blankLine: boolean;
}

/** In a `Type`, the name of a constructor is a `NameReference` where the author wrote a TYREF. */
export type Spec =
  | ValueSpec
  | DatatypeSpec
  | {
      readonly kind: 'type';
      readonly equality: boolean;
      readonly parameters: readonly string[];
      readonly name: Binder;
      readonly definition?: Type;
      /** Joined with `withtype` to the datatypes before it, which may use it. */
      readonly withtype?: boolean;
    }
  | { readonly kind: 'replication'; readonly name: Binder; readonly original: Name }
  | { readonly kind: 'exception'; readonly name: Binder; readonly type?: Type; readonly original?: Name }
  /** `definition` is SML/NJ's `structure A : S = B`. */
  | {
      readonly kind: 'structure';
      readonly name: Binder;
      readonly signature: Signature;
      readonly definition?: Name;
      readonly origin?: ModuleOrigin;
    }
  /** A form that the model cannot hold, such as a functor spec. It is shown as written. */
  | { readonly kind: 'extension'; readonly text: string; readonly at: Location }
  | { readonly kind: 'include'; readonly signature: NamedSignature }
  | { readonly kind: 'sharing'; readonly of: 'types' | 'structures'; readonly names: readonly Name[] };

export interface ValueSpec {
  readonly kind: 'value';
  readonly name: Binder;
  readonly type: Type;
  readonly raises: readonly NameReference[];
}

export interface DatatypeSpec {
  readonly kind: 'datatype';
  readonly parameters: readonly string[];
  readonly name: Binder;
  readonly compact: boolean;
  /** REC: joined with `and` to the datatype of the SPEC before. */
  readonly recursive: boolean;
  readonly constructors: readonly Constructor[];
}

export interface Constructor {
  readonly name: Binder;
  readonly type?: Type;
  readonly comment: Comment;
}

/** Empty when there is no COMMENT, or nothing in it. */
export type Comment = readonly CommentPart[];

/** Prototypes, perhaps none, and the paragraphs up to the next ones. The first continues them as a sentence. */
export interface CommentPart {
  readonly prototypes: readonly Prototype[];
  readonly body: readonly Block[];
}

export interface Prototype {
  readonly call: readonly Inline[];
  /** EVALTO. */
  readonly result?: readonly Inline[];
  readonly at: Location;
}
