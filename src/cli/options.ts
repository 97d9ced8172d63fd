import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { wholeNumber } from '../base/text.ts';
import { COMPILER_NAMES } from '../config/check-settings.ts';
import type { Manual, ManualOptions } from '../project/manual.ts';
import type { Session } from './session.ts';

export interface ManualFlags {
  readonly config?: string;
  readonly mldoc?: string;
  readonly from?: readonly string[];
  readonly exclude?: readonly string[];
  readonly out?: string;
  readonly debug?: boolean;
  readonly allowOutside?: boolean;
  readonly strict?: boolean;
}

/** The flags of every command that reads a manual. */
export function addManualFlags(command: Command): Command {
  return command
    .option('--config <file>', 'the configuration (default: Config.cfg, if there is one)')
    .option('--mldoc <dir>', 'the folder of sources (default: ML-Doc)')
    .option('--strict', 'exit with status 1 on a warning too')
    .addOption(
      new Option('--allow-outside', 'let the files that sources name lie outside the root').env(
        'MLDOC_ALLOW_OUTSIDE',
      ),
    )
    .option('--debug', 'list the files that are read and written');
}

/** The flags of the commands that read a whole manual, which may be made from code. */
export function addLibraryFlags(command: Command): Command {
  return command
    .argument('[dir]', 'the root of the library or manual', '.')
    .option('--from <paths...>', 'document these .mlb files, .cm files, SML files or folders')
    .option('--exclude <glob>', 'leave these files out (may be repeated)', (glob, earlier: string[] = []) => [
      ...earlier,
      glob,
    ]);
}

export function compilerOption(): Option {
  return new Option('--compiler <name>', 'the compiler that --compile uses').choices(COMPILER_NAMES);
}

export function outOption(): Option {
  return new Option('--out <dir>', 'put all outputs in this folder, whatever the config says');
}

export function themeOption(): Option {
  return new Option('--theme <name>', "use our theme in place of the manual's templates").choices([
    'default',
  ]);
}

/** `tool` is the command's block in Config.cfg. */
export function openManual(session: Session, flags: ManualFlags, where: Partial<ManualOptions>): Manual {
  session.strict = flags.strict ?? false;
  return session.openManual({ ...manualOptions(flags, '.'), ...where });
}

export function manualOptions(flags: ManualFlags, root: string): ManualOptions {
  const { config: configFile, mldoc: sourceFolder, exclude, debug, allowOutside } = flags;
  // A shell completes these from the current folder.
  const from = flags.from?.map((path) => resolve(path));
  const out = flags.out === undefined ? undefined : resolve(flags.out);
  return { root, configFile, sourceFolder, from, exclude, out, debug, allowOutside };
}

export function positiveInteger(text: string): number {
  const number = wholeNumber(text);
  if (!number) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return number;
}
