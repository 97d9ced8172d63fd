import { buildDocument } from '../document/build.ts';
import type { Document } from '../document/document.ts';
import { parseDocument } from '../sgml/index.ts';
import type { Diagnostics } from '../source/diagnostics.ts';
import type { FileReader } from '../source/file-reader.ts';
import type { Manual } from './manual.ts';

/** Nothing, if the source is refused. `readEntity` reads the files that it takes in. */
export function readDocument(
  manual: Manual,
  name: string,
  diagnostics: Diagnostics,
  readEntity: FileReader = manual.files.readConfined,
): Document | undefined {
  return diagnostics.attempt(() => {
    const source = manual.files.require(manual.sourcePath(name), 'correct the path');
    return buildDocument(
      name,
      source,
      parseDocument(source, manual.dtd, readEntity, diagnostics),
      diagnostics,
    );
  });
}
