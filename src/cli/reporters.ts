import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Diagnostic } from '../base/diagnostics.ts';
import { type Finding, type ShowPath, toFinding } from '../base/format.ts';
import { withSlashes } from '../base/paths.ts';
import type { Coverage } from '../project/check.ts';
import { print, printDiagnostics, printError } from './terminal.ts';

export interface Reporter {
  report(diagnostics: readonly Diagnostic[], showPath: ShowPath): void;
  /** For whatever is no diagnostic. */
  say(text: string): void;
}

/** GitHub shows so many errors of one step, and so many warnings. The others are only in its log. */
const ANNOTATIONS_KEPT = 10;

export const REPORTERS = {
  text: { report: printDiagnostics, say: print },
  json: {
    report(diagnostics, showPath) {
      const findings = diagnostics.map((diagnostic) => toFinding(diagnostic, showPath));
      print(`${JSON.stringify(findings, undefined, 2)}\n`);
    },
    say: printError,
  },
  github: {
    report(diagnostics, showPath) {
      const root = repositoryRoot();
      const fromRoot: ShowPath = (path) => withSlashes(relative(root, showPath(path))) || '.';
      const findings = diagnostics.map((diagnostic) => toFinding(diagnostic, fromRoot));
      print(findings.map(annotation).join('') + noticeOfMore(findings));
    },
    say: print,
  },
} satisfies Record<string, Reporter>;

/** A workflow may check the repository out below its workspace, or have no `.git` at all. */
function repositoryRoot(): string {
  const workspace = process.env.GITHUB_WORKSPACE && resolve(process.env.GITHUB_WORKSPACE);
  for (let folder = resolve(); folder !== workspace && folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, '.git'))) return folder;
  return workspace || '.';
}

/** A workflow command of GitHub Actions. The log shows only its text, so that gives the place too. */
function annotation({ file, line, column, severity, code, message }: Finding): string {
  const path = file.replace(/[%\r\n:,]/g, encodeURIComponent);
  const text = message
    .replace(/$/m, () => ` (${file}:${line}:${column})`)
    .replace(/[%\r\n]/g, encodeURIComponent);
  return `::${severity} file=${path},line=${line},col=${column},title=${code}::${text}\n`;
}

function noticeOfMore(findings: readonly Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const more =
    Math.max(0, errors - ANNOTATIONS_KEPT) + Math.max(0, findings.length - errors - ANNOTATIONS_KEPT);
  if (more === 0) return '';
  return `::notice title=mldoc check::GitHub shows ${ANNOTATIONS_KEPT} annotations of a kind; the log has ${more} more\n`;
}

/** The numbers come first, so that a long name disturbs no column. */
export function formatCoverage(coverage: Coverage): string {
  const width = String(coverage.specs).length;
  const rows = [
    ...coverage.modules.map((module) => ({ ...module, label: `${module.kind} ${module.name}` })),
    { ...coverage, label: 'total' },
  ];
  const lines = rows.map(({ percent, described, specs, label }) => {
    const counts = `${String(described).padStart(width)}/${String(specs).padEnd(width)}`;
    return `${`${percent}%`.padStart(6)}  ${counts}  ${label.replace(/\p{Cc}/gu, ' ')}\n`;
  });
  return lines.join('');
}
