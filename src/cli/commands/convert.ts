import { type Command, Option } from 'commander';
import { plural } from '../../base/text.ts';
import { convertFiles, rootOf, SYNTAXES, type Syntax } from '../../project/convert.ts';
import { addManualFlags, type ManualFlags, openManual } from '../options.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command
    .description('rewrite sources in place, as XML or as SGML')
    .argument('[paths...]', "sources, folders of them, or a manual's root (default: every source)")
    .addOption(new Option('--to <syntax>', 'the syntax to write').choices(SYNTAXES).makeOptionMandatory());
  addManualFlags(command).action((paths: string[], flags: ManualFlags & { to: Syntax }) => {
    const count = convertFiles(openManual(session, flags, { root: rootOf(paths) }), paths, flags.to);
    session.closing = [`Converted ${plural(count, 'source')} to ${flags.to.toUpperCase()}`];
  });
}
