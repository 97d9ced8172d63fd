import type { Diagnostics } from '../base/diagnostics.ts';
import { describeLocation, type Location } from '../base/source-file.ts';
import { signatureFolder } from '../config/manual-settings.ts';
import type { Document } from '../document/document.ts';
import type { OutputFolder } from '../host/disk/output-folder.ts';
import { extractSignatures } from '../write/sig/extract.ts';
import type { Manual } from './manual.ts';

export function extractSignatureFiles(
  manual: Manual,
  sourcePaths: readonly string[],
  options: { dir?: string; comments?: boolean },
): void {
  const output = manual.output(options.dir ?? signatureFolder(manual.config), 'always');
  writeSignatures(
    manual.readDocuments(manual.namesOf(sourcePaths)),
    output,
    options.comments ?? false,
    manual.diagnostics,
  );
}

export function writeSignatures(
  documents: readonly Document[],
  output: OutputFolder,
  withComments: boolean,
  diagnostics: Diagnostics,
): void {
  const writers = new Map<string, Location>();
  for (const { path, text, at } of documents.flatMap((document) =>
    extractSignatures(document, withComments),
  )) {
    const first = writers.get(path);
    if (first) {
      diagnostics.warning(
        'name-clash',
        at,
        `${describeLocation(first)} already writes ${path}, so this is left out; give it another FILE`,
      );
      continue;
    }
    writers.set(path, at);
    diagnostics.attempt(() => output.write(path, text, { from: at }));
  }
}
