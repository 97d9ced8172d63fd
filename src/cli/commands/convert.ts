import { type Command, Option } from 'commander';
import { plural } from '../../base/text.ts';
import { convertFiles, rootOf, SYNTAXES, type Syntax } from '../../project/convert.ts';
import { addManualFlags, type ManualFlags, openManual } from '../options.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command
    .description('rewrite sources in place as XML or SGML, or write AsciiDoc pages as ML-Doc')
    .argument('[paths...]', "sources, folders of them, or a manual's root (default: every source)")
    .addOption(new Option('--to <syntax>', 'the syntax to write').choices(SYNTAXES).makeOptionMandatory())
    .option(
      '--exclude <glob>',
      'leave these AsciiDoc files out (may be repeated)',
      (glob, earlier: string[] = []) => [...earlier, glob],
    );
  addManualFlags(command).action(async (paths: string[], flags: ManualFlags & { to: Syntax }) => {
    const count = await convertFiles(openManual(session, flags, { root: rootOf(paths) }), paths, flags.to);
    session.closing = [`Converted ${plural(count, 'source')} to ${flags.to.toUpperCase()}`];
  });
}
