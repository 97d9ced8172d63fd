import { type Command, InvalidArgumentError } from 'commander';
import type { Diagnostic } from '../../base/diagnostics.ts';
import { formatDiagnostic } from '../../base/format.ts';
import { DEFAULT_PORT } from '../../host/serve/http.ts';
import { Preview } from '../../project/serve/serve.ts';
import {
  addLibraryFlags,
  addManualFlags,
  type ManualFlags,
  manualOptions,
  outOption,
  themeOption,
} from '../options.ts';
import type { Session } from '../session.ts';

const HIGHEST_PORT = 65535;

interface ServeFlags extends ManualFlags {
  readonly port?: number;
  readonly theme?: 'default';
}

export function define(command: Command, session: Session): void {
  addLibraryFlags(command)
    .description('serve a manual to this machine, and rebuild it on each change')
    .option('--port <number>', `0 for any (default: the first free one from ${DEFAULT_PORT})`, parsePort)
    .addOption(outOption())
    .addOption(themeOption());
  addManualFlags(command).action(async (root: string, flags: ServeFlags) => {
    const { port, strict = false } = flags;
    session.root = root;
    const reading = manualOptions(flags, root);
    const format = (diagnostic: Diagnostic): string => formatDiagnostic(diagnostic, session.showPath);
    const defaultTheme = flags.theme === 'default';
    const preview = new Preview({ ...reading, port, strict, format, defaultTheme }, session.observer);
    const url = await preview.start();
    // A second Ctrl-C finds no listener, and so ends the process at once.
    const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
    session.observer.note(`Serving ${url} (Ctrl-C stops)`);
    await stopped;
    await preview.stop();
  });
}

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${HIGHEST_PORT}.`);
}
