import type { Diagnostics } from '../base/diagnostics.ts';
import { describeLocation, type Location } from '../base/source-file.ts';
import { signatureFolder } from '../config/manual-settings.ts';
import type { Document } from '../document/document.ts';
import type { OutputFolder } from '../host/disk/output-folder.ts';
import { extractSignatures } from '../write/sig/extract.ts';
import { Attachments } from './attachments.ts';
import type { Manual } from './manual.ts';

export async function extractSignatureFiles(
  manual: Manual,
  sourcePaths: readonly string[],
  options: { dir?: string; comments?: boolean },
): Promise<void> {
  const output = manual.output(options.dir ?? signatureFolder(manual.config), 'always');
  const isAsciiDoc = (path: string): boolean => path.endsWith('.adoc');
  const documents = [
    ...manual.readDocuments(manual.namesOf(sourcePaths.filter((path) => !isAsciiDoc(path)))),
    ...(await readAsciiDocFiles(manual, sourcePaths.filter(isAsciiDoc))),
  ];
  writeSignatures(documents, output, options.comments ?? false, manual.diagnostics);
}

async function readAsciiDocFiles(manual: Manual, paths: readonly string[]): Promise<Document[]> {
  if (paths.length === 0) return [];
  const pages = [...new Set(paths.map((path) => manual.files.relative(path)))].flatMap(
    (path) => manual.diagnostics.attempt(() => ({ name: manual.nameOf(path, '.adoc'), path })) ?? [],
  );
  return (await import('./sources/asciidoc.ts')).readAsciiDoc(pages, manual, new Attachments(manual));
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
