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
  /** Only a guide has these. Without them a link must plainly be one, so that `a[i](x)` stays text. */
  readonly surroundings?: GuideSurroundings & { readonly page: string };
  /** Without them, a link to a file is shown as written. */
  readonly files?: NearbyFiles;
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

/** A page of the site, a file that the site carries, or a URL elsewhere. */
export type FileTarget = { readonly page: string } | { readonly url: string; readonly inSite?: true };

export interface NearbyFiles {
  /** The folder of the text's file, from the root, with `/`. */
  readonly folder: string;
  /** Where a link to a file or folder leads, or to a `line` of code. With no answer, its words stay unlinked. */
  linkTo(pathFromRoot: string, at: Location, line?: number): FileTarget | undefined;
}

export interface GuideSurroundings extends NearbyFiles {
  /** The names of the documented modules, which make a link of `[Stack]`. */
  readonly modules?: ReadonlySet<string>;
}
