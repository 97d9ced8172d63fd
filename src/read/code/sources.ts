import type { Diagnostics } from '../../base/diagnostics.ts';
import { remembered } from '../../base/once.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { Denotations } from '../../modules/denote/denotations.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { type CommentOptions, type FileComments, readComments } from '../comments/read-comments.ts';
import type { CodeLibrary, CodeOptions } from './library.ts';
import { withUnitStructures } from './units.ts';

/** The files of a library, with what their names and their comments mean. */
export class CodeSources {
  readonly denotations: Denotations;
  /** Those that are no dependency, with the structures that Moscow ML's units imply. */
  readonly ownFiles: readonly SmlFile[];
  readonly commentOptions: CommentOptions;
  private readonly files: ReadonlyMap<SourceFile, SmlFile>;
  private readonly comments = new Map<SmlFile, FileComments>();

  constructor(
    readonly library: CodeLibrary,
    readonly options: CodeOptions,
    readonly diagnostics: Diagnostics,
  ) {
    this.files = new Map(library.files.map((file) => [file.source, file]));
    const files = library.exports ? library.files : withUnitStructures(library.files);
    this.ownFiles = files.filter(({ source }) => !this.isDependency(source.at(0)));
    this.denotations = new Denotations(
      files,
      library.isOrdered ?? false,
      diagnostics,
      library.exports?.filter(({ isLate }) => !isLate),
    );
    const exported = library.exports && new Set(library.exports.map(({ declaration }) => declaration));
    this.commentOptions = { side: options.side, linkTo: options.linkTo, exported };
  }

  fileAt({ source }: Location): SmlFile {
    const file = this.files.get(source);
    if (!file) throw new Error(`${source.path} is not among the library's files`);
    return file;
  }

  isDependency(at: Location): boolean {
    return this.library.dependencies.has(this.fileAt(at));
  }

  commentsAt(at: Location): FileComments {
    const file = this.fileAt(at);
    return remembered(this.comments, file, () => readComments(file, this.diagnostics, this.commentOptions));
  }
}
