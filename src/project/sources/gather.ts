import { Refusal } from '../../base/diagnostics.ts';
import { compareText } from '../../base/text.ts';
import type { Document } from '../../document/document.ts';
import type { Manual } from '../manual.ts';
import { findWrittenPages, readWrittenPages } from './written-pages.ts';

export interface Gathered {
  /** Sorted by name. */
  readonly documents: readonly Document[];
  /** False if a source was refused, and so is missing here. */
  readonly complete: boolean;
}

/** Every document of a manual, whatever it is made from. */
export async function gatherDocuments(manual: Manual): Promise<Gathered> {
  const pages = findWrittenPages(manual);
  if (pages.length === 0) {
    const message = 'there is no .mldoc file here; name the root of a manual, or start one with "mldoc init"';
    throw new Refusal('missing-file', manual.sourceFolder, message);
  }
  const { documents, complete } = await readWrittenPages(manual, pages);
  return { documents: documents.sort((a, b) => compareText(a.name, b.name)), complete };
}
