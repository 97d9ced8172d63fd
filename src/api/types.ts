// The published types. They import nothing, so that no inner type becomes public by accident.

export interface Options {
  /** From the root. Default: `Config.cfg`, if there is one. */
  readonly config?: string;
  /** The folder of sources, from the root. Default: `ML-Doc`. */
  readonly mldoc?: string;
  /** `.mlb` files, `.cm` files, SML files or folders to document, from the root. Default: `Library { From }`. */
  readonly from?: readonly string[];
  /** Globs of files to leave out. */
  readonly exclude?: readonly string[];
  /** Lets the files that sources name lie outside the root. */
  readonly allowOutside?: boolean;
  /** A warning, too, makes `ok` false. */
  readonly strict?: boolean;
}

export interface BuildOptions extends Options {
  /** Default: `['html']`. */
  readonly to?: readonly ('html' | 'markdown' | 'latex' | 'proof' | 'pdf' | 'sigs')[];
  /** The folder of all outputs, from the root, whatever the config says. */
  readonly out?: string;
  /** Runs the code, to ask a compiler for the types that it does not state. */
  readonly compile?: boolean;
  readonly compiler?: 'polyml' | 'smlnj';
  /** Uses our theme in place of the manual's templates. */
  readonly theme?: 'default';
}

export interface CheckOptions extends Options {
  /** SML files or folders, from the root. Default: `Check { Sources }`. */
  readonly sources?: readonly string[];
  /** Runs the library and the manual's examples. */
  readonly compile?: boolean;
  readonly compiler?: 'polyml' | 'smlnj';
  /** A percentage. */
  readonly minCoverage?: number;
}

/** A fault of a whole file is at line 1, column 1. */
export interface Diagnostic {
  /** From the root. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
}

export interface Result {
  /** Whether the command would exit with status 0. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Page {
  /** `a/b` for `ML-Doc/a/b.mldoc`. */
  readonly name: string;
  readonly title: string;
  /** The name of the page that includes it. */
  readonly parent?: string;
  /** From the root of the site. */
  readonly url: string;
}

export interface Definition {
  readonly kind: 'signature' | 'structure' | 'functor' | 'type' | 'constructor' | 'exception' | 'value';
  readonly name: string;
  /** A member of a named signature goes by that signature: `SET.memb`. */
  readonly qualifiedName: string;
  /** The name of its page. */
  readonly page: string;
  /** From the root of the site. */
  readonly url: string;
}

export interface LoadResult extends Result {
  /** In reading order. */
  readonly pages: readonly Page[];
  readonly definitions: readonly Definition[];
}

export interface BuildResult extends Result {
  /** For each format, the file or folder to open, from the root. Empty if the build could not finish. */
  readonly outputs: readonly string[];
}

export interface Share {
  readonly described: number;
  readonly specs: number;
  readonly percent: number;
}

export interface Coverage extends Share {
  readonly modules: readonly (Share & {
    readonly kind: 'signature' | 'structure' | 'functor';
    readonly name: string;
  })[];
}

export interface CheckResult extends Result {
  /** Absent if the sources could not be read. */
  readonly coverage?: Coverage;
}
