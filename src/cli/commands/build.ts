import { type Command, InvalidArgumentError } from 'commander';
import { didYouMean } from '../../base/suggest.ts';
import type { CompilerName } from '../../config/check-settings.ts';
import { buildManual, FORMATS, type Format } from '../../project/build.ts';
import { WholeManual } from '../../project/whole-manual.ts';
import {
  addLibraryFlags,
  addManualFlags,
  compilerOption,
  type ManualFlags,
  openManual,
  outOption,
  themeOption,
} from '../options.ts';
import type { Session } from '../session.ts';

interface BuildFlags extends ManualFlags {
  readonly to?: Format[];
  readonly compile?: boolean;
  readonly compiler?: CompilerName;
  readonly theme?: 'default';
}

export function define(command: Command, session: Session): void {
  addLibraryFlags(command)
    .description("build a site or a book, from a library's code or from a manual")
    .option('--to <list>', `any of ${FORMATS.join(', ')}, with commas between (default: html)`, parseFormats)
    .option('--compile', 'run the code, and ask the compiler for the types that it does not state')
    .addOption(compilerOption())
    .addOption(outOption())
    .addOption(themeOption());
  addManualFlags(command).action(async (root: string, flags: BuildFlags) => {
    const { compile: infersTypes, compiler } = flags;
    if (compiler && !infersTypes) command.error('error: --compiler has no effect without --compile');
    const manual = openManual(session, flags, { root, infersTypes, compiler });
    const results = await buildManual(await WholeManual.load(manual), {
      formats: flags.to ?? ['html'],
      defaultTheme: flags.theme === 'default',
    });
    session.closing = results.map((path) => `Built ${session.showPath(path)}`);
  });
}

function parseFormats(list: string, earlier: Format[] = []): Format[] {
  const formats = list.split(',').map((word) => {
    const format = FORMATS.find((known) => known === word.trim().toLowerCase());
    if (format) return format;
    throw new InvalidArgumentError(
      `There is no format "${word}"${didYouMean(word, FORMATS, `use ${FORMATS.join(', ')}.`)}`,
    );
  });
  return [...earlier, ...formats];
}
