import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { removeSync } from 'fs-extra/esm';

export interface Task {
  readonly folder: string;
  readonly command: readonly [string, ...string[]];
  /** Runs before each timing. */
  readonly prepare?: () => void;
}

// Node parses that certificate bundle at every start, which would swamp the timings.
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const BIN = resolve('bin');
export const MLDOC = join(BIN, 'mldoc');

export function cleanBuild(folder: string, command: Task['command']): Task {
  const prepare = (): void => {
    for (const output of ['HTML', 'Info']) removeSync(join(folder, output));
  };
  return { folder, command, prepare };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export function run(
  { folder, command: [program, ...args], prepare }: Task,
  env: NodeJS.ProcessEnv = {},
): number {
  prepare?.();
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, {
    cwd: folder,
    env: { ...ENVIRONMENT, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  return performance.now() - start;
}

/** Each task's median time in milliseconds. They take turns, so that a change of load touches all alike. */
export function medians<Name extends string>(
  tasks: Record<Name, Task>,
  rounds: number,
): Record<Name, number> {
  const entries = Object.entries<Task>(tasks).map(([name, task]) => ({ name, task, times: [] as number[] }));
  for (let round = 0; round < rounds; round++) for (const { task, times } of entries) times.push(run(task));
  const results = entries.map(({ name, times }) => [name, median(times)]);
  return Object.fromEntries(results);
}

/** The peak resident memory of a Node program, in megabytes. */
export function peakMemory(task: Task, scratch: string): number {
  const probe = join(scratch, 'probe.cjs');
  const result = join(scratch, 'peak');
  const report = `require('fs').writeFileSync(${JSON.stringify(result)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on('exit', () => ${report});`);
  run(task, { NODE_OPTIONS: `--require ${JSON.stringify(probe)}` });
  return Number(readFileSync(result, 'utf8')) / 1024;
}
