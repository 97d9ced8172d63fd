import type { Diagnostics } from '../base/diagnostics.ts';
import type { Files } from '../host/disk/files.ts';
import { type Dtd, emptyCatalog, loadDtd, readCatalog, withParameterEntity } from '../syntax/sgml/index.ts';
import { CATALOG_FILE, ENTITIES_FILE } from './layout.ts';

const DOCUMENT_ENTITIES = 'document-entities';

/** Our DTD, with the manual's own entities. A configured catalog is often a path on some other machine. */
export function loadManualDtd(
  configuredCatalog: string | undefined,
  files: Files,
  diagnostics: Diagnostics,
): Dtd {
  const catalogPath = [configuredCatalog, CATALOG_FILE].find(
    (path) => path !== undefined && files.isFile(path),
  );
  const source = catalogPath === undefined ? undefined : files.read(catalogPath, catalogPath);
  let catalog = source ? readCatalog(source, files.read, diagnostics) : emptyCatalog();
  const named = catalog.parameterEntities.get(DOCUMENT_ENTITIES);
  const entities = named !== undefined && files.isFile(named) ? named : ENTITIES_FILE;
  // Left to the parser, this fault would be placed in our DTD.
  files.confine(
    entities,
    entities === named && source ? source.at(Math.max(0, source.text.indexOf(DOCUMENT_ENTITIES))) : entities,
  );
  catalog = withParameterEntity(catalog, DOCUMENT_ENTITIES, entities);
  const dtd = files.requirePackaged('lib/ml-doc.dtd');
  return loadDtd(dtd, { catalog, readLibrary: files.read, read: files.readConfined }, diagnostics);
}
