import { readFileSync } from 'node:fs';
import type { Document } from '../../document/document.ts';
import { buildSearchIndex } from '../../html/search-index.ts';
import { SEARCH_SCRIPT } from '../../html/urls.ts';
import { INDEX_FILE, indexScript } from '../../search/format.ts';
import { Diagnostics } from '../../source/diagnostics.ts';
import type { OutputFolder } from '../disk/output-folder.ts';
import type { Edition } from '../edition.ts';
import { packagePath } from '../package.ts';

export function writeSearchAssets(output: OutputFolder): void {
  output.write(SEARCH_SCRIPT, readFileSync(packagePath('dist/browser', SEARCH_SCRIPT)), {
    policy: 'changed',
  });
}

/** Covers every file of the edition's index, and reads those whose documents the edition lacks. */
export function writeSearchIndex(edition: Edition, output: OutputFolder): void {
  output.write(INDEX_FILE, indexScript(buildSearchIndex(inReadingOrder(edition), edition.resolver.library)));
}

function* inReadingOrder({ manual, documents, resolver }: Edition): Generator<Document> {
  const known = new Map(documents.map((document) => [document.name, document]));
  for (const { name } of resolver.forest.pages) {
    if (!known.has(name) && !manual.hasSource(name)) continue;
    // The commands that index and render a source have reported its faults.
    const document = known.get(name) ?? manual.readDocument(name, new Diagnostics());
    if (document) yield document;
  }
}
