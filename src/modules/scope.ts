import type { Summary } from '../info/model.ts';
import type { Name, WhereType } from '../syntax/sml/ast.ts';
import type { Environment } from './environment.ts';
import type { Library } from './library.ts';
import type { Definition, Owner } from './targets.ts';

/** What a name means. */
export interface Found {
  readonly definition: Definition;
  readonly library: Library;
  /** The members of a signature, a structure or a functor's result. */
  inside(): Environment | undefined;
}

/** What a name can see: some members of an environment, then the scope around it, then the library. */
export interface Scope {
  readonly library: Library;
  readonly environment?: Environment;
  /** The positions that are visible begin at `from`, and stop short of `to`. */
  readonly from?: number;
  readonly to?: number;
  /** A structure that is in scope without being a member, as a functor's argument is. */
  readonly structure?: { readonly name: string; readonly found: Found };
  readonly outer?: Scope;
}

/** Where some specs are written. */
export interface Origin {
  readonly owner: Owner;
  readonly file: string;
  /** The named signature that writes them out. */
  readonly via?: string;
  /** Only their names are known, as for the Basis. */
  readonly sketch?: boolean;
  summaryOf?(member: Name): Summary;
}

/** A `where`. `path` is what remains of its name inside the signature that it has reached. */
export interface Realization<Where = WhereType> {
  readonly where: Where;
  readonly path: string;
  readonly scope: Scope;
  /** The named signature in which it is written. */
  readonly via?: string;
  /** It follows the `end` of a written-out signature, where ML-Doc has no markup for it. */
  readonly afterEnd?: boolean;
}
