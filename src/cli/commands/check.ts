import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type CheckRequest, checkManual } from '../../project/check.ts';
import { addLibraryFlags, addManualFlags, compilerOption, type ManualFlags, openManual } from '../options.ts';
import { formatCoverage, REPORTERS } from '../reporters.ts';
import type { Session } from '../session.ts';

interface CheckFlags extends ManualFlags, Omit<CheckRequest, 'showPath'> {
  readonly coverage?: boolean;
  readonly reporter: keyof typeof REPORTERS;
}

export function define(command: Command, session: Session): void {
  addLibraryFlags(command)
    .description('check a manual by itself, against its SML sources, and against a compiler')
    .option('--sources <paths...>', 'compare with these SML files or folders (default: Check { Sources })')
    .option('--compile', 'run the code, and try the signatures and examples on it')
    .addOption(compilerOption())
    .option('--coverage', 'print the share of described specs in each module')
    .option('--min-coverage <percent>', 'fail if a smaller share of all specs is described', percentage)
    .addOption(
      new Option('--reporter <name>', 'how to report').choices(Object.keys(REPORTERS)).default('text'),
    );
  addManualFlags(command).action(async (root: string, flags: CheckFlags) => {
    if (flags.compiler && !flags.compile) command.error('error: --compiler has no effect without --compile');
    const { showPath } = session;
    const reporter = REPORTERS[flags.reporter];
    session.report = (diagnostics) => reporter.report(diagnostics, showPath);
    const manual = openManual(session, flags, { root, tool: 'Check' });
    const sources = flags.sources?.map((path) => resolve(path));
    const { diagnostics, coverage } = await checkManual(manual, { ...flags, sources, showPath });
    if (flags.coverage && coverage) reporter.say(formatCoverage(coverage));
    session.reviewed = diagnostics;
  });
}

function percentage(text: string): number {
  const number = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (!(number <= 100)) throw new InvalidArgumentError('Give a number from 0 to 100.');
  return number;
}
