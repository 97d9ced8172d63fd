import { compareText } from '../../base/text.ts';
import { librarySettings } from '../../config/library-settings.ts';
import type { Document } from '../../document/document.ts';
import { Attachments } from '../attachments.ts';
import type { LoadedLibrary } from '../library/load.ts';
import type { Manual } from '../manual.ts';
import { findWrittenPages, readWrittenPages } from './written-pages.ts';

// Finds a manual's pages in every syntax, and hands each to its reader.

export interface Gathered {
  /** Sorted by name. */
  readonly documents: readonly Document[];
  /** False if a page was refused, and so is missing here. */
  readonly complete: boolean;
  /** The code that pages were made from. */
  readonly library?: LoadedLibrary;
  readonly attachments?: Attachments;
}

/** Every document of a manual, whatever it is made from. */
export async function gatherDocuments(manual: Manual): Promise<Gathered> {
  const settings = librarySettings(manual.config);
  const found = findWrittenPages(manual);
  const attachments = new Attachments(manual);
  const written = await readWrittenPages(manual, found, attachments);
  const fromCode = found.length === 0 || (manual.options.from ?? settings.from) !== undefined;
  const code = fromCode ? await (await import('./code.ts')).readCode(manual, written) : undefined;
  let documents = written.documents;
  if (code || settings.guides || written.guides.length > 0)
    documents = await (await import('./arrange.ts')).arrange(manual, written, code, attachments);
  documents.sort((a, b) => compareText(a.name, b.name));
  return { documents, complete: written.complete, library: code?.library, attachments };
}
