import type { Diagnostics } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import { CHECK_KEYS } from './check-settings.ts';
import { HTML_KEYS } from './html-settings.ts';
import { LATEX_KEYS } from './latex-settings.ts';
import { LIBRARY_KEYS } from './library-settings.ts';
import { EXTERNAL_MANUAL_KEYS, MANUAL_KEYS } from './manual-settings.ts';
import type { Settings } from './settings.ts';

/** The keys of each block. */
export const BLOCK_KEYS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({ ...MANUAL_KEYS, ...LIBRARY_KEYS, ...HTML_KEYS, ...LATEX_KEYS, ...CHECK_KEYS }),
);

/** Allowed at the top level and in every tool's block. */
export const COMMON_KEYS = ['Catalog', 'MLDocDir', 'Debug', 'Tools'];

export function reportUnknownKeys(config: Settings, diagnostics: Diagnostics): void {
  const report = (block: Settings, key: string, known: readonly string[], where: string): void => {
    if (known.includes(key)) return;
    const advice = didYouMean(key, known, 'Config.cfg.example lists the keys');
    diagnostics.warning('config-unknown-key', block.placeOf(key), `${key} is not a setting${where}${advice}`);
  };
  // ML-Doc 2 lets any tool's key stand at the top level.
  const topLevelKeys = [...COMMON_KEYS, ...BLOCK_KEYS.keys(), ...[...BLOCK_KEYS.values()].flat()];
  for (const name of config.keys()) {
    // Its keys are the names of the author's own attributes.
    if (name === 'AsciiDoc' && config.isBlock(name)) continue;
    const block = config.isBlock(name) ? config.block(name) : undefined;
    const describesManual = EXTERNAL_MANUAL_KEYS.some((key) => block?.has(key));
    const known =
      BLOCK_KEYS.get(name)?.concat(COMMON_KEYS) ?? (describesManual ? EXTERNAL_MANUAL_KEYS : undefined);
    if (!block || !known) report(config, name, topLevelKeys, '');
    else for (const key of block.keys()) report(block, key, known, ` of ${name}`);
  }
}
