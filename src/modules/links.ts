import type { Lazy } from '../base/once.ts';
import type { Inclusion } from '../document/document.ts';
import type { Float, Reference } from '../document/text.ts';
import type { Name } from '../syntax/sml/ast.ts';
import type { ListedMember } from './listing.ts';
import type { Definition, Target } from './targets.ts';

/** All that one document refers to and defines, so that renderers look nothing up themselves. */
export interface Links {
  /** For references, and for the names that specs and synopses use. What is absent is shown as plain text. */
  readonly targets: ReadonlyMap<Name | Reference, Target>;
  /**
   * For binders. Links go to the first. A member of a structure or functor with a named signature has a second,
   * since it belongs to both. A functor's named argument has none.
   */
  readonly definitions: ReadonlyMap<Name, readonly Definition[]>;
  readonly floatNumbers: Lazy<ReadonlyMap<Float, number>>;
  /** The inclusions that place a file in the manual: not those of missing files, repeats or cycles. */
  readonly inclusions: ReadonlySet<Inclusion>;
  /**
   * What a module or an instance holds, by its binder, and what a named signature does where it is used, by its
   * name there. Nothing, if that is not known.
   */
  members(name: Name): readonly ListedMember[] | undefined;
}
