import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SILENT } from '../../src/base/observer.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { Manual } from '../../src/project/manual.ts';
import { mkdoc } from '../../src/project/mkdoc/mkdoc.ts';
import { buildDocument } from '../../src/read/mldoc/document.ts';
import { parseDocument } from '../../src/syntax/sgml/index.ts';
import { PROJECT, Workspace } from '../support/workspace.ts';

const { dtd } = new Manual({ root: new Workspace().root }, new Diagnostics(), SILENT);

/** Runs mkdoc in this process. `input` is SML, or a list of paths. */
export function runMkdoc(input, options = {}) {
  const diagnostics = new Diagnostics();
  const source = typeof input === 'string' ? new SourceFile('in.sig', input) : input;
  const text = diagnostics.attempt(() =>
    mkdoc({ input: source, instances: [], force: false, ...options }, diagnostics, SILENT),
  );
  return { text, codes: diagnostics.all.map(({ code }) => code), errors: diagnostics.count('error') };
}

/** The model of some ML-Doc, which must have no fault. */
export function readDocument(text) {
  const diagnostics = new Diagnostics();
  const source = new SourceFile('in.mldoc', text);
  const document = buildDocument(
    'in',
    source,
    parseDocument(source, dtd, () => undefined, diagnostics),
    diagnostics,
  );
  if (diagnostics.all.length > 0) throw new Error(`${diagnostics.all[0].message} in\n${text}`);
  return document;
}

/** Markup on one line, with no space around the tags that begin lines. */
export const squeezed = (text) =>
  text
    .replace(/\s*\n\s*(?=<(?:\/|[A-Z]+[ >]))(?!<(?:CD|URL)[ >])/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** What onsgmls has against some documents. */
export function onsgmlsComplaints(texts) {
  const workspace = new Workspace({
    'Entities.sgml': '',
    CATALOG: `ENTITY %document-entities "Entities.sgml"\nCATALOG "${PROJECT}/lib/catalog"\n`,
  });
  return texts.flatMap((text) => {
    workspace.write('in.mldoc', text);
    const { stderr } = workspace.exec('onsgmls', ['-s', '-c', 'CATALOG', 'in.mldoc']);
    return stderr === '' ? [] : [stderr + text];
  });
}
