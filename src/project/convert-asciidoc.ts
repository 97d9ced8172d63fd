import { type Diagnostics, Refusal } from '../base/diagnostics.ts';
import { addTo } from '../base/lists.ts';
import { type Location, SourceFile } from '../base/source-file.ts';
import type { Document } from '../document/document.ts';
import { symbolText } from '../document/symbols.ts';
import { writeNamedFile } from '../host/disk/atomic-write.ts';
import { isInside } from '../host/disk/files.ts';
import { convertSource, type Syntax } from '../syntax/sgml/convert/convert.ts';
import { MldocWriter } from '../write/mldoc/document.ts';
import { type Loss, lossesOf } from '../write/mldoc/losses.ts';
import type { Manual } from './manual.ts';
import { WholeManual } from './whole-manual.ts';

/** Writes ML-Doc beside each AsciiDoc page at or under `paths`. Gives the number written. */
export async function convertAsciiDoc(manual: Manual, paths: readonly string[], to: Syntax): Promise<number> {
  const { files, diagnostics, dtd } = manual;
  const whole = await WholeManual.load(manual);
  // Once there is a .mldoc, the page that could not be read would no longer be a page.
  if (!whole.complete) return 0;
  const pages = whole.documents.filter(({ syntax }) => syntax === 'asciidoc');
  const chosen = new Set(paths.flatMap((path) => pagesAt(path, pages, manual)));
  if (chosen.size < pages.length && pages.length === whole.documents.length) {
    const message =
      'beside a .mldoc, an .adoc is a page only if an INCLFILE names it; add those, or convert them all';
    diagnostics.warning('convert-refused', manual.sourceFolder, message);
  }
  const edition = whole.edition();
  const writer = new MldocWriter([...chosen], dtd);
  const losses = [...chosen].flatMap((document) => lossesOf(document, writer.anchors));
  const outputs = [...chosen].map((document) => {
    const path = manual.sourcePath(document.name);
    if (files.isFile(path) || files.isFolder(path))
      throw new Refusal('convert-refused', path, 'this exists already; move it away');
    const written = writer.write(document, edition.link(document));
    for (const { form, at } of written.quotations)
      if (form) losses.push({ change: `${form}; it is quoted after the module`, at });
    const sgml = new SourceFile(path, written.text);
    const text = convertSource(sgml, {
      to,
      dtd,
      read: files.readConfined,
      encoding: 'utf-8',
      spell: symbolText,
    });
    return { path, text: text ?? sgml.text };
  });
  for (const { path, text } of outputs) writeNamedFile(files.absolute(path), path, text);
  reportLosses(losses, diagnostics);
  return outputs.length;
}

/** Once for each kind, since a manual may have a thousand anchors. */
function reportLosses(losses: readonly Loss[], diagnostics: Diagnostics): void {
  const places = new Map<string, Location[]>();
  for (const { change, at } of losses) addTo(places, change, at);
  for (const [change, [first, ...rest]] of places) {
    const others = rest.length > 0 ? ` (and ${rest.length} more)` : '';
    if (first)
      diagnostics.warning('inexpressible-form', first, `ML-Doc has no markup for ${change}${others}`);
  }
}

function pagesAt(path: string, pages: readonly Document[], { files, sourceFolder }: Manual): Document[] {
  const found = pages.filter(({ source }) => isInside(files.absolute(path), files.absolute(source.path)));
  if (found.length > 0 || path === '.') return found;
  const message = `this is no AsciiDoc page of the manual in ${sourceFolder}; pass --mldoc FOLDER, or see whether it has a .mldoc already`;
  throw new Refusal('convert-refused', path, message);
}
