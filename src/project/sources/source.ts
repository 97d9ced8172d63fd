import type { Document } from '../../document/document.ts';
import type { Attachments } from '../attachments.ts';
import type { Manual } from '../manual.ts';

/** A file that is to be a page. */
export interface PageFile {
  readonly name: string;
  /** From the manual's root. */
  readonly path: string;
}

/**
 * How a manual gets the documents of one syntax. A file that is refused is reported and left out. A source may
 * add pages of its own, such as a list of contents.
 */
export type DocumentSource = (
  pages: readonly PageFile[],
  manual: Manual,
  attachments: Attachments,
) => Document[] | Promise<Document[]>;
