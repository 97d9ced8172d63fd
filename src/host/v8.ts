import { createRequire } from 'node:module';

const LARGE_RUN_BYTES = 300 * 1024 * 1024;

let isFrugal = false;

/**
 * Where memory is plentiful, V8 lets its heap grow fourfold between collections. Once a run is large, this has it
 * collect after every fifth instead. Small runs are spared the collections, and the time to load `node:v8`.
 */
export function restrainHeapIfLarge(): void {
  if (isFrugal || process.memoryUsage.rss() < LARGE_RUN_BYTES) return;
  isFrugal = true;
  const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  v8.setFlagsFromString('--heap-growing-percent=20');
}
