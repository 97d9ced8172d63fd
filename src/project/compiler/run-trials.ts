import { Refusal } from '../../base/diagnostics.ts';
import { COMPILERS } from '../../check/compile/compilers.ts';
import { functorArguments } from '../../check/compile/functor-arguments.ts';
import { privateStructures } from '../../check/compile/private-structures.ts';
import { quoted, type Trial } from '../../check/compile/trial.ts';
import { planTrials } from '../../check/compile/trials.ts';
import { typeTrials } from '../../check/compile/type-trials.ts';
import type { Documented } from '../../check/documented.ts';
import {
  type CheckSettings,
  COMPILER_NAMES,
  type CompilerName,
  checkSettings,
} from '../../config/check-settings.ts';
import { Scratch } from '../../host/compilers/scratch.ts';
import type { Type } from '../../syntax/sml/ast.ts';
import type { LoadedLibrary } from '../library/load.ts';
import type { Manual } from '../manual.ts';
import type { CodePages } from '../sources/code.ts';
import type { WholeManual } from '../whole-manual.ts';
import { CompilerRun, type Unusable } from './compiler-run.ts';
import { Loads } from './loads.ts';

/** Loads the library into the first compiler that starts, and reports the trials that fail. */
export async function runTrials(
  { manual, documents, library }: WholeManual,
  documented: Documented,
  settings: CheckSettings,
): Promise<void> {
  const loads = loadsOf(manual, library, settings);
  const code = {
    functorArguments: functorArguments(loads.libraries.flatMap(({ files }) => files)),
    privateStructures: privateStructures(loads.libraries),
  };
  const trials = planTrials(documents, documented, code, manual.diagnostics);
  await runOnFirstCompiler(manual, loads, trials, settings);
}

/** What a compiler says are the types of the values that state none. */
export async function inferTypes(
  manual: Manual,
  { library, documents }: CodePages,
): Promise<Map<string, Type>> {
  const configured = checkSettings(manual.config);
  const settings = { ...configured, compiler: manual.options.compiler ?? configured.compiler };
  const types = new Map<string, Type>();
  const trials = typeTrials(documents, types);
  if (trials.length > 0)
    await runOnFirstCompiler(manual, loadsOf(manual, library, settings), trials, settings);
  return types;
}

function loadsOf(
  manual: Manual,
  library: LoadedLibrary | undefined,
  { load, placeOf }: CheckSettings,
): Loads {
  const groups = load?.map((path) => [path]) ?? (library && [library.entries]);
  if (groups) return new Loads(manual, groups, placeOf('Load'));
  const message = '--compile needs the code; list its files, or a build file, in Check { Load ["…"] }';
  throw new Refusal('config-value', placeOf('Load'), message);
}

async function runOnFirstCompiler(
  manual: Manual,
  loads: Loads,
  trials: readonly Trial[],
  settings: CheckSettings,
): Promise<void> {
  const preferred = loads.hasCmFile ? COMPILER_NAMES.toReversed() : COMPILER_NAMES;
  const unusable: Unusable[] = [];
  for (const name of settings.compiler ? [settings.compiler] : preferred) {
    const scratch = new Scratch(manual.files);
    try {
      const failed = await new CompilerRun(manual, name, scratch, settings.timeLimit).run(loads, trials);
      if (!failed) return;
      unusable.push(failed);
    } finally {
      scratch.remove();
    }
  }
  throw new Refusal('compile-no-compiler', loads.at, describeUnusable(unusable));
}

function describeUnusable(unusable: readonly Unusable[]): string {
  const broken = unusable.find(({ fault }) => fault !== undefined);
  if (broken) {
    const { title, command } = COMPILERS[broken.compiler];
    return `"${command}" is installed but does not start; repair ${title}, or use the other compiler${quoted(broken.fault ?? '')}`;
  }
  const either = (describe: (name: CompilerName) => string): string =>
    unusable.map(({ compiler }) => describe(compiler)).join(' or ');
  const commands = either((name) => `"${COMPILERS[name].command}"`);
  const titles = either((name) => COMPILERS[name].title);
  const packages = either((name) => `"apt-get install ${name}"`);
  return `--compile needs ${commands} on PATH; install ${titles} (on Debian, ${packages})`;
}
