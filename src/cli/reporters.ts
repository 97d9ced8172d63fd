import type { Diagnostic } from '../base/diagnostics.ts';
import { type Finding, type ShowPath, toFinding } from '../base/format.ts';
import type { Coverage } from '../project/check.ts';
import { print, printDiagnostics, printError } from './terminal.ts';

export interface Reporter {
  report(diagnostics: readonly Diagnostic[], showPath: ShowPath): void;
  /** For whatever is no diagnostic. */
  say(text: string): void;
}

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
    report: (diagnostics, showPath) =>
      print(diagnostics.map((each) => annotation(toFinding(each, showPath))).join('')),
    say: print,
  },
} satisfies Record<string, Reporter>;

/** A workflow command of GitHub Actions. */
function annotation({ file, line, column, severity, code, message }: Finding): string {
  const path = file.replace(/[%\r\n:,]/g, encodeURIComponent);
  return `::${severity} file=${path},line=${line},col=${column},title=${code}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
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
