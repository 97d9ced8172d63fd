import type { Diagnostics } from '../base/diagnostics.ts';
import type { Formula } from '../document/text.ts';
import { faultInFormula } from '../syntax/tex/mathml.ts';

/** The formula, with a warning if no format can show more than its source. */
export function checkedFormula(formula: Omit<Formula, 'kind'>, diagnostics: Diagnostics): Formula {
  const { tex, displayed, at } = formula;
  const fault = faultInFormula(tex, displayed);
  if (fault)
    diagnostics.warning('formula-syntax', at, `this formula is shown as its source (${fault}); correct it`);
  return { kind: 'formula', ...formula };
}
