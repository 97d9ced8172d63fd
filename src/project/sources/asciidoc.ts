import { asciiDocAttributes } from '../../config/asciidoc-settings.ts';
import type { Document } from '../../document/document.ts';
import type { AsciiDocManual } from '../../read/asciidoc/context.ts';
import { readAsciiDocPage } from '../../read/asciidoc/document.ts';
import { checkIncludedDescriptions } from '../../read/asciidoc/included.ts';
import { fileUrl } from '../../write/page/urls.ts';
import type { Attachments } from '../attachments.ts';
import type { Manual } from '../manual.ts';
import type { Parse } from './cache.ts';
import type { PageFile } from './source.ts';

export async function readAsciiDoc(
  pages: readonly PageFile[],
  manual: Manual,
  attachments: Attachments,
  pageOf?: AsciiDocManual['pageOf'],
): Promise<Document[]> {
  const { files } = manual;
  const attributes = asciiDocAttributes(manual.config);
  const names = new Set(pages.map(({ name }) => name));
  const isPage = (name: string): boolean => names.has(name);
  const documents: Document[] = [];
  for (const { name, path } of pages) {
    const parse: Parse<Promise<{ document?: Document; linked: string[] }>> = async (diagnostics, read) => {
      const linked: string[] = [];
      const surroundings: AsciiDocManual = {
        attributes,
        read,
        isPage,
        pageOf,
        exists(file) {
          return files.isFile(file) || files.isFolder(file);
        },
        urlOf(file, at) {
          linked.push(file);
          const copy = attachments.linkTo(file, at, diagnostics);
          return copy && fileUrl(copy);
        },
      };
      const document = await diagnostics.attemptAsync(() =>
        readAsciiDocPage(name, manual.readPage(path), surroundings, diagnostics),
      );
      return { document, linked };
    };
    // The names of other pages may change while this file does not, so a preview cannot keep it.
    const { document, linked } = await (pageOf
      ? parse(manual.diagnostics, files.readConfined)
      : manual.parsed(path, parse));
    // A preview may have kept the page from an earlier build.
    for (const file of linked) attachments.add(file);
    if (document) documents.push(document);
  }
  checkIncludedDescriptions(documents, manual.diagnostics);
  return documents;
}
