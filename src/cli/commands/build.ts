import { type Command, InvalidArgumentError } from 'commander';
import { didYouMean } from '../../base/suggest.ts';
import { buildManual, FORMATS, type Format } from '../../project/build.ts';
import { addManualFlags, type ManualFlags, openManual, themeOption } from '../options.ts';
import type { Session } from '../session.ts';

interface Flags extends ManualFlags {
  readonly to?: Format[];
  readonly theme?: 'default';
}

export function define(command: Command, session: Session): void {
  command
    .description('build a whole manual')
    .argument('[dir]', "the manual's root", '.')
    .option('--to <list>', `any of ${FORMATS.join(', ')}, with commas between (default: html)`, parseFormats)
    .addOption(themeOption());
  addManualFlags(command).action(async (root: string, flags: Flags) => {
    const manual = openManual(session, flags, { root });
    const results = await buildManual(manual, {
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
