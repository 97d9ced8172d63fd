import type { SourceFile } from '../../base/source-file.ts';
import type { Declaration, Type } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import type { CommentOptions } from '../comments/read-comments.ts';

/** The SML that is to be documented. */
export interface CodeLibrary {
  /** In load order, where a build file gives one. Private files and readable dependencies are among them. */
  readonly files: readonly SmlFile[];
  /** A file can use only those before it, as under ML Basis files. */
  readonly isOrdered?: boolean;
  /** Names are looked up in these, but they are not documented. */
  readonly dependencies: ReadonlySet<SmlFile>;
  /** If absent, every top-level module of the files. */
  readonly exports?: readonly LibraryExport[];
  /** With `exports`: the files whose top-level values and types are exported too. */
  readonly topLevel?: readonly SmlFile[];
  /** These start programs, so what they declare at the top level is for themselves. */
  readonly mainFiles?: ReadonlySet<SourceFile>;
}

export interface LibraryExport {
  readonly kind: Declaration['kind'];
  /** What the library's users call it, which a build file may have changed. */
  readonly name: string;
  readonly declaration: Declaration;
  /** Another build file has exported the name already. */
  readonly isLate?: boolean;
  /** That one is in the same folder, so the two are the library for different compilers, and no mistake. */
  readonly isVariant?: boolean;
}

export interface CodeOptions extends Pick<CommentOptions, 'side' | 'linkTo'> {
  /** Modules that a written page has, as in `structure List`. */
  readonly omit?: ReadonlySet<string>;
  /** Names that other pages have. */
  readonly takenPages?: ReadonlySet<string>;
  /** What a compiler gives for values that state no type, by names such as `Length.double`. */
  readonly suppliedTypes?: ReadonlyMap<string, Type>;
  /** Which structures are instances on their signature's interface. By default, only a sole implementation. */
  readonly instances?: 'all';
}
