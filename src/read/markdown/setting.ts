import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Location } from '../../base/source-file.ts';
import type { Inline } from '../../document/text.ts';

/** What the reader needs to know about a piece of Markdown. */
export interface MarkdownSetting {
  /** Where an offset in the text lies in the file that the author edits. */
  at(offset: number): Location;
  readonly diagnostics: Diagnostics;
  /** With no answer, brackets stay text and code stays code. It is never asked inside a link. */
  refer(mention: Mention): readonly Inline[] | undefined;
  /** Only a guide has these. Without them a link needs a whole URL, so that `a[i](x)` stays text. */
  readonly surroundings?: GuideSurroundings & { readonly page: string };
  /** For text that was not written as Markdown: only code, links and stressed words are markup. */
  readonly literal?: boolean;
  /** Makes the inlines of each run of plain text outside code and links. */
  mark?(text: string, at: Location): readonly Inline[];
}

/** Something that may name a part of the library. */
export interface Mention {
  /** `code` is a code span and `brackets` is `[x]`. Any other form is plainly meant as a `link`. */
  readonly form: 'code' | 'brackets' | 'link';
  /** As written, without its delimiters and with its white space collapsed. */
  readonly text: string;
  readonly label?: readonly Inline[];
  /** Of the text's first character. */
  readonly at: Location;
}

export interface GuideSurroundings {
  /** The guide's folder, from the root, with `/`. */
  readonly folder: string;
  /** The names of the documented modules, which make a link of `[Stack]`. */
  readonly modules?: ReadonlySet<string>;
  /** Where a link to a file or folder leads. With no answer, its words stay unlinked. */
  linkTo(pathFromRoot: string, at: Location): { page: string } | { url: string } | undefined;
}
