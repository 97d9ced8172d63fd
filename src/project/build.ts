import { buildInfoFiles } from './info-files.ts';
import type { WholeManual } from './whole-manual.ts';

export const FORMATS = ['html', 'markdown', 'latex', 'proof', 'pdf', 'sigs'] as const;
export type Format = (typeof FORMATS)[number];

export interface TargetOptions {
  readonly formats: readonly Format[];
  /** Use our theme even if the manual has templates of its own. */
  readonly defaultTheme: boolean;
}

/** Each file in targets/ exports one as `build`. It gives the path that the user should open, from the root. */
export type BuildTarget = (whole: WholeManual, options: TargetOptions) => string | Promise<string>;

/** Gives what each format made. */
export async function buildManual(whole: WholeManual, options: TargetOptions): Promise<string[]> {
  buildInfoFiles(whole);
  const results: string[] = [];
  for (const format of FORMATS.filter((known) => options.formats.includes(known))) {
    const target: { build: BuildTarget } = await import(`./targets/${format}.ts`);
    results.push(await target.build(whole, options));
  }
  return results;
}
