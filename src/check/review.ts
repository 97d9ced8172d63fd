import { CODES } from '../base/codes/index.ts';
import type { Diagnostic, Diagnostics, Severity } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import type { Settings } from '../config/settings.ts';

/** The severities that Config.cfg gives to codes. */
export type Rules = ReadonlyMap<string, Severity | 'off'>;

/** Reads `Check { Rules { CODE off|warning|error } }`. */
export function readRules(block: Settings, diagnostics: Diagnostics): Rules {
  const rules = new Map<string, Severity | 'off'>();
  for (const code of block.keys()) {
    const level = CODES.get(code)?.[0];
    if (level === 'error' || level === 'warning' || level === 'off') {
      const choice = diagnostics.attempt(() => block.choice(code, ['off', 'warning', 'error'] as const));
      if (choice) rules.set(code, choice);
    } else if (level === 'fatal') {
      const message = `"${code}" means that something went unchecked, so it stays an error; remove this rule`;
      diagnostics.error('config-value', block.placeOf(code), message);
    } else {
      const fault = level
        ? `"mldoc check" never reports "${code}"; remove this rule`
        : `there is no code "${code}"${didYouMean(code, CODES.keys(), 'docs/codes.md lists the codes')}`;
      diagnostics.warning('config-unknown-key', block.placeOf(code), fault);
    }
  }
  // A manual that chose to leave out signatures leaves out their structures too.
  const ofSignatures = rules.get('drift-undocumented-signature');
  if (ofSignatures === 'off' && !rules.has('drift-undocumented-module'))
    rules.set('drift-undocumented-module', ofSignatures);
  return rules;
}

/** A build goes on past much that fails a check, so each diagnostic gets its severity anew. */
export function review(diagnostics: readonly Diagnostic[], rules: Rules): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    const { code } = diagnostic;
    const level = CODES.get(code)?.[0];
    const severity = rules.get(code) ?? (level === 'warning' || level === 'off' ? level : 'error');
    return severity === 'off' ? [] : [{ ...diagnostic, severity }];
  });
}
