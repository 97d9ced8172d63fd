import { readFileSync } from 'node:fs';
import { Diagnostics } from '../../base/diagnostics.ts';
import type { Document } from '../../document/document.ts';
import type { OutputFolder } from '../../host/disk/output-folder.ts';
import { packagePath } from '../../host/package.ts';
import { INDEX_FILE } from '../../search/format.ts';
import { searchIndexScript } from '../../write/html/search-index.ts';
import { SEARCH_SCRIPT } from '../../write/page/urls.ts';
import type { Edition } from '../edition.ts';

export function writeSearchAssets(output: OutputFolder): void {
  output.write(SEARCH_SCRIPT, readFileSync(packagePath('dist/browser', SEARCH_SCRIPT)), {
    policy: 'changed',
  });
}

/** Covers every file of the edition's index, and reads those whose documents the edition lacks. */
export function writeSearchIndex(edition: Edition, output: OutputFolder): void {
  output.write(INDEX_FILE, searchIndexScript(inReadingOrder(edition), edition.resolver));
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
