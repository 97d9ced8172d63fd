import { Diagnostics } from '../../src/base/diagnostics.ts';
import { toFinding } from '../../src/base/format.ts';
import { SILENT } from '../../src/base/observer.ts';
import { checkManual } from '../../src/project/check.ts';
import { Manual } from '../../src/project/manual.ts';
import { Workspace } from '../support/workspace.ts';

export const page = (...parts) => `<TITLE>T</TITLE>\n${parts.join('\n')}\n`;
export const section = (text) => `<SECTION><HEAD>H</HEAD>${text}</SECTION>`;
export const described = (module) => `<INTERFACE><HEAD>H</HEAD>${module}</INTERFACE>`;
export const signature = (name, specs, instances = '') =>
  described(`<SIGNATURE SIGID="${name}"><SIGBODY>${specs}</SIGBODY>${instances}</SIGNATURE>`);
export const structure = (name, specs) =>
  described(`<STRUCTURE STRID="${name}"><SIGBODY>${specs}</SIGBODY></STRUCTURE>`);
export const val = (name, type, comment) =>
  `<SPEC><VAL>${name}<TY>${type}${comment ? `<COMMENT>${comment}` : ''}`;
export const proto = (call, text = 'does it.') => `<PROTOTY>${call}</PROTOTY>${text}`;

/** Checks a manual of some files, and gives its coverage and findings. Each has the `text` of its line. */
export async function check(files, options) {
  const workspace = new Workspace(files);
  const result = await checkManual(new Manual({ root: workspace.root }, new Diagnostics(), SILENT), options);
  const findings = result.diagnostics.map((diagnostic) => {
    const finding = toFinding(diagnostic, (path) => path);
    return { ...finding, text: diagnostic.at.source?.lineText(finding.line).trim() };
  });
  return { findings, coverage: result.coverage, workspace };
}

export const codesOf = ({ findings }) => findings.map(({ code }) => code);
