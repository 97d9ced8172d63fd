import { Refusal } from '../../base/diagnostics.ts';
import { COMPILERS } from '../../check/compile/compilers.ts';
import { functorArguments } from '../../check/compile/functor-arguments.ts';
import { quoted } from '../../check/compile/trial.ts';
import { planTrials } from '../../check/compile/trials.ts';
import type { Documented } from '../../check/documented.ts';
import { type CheckSettings, COMPILER_NAMES, type CompilerName } from '../../config/check-settings.ts';
import { Scratch } from '../../host/compilers/scratch.ts';
import { isCmFile } from '../../syntax/cm/cm.ts';
import type { WholeManual } from '../whole-manual.ts';
import { CompilerRun, type Unusable } from './compiler-run.ts';

/** Loads the library into the first compiler that starts, and reports the trials that fail. */
export async function runTrials(
  { manual, documents }: WholeManual,
  documented: Documented,
  settings: CheckSettings,
): Promise<void> {
  const at = settings.placeOf('Load');
  if (!settings.load) {
    const message = '--compile needs the code; list its files, or one CM file, in Check { Load ["…"] }';
    throw new Refusal('config-value', at, message);
  }
  const library = settings.load.map((path) =>
    manual.files.require(path, 'correct Load, which takes files', at),
  );
  const written = functorArguments(library, manual.files.read);
  const trials = planTrials(documents, documented, written, manual.diagnostics);
  const preferred = library.some(isCmFile) ? COMPILER_NAMES.toReversed() : COMPILER_NAMES;
  const unusable: Unusable[] = [];
  for (const name of settings.compiler ? [settings.compiler] : preferred) {
    const scratch = new Scratch(manual.files);
    try {
      const failed = await new CompilerRun(manual, name, scratch, settings.timeLimit).run(library, trials);
      if (!failed) return;
      unusable.push(failed);
    } finally {
      scratch.remove();
    }
  }
  throw new Refusal('compile-no-compiler', at, describeUnusable(unusable));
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
