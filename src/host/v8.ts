// Every setting that we give V8. Only the commands use them: a program that calls the API keeps its own.

/** A build is mostly over before V8's optimizer pays. So it starts later, and on Node 20 does less for each function. */
const FOR_SHORT_RUNS: Record<number, readonly string[]> = {
  20: ['--interrupt-budget=200000', '--no-turbo-inlining'],
  22: ['--invocation-count-for-turbofan=30000'],
  24: ['--invocation-count-for-turbofan=30000'],
};

/** By default the heap may grow fourfold between collections. A small run ends before the first. */
const COLLECT_SOONER = '--heap-growing-percent=20';

/** V8 complains of a flag that it does not know, so a version of Node that we have not measured gets none. */
export function v8Flags(nodeVersion: string): string[] {
  const flags = FOR_SHORT_RUNS[Number.parseInt(nodeVersion, 10)];
  return flags ? [...flags, COLLECT_SOONER] : [];
}

/** `node:v8` takes a few milliseconds to load, so the caller says how, and a very short run need not. */
export function tuneV8(load: NodeJS.Require): void {
  const v8: typeof import('node:v8') = load('node:v8');
  for (const flag of v8Flags(process.versions.node)) v8.setFlagsFromString(flag);
}
