import type { Place } from '../base/diagnostics.ts';
import type { Settings } from './settings.ts';

export const CHECK_KEYS = {
  Check: ['Sources', 'Load', 'Compiler', 'TimeLimit', 'Rules'],
};

/** Debian's packages have these names too. */
export const COMPILER_NAMES = ['polyml', 'smlnj'] as const;
export type CompilerName = (typeof COMPILER_NAMES)[number];

export interface CheckSettings {
  readonly sources: readonly string[];
  readonly load?: readonly string[];
  readonly compiler?: CompilerName;
  /** In seconds, for each file that is loaded and each thing that is tried. */
  readonly timeLimit: number;
  readonly rules: Settings;
  placeOf(key: 'Sources' | 'Load'): Place;
}

export function checkSettings(config: Settings): CheckSettings {
  const block = config.block('Check');
  return {
    sources: block.list('Sources') ?? [],
    load: block.list('Load'),
    compiler: block.choice('Compiler', COMPILER_NAMES),
    timeLimit: block.number('TimeLimit') ?? 30,
    rules: block.block('Rules'),
    placeOf: (key) => block.placeOf(key),
  };
}
