// The SGML and XML parser: a catalog and a DTD, then a tree for each document.

export { type Catalog, emptyCatalog, readCatalog, withParameterEntity } from './catalog.ts';
export { type Dtd, loadDtd } from './dtd/dtd.ts';
export { parseDocument } from './parse.ts';
export type { Element, Node, ParsedDocument, SystemData, Text } from './tree.ts';
