import { asciiDocAttributes } from '../../config/asciidoc-settings.ts';
import type { Document } from '../../document/document.ts';
import { Books } from '../../read/asciidoc/book.ts';
import type { AsciiDocManual } from '../../read/asciidoc/context.ts';
import { readAsciiDocPage } from '../../read/asciidoc/document.ts';
import { checkIncludedDescriptions } from '../../read/asciidoc/included.ts';
import { Ties } from '../../read/asciidoc/ties.ts';
import { fileUrl } from '../../write/page/urls.ts';
import type { Attachments } from '../attachments.ts';
import type { Manual } from '../manual.ts';
import type { Parse } from './cache.ts';
import type { PageFile } from './source.ts';

/** With `absorb`, a file that another takes in whole is no page, and `absorb` is told of it. */
export async function readAsciiDoc(
  pages: readonly PageFile[],
  manual: Manual,
  attachments: Attachments,
  pageOf?: AsciiDocManual['pageOf'],
  absorb?: (name: string) => void,
): Promise<Document[]> {
  const { files } = manual;
  const attributes = asciiDocAttributes(manual.config);
  const paths = new Map(pages.map(({ name, path }) => [name, path]));
  const books = new Books(async (name, ties, faults) => {
    const path = paths.get(name) ?? name;
    const parse: Parse<Promise<{ document?: Document; linked: string[]; ties: Ties }>> = async (
      diagnostics,
      read,
    ) => {
      const linked: string[] = [];
      const surroundings: AsciiDocManual = {
        attributes,
        read,
        isPage: (other) => paths.has(other),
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
        readAsciiDocPage(name, manual.readPage(path), surroundings, diagnostics, ties),
      );
      return { document, linked, ties: document ? ties : new Ties() };
    };
    // What it has from other pages may change while this file does not, so a preview cannot keep it.
    const dependsOnOthers = pageOf || ties.inherited || ties.relocate;
    const parsed = await (dependsOnOthers
      ? parse(faults, files.readConfined)
      : manual.parsed(path, parse, faults));
    return { ...parsed, diagnostics: faults };
  }, absorb !== undefined);
  await books.read([...paths.keys()]);
  for (const name of books.hosts.keys()) absorb?.(name);
  const readings = pages.flatMap(({ name }) => books.readings.get(name) ?? []);
  for (const { diagnostics, linked } of readings) {
    for (const diagnostic of diagnostics.all) manual.diagnostics.add(diagnostic);
    // A preview may have kept the page from an earlier build.
    for (const file of linked) attachments.add(file);
  }
  const documents = readings.flatMap(({ document }) => document ?? []);
  checkIncludedDescriptions(documents, manual.diagnostics);
  return documents;
}
