import type { Declaration } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';

/** The SML that is to be documented. */
export interface CodeLibrary {
  /** In load order, where a build file gives one. Private files and readable dependencies are among them. */
  readonly files: readonly SmlFile[];
  /** Names are looked up in these, but they are not documented. */
  readonly dependencies: ReadonlySet<SmlFile>;
  /** If absent, every top-level module of the files. */
  readonly exports?: readonly LibraryExport[];
}

export interface LibraryExport {
  readonly kind: Declaration['kind'];
  /** What the library's users call it, which a build file may have changed. */
  readonly name: string;
  readonly declaration: Declaration;
}
