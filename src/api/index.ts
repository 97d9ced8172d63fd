import { type Diagnostic, Diagnostics } from '../base/diagnostics.ts';
import { failsRun, sortDiagnostics, toFinding } from '../base/format.ts';
import { SILENT } from '../base/observer.ts';
import { COMPILER_NAMES } from '../config/check-settings.ts';
import { buildManual, FORMATS } from '../project/build.ts';
import { checkManual } from '../project/check.ts';
import { inventoryOf } from '../project/inventory.ts';
import { Manual, type ManualOptions } from '../project/manual.ts';
import { WholeManual } from '../project/whole-manual.ts';
import type {
  BuildOptions,
  BuildResult,
  CheckOptions,
  CheckResult,
  LoadResult,
  Options,
  Result,
} from './types.ts';

// What a program gets by importing the package.

export type * from './types.ts';

/** Reads the manual in the folder `root`, and resolves its references. Writes nothing. */
export async function load(root = '.', options: Options = {}): Promise<LoadResult> {
  const { value, diagnostics } = await withManual(root, options, inventoryOf);
  return { ...resultOf(diagnostics, options), pages: [], definitions: [], ...value };
}

/** Does what `mldoc build` does. */
export async function build(root = '.', options: BuildOptions = {}): Promise<BuildResult> {
  const { to: formats = ['html'], theme } = options;
  for (const format of formats) requireOneOf(FORMATS, format, 'to');
  requireOneOf(['default'], theme, 'theme');
  requireOneOf(COMPILER_NAMES, options.compiler, 'compiler');
  const { value = [], diagnostics } = await withManual(
    root,
    { ...options, infersTypes: options.compile },
    async (manual) =>
      buildManual(await WholeManual.load(manual), { formats, defaultTheme: theme === 'default' }),
  );
  return { ...resultOf(diagnostics, options), outputs: value };
}

/** Does what `mldoc check` does. */
export async function check(root = '.', options: CheckOptions = {}): Promise<CheckResult> {
  requireOneOf(COMPILER_NAMES, options.compiler, 'compiler');
  const { value, diagnostics } = await withManual(root, { ...options, tool: 'Check' }, (manual) =>
    checkManual(manual, options),
  );
  return { ...resultOf(value?.diagnostics ?? diagnostics, options), coverage: value?.coverage };
}

/** A fault of the manual is never thrown: it is among the diagnostics, and there is no value. */
async function withManual<T>(
  root: string,
  options: BuildOptions & Pick<ManualOptions, 'tool' | 'infersTypes'>,
  action: (manual: Manual) => T | Promise<T>,
): Promise<{ value?: T; diagnostics: readonly Diagnostic[] }> {
  const { from, exclude, out, allowOutside, tool, infersTypes, compiler } = options;
  for (const [option, value] of Object.entries({ from, exclude }))
    if (typeof value === 'string')
      throw new TypeError(`the option "${option}" takes a list; write ["${value}"]`);
  const alike = { from, exclude, out, allowOutside, tool, infersTypes, compiler };
  const reading = { ...alike, root, configFile: options.config, sourceFolder: options.mldoc };
  const diagnostics = new Diagnostics();
  const value = await diagnostics.attemptAsync(() => action(new Manual(reading, diagnostics, SILENT)));
  return { value, diagnostics: diagnostics.all };
}

function resultOf(diagnostics: readonly Diagnostic[], { strict }: Options): Result {
  return {
    ok: !failsRun(diagnostics, strict),
    diagnostics: sortDiagnostics(diagnostics).map((diagnostic) => toFinding(diagnostic, (path) => path)),
  };
}

/** For callers with no type checker. */
function requireOneOf(choices: readonly string[], value: string | undefined, option: string): void {
  if (value !== undefined && !choices.includes(value))
    throw new TypeError(`the option "${option}" cannot hold "${value}"; use ${choices.join(', ')}`);
}
