import { Diagnostics } from '../../src/base/diagnostics.ts';
import { sortDiagnostics, toFinding } from '../../src/base/format.ts';
import { SILENT } from '../../src/base/observer.ts';
import { Manual } from '../../src/project/manual.ts';
import { WholeManual } from '../../src/project/whole-manual.ts';
import { Workspace } from './workspace.ts';

/** A source with one INTERFACE. */
export const page = (module, prose = '') =>
  `<TITLE>T</TITLE><INTERFACE><HEAD>H</HEAD><PP>${prose}${module}</INTERFACE>`;

/** A source with one SECTION. */
export const section = (content) => `<TITLE>T</TITLE><SECTION><HEAD>H</HEAD>${content}</SECTION>`;

export const signature = (name, specs, instances = '') =>
  `<SIGNATURE SIGID="${name}"><SIGBODY>${specs}</SIGBODY>${instances}</SIGNATURE>`;

/** Loads and links a manual in this process. `sources` maps names to text; `files` are other files. */
export function loadManual(sources, files = {}) {
  const paths = Object.entries(sources).map(([name, text]) => [`ML-Doc/${name}.mldoc`, text]);
  return loadFolder(new Workspace({ ...Object.fromEntries(paths), ...files }).root);
}

export function loadFolder(root) {
  const diagnostics = new Diagnostics();
  const manual = new Manual({ root }, diagnostics, SILENT);
  const whole = new WholeManual(manual, {
    documents: manual.readDocuments(manual.sourceNames()),
    complete: true,
  });
  const edition = whole.edition();
  const links = new Map(edition.documents.map((document) => [document.name, edition.link(document)]));
  const findings = sortDiagnostics(diagnostics.all).map((diagnostic) =>
    toFinding(diagnostic, (path) => path),
  );
  return { whole, documents: edition.documents, resolver: edition.resolver, links, findings };
}
