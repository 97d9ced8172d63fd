import { asciiDocAttributes } from '../../config/asciidoc-settings.ts';
import type { Document } from '../../document/document.ts';
import { readAsciiDocPage } from '../../read/asciidoc/document.ts';
import type { DocumentSource } from './source.ts';

export const readAsciiDoc: DocumentSource = async (pages, manual) => {
  const attributes = asciiDocAttributes(manual.config);
  const names = new Set(pages.map(({ name }) => name));
  const isPage = (name: string): boolean => names.has(name);
  const documents: Document[] = [];
  for (const { name, path } of pages) {
    const document = await manual.parsed(path, (diagnostics, read) =>
      diagnostics.attemptAsync(() =>
        readAsciiDocPage(name, manual.readPage(path), { attributes, read, isPage }, diagnostics),
      ),
    );
    if (document) documents.push(document);
  }
  return documents;
};
