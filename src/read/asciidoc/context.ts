import type { Diagnostics } from '../../base/diagnostics.ts';
import type { FileReader } from '../../base/file-reader.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import type { Footnote, PageReference } from '../../document/text.ts';
import type { Marks } from './marks.ts';
import type { Places } from './places.ts';
import type { Ties } from './ties.ts';

/** What a page needs to know of its manual. */
export interface AsciiDocManual {
  readonly attributes: Readonly<Record<string, string>>;
  readonly read: FileReader;
  /** By the name of a document. */
  isPage(name: string): boolean;
  /** Of a file or folder, by its path from the root. */
  exists(path: string): boolean;
  /** Where a link to that leads, from the site's root. With no answer, its words stay unlinked. */
  urlOf(path: string, at: Location): string | undefined;
  /** The page that shows a file of code or a guide. */
  pageOf?(path: string): string | undefined;
}

/** The state of the reading of one page. */
export interface PageReading {
  readonly name: string;
  readonly source: SourceFile;
  readonly manual: AsciiDocManual;
  readonly diagnostics: Diagnostics;
  readonly marks: Marks;
  readonly places: Places;
  readonly ties: Ties;
  readonly footnotes: Map<string, Footnote>;
}

/** The state of the reading of a page that documents a module. */
export interface ModulePage {
  readonly diagnostics: Diagnostics;
  readonly at: Location;
  readonly replacedLinks: PageReference[];
}
