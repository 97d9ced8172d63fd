import type { Diagnostics } from '../../base/diagnostics.ts';
import type { FileReader } from '../../base/file-reader.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { AttributeReader } from './attributes.ts';
import { TreeBuilder } from './build/tree-builder.ts';
import { ContentReader } from './content-reader.ts';
import type { ParseContext } from './context.ts';
import type { Dtd } from './dtd/dtd.ts';
import { Entities } from './entities.ts';
import { FirstDialect } from './first-dialect.ts';
import { readProlog } from './prolog.ts';
import { fileInput } from './syntax/input.ts';
import { isXml } from './syntax/xml.ts';
import type { MarkupToken, Trace } from './trace.ts';
import type { ParsedDocument } from './tree.ts';
import { readXml, reportXmlFault } from './xml-reader.ts';

/** Parses SGML or, if it begins with `<?xml`, XML. `tokens`, if given, receives the markup of the source itself. */
export function parseDocument(
  source: SourceFile,
  baseDtd: Dtd,
  read: FileReader,
  diagnostics: Diagnostics,
  tokens?: MarkupToken[],
): ParsedDocument {
  const input = fileInput(source, isXml(source.text));
  const prologTrace = tokens && { add: (token: MarkupToken) => tokens.push(token) };
  const { dtd, end } = readProlog(input, { dtd: baseDtd, read, diagnostics, trace: prologTrace });
  const entities = new Entities(dtd, { read, readLibrary: dtd.options.readLibrary }, diagnostics);
  const trace: Trace | undefined = tokens && {
    add: (token) => entities.isInsideEntity || tokens.push(token),
  };
  const builder = new TreeBuilder(dtd, source.at(end), diagnostics, trace);
  const attributes = new AttributeReader(entities, diagnostics);
  const firstDialect = new FirstDialect(dtd, builder, diagnostics);
  const context: ParseContext = { dtd, entities, attributes, builder, firstDialect, diagnostics, trace };
  const xmlFault = input.isXml ? readXml(input, end, context) : undefined;
  if (!input.isXml) new ContentReader(input, context).read(end);
  const root = builder.finish(source.at(source.text.length));
  if (xmlFault) reportXmlFault(xmlFault, source, diagnostics);
  return { root, entityValue: entityValueIn(dtd) };
}

/** Apart from `parseDocument`, so that a document does not keep its parser alive. */
function entityValueIn({ general }: Dtd): ParsedDocument['entityValue'] {
  return (name) => {
    const entity = general.get(name);
    return entity?.kind === 'file' ? entity.path : entity?.text;
  };
}
