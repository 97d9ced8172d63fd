import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Manual } from '../project/manual.ts';
import type { Session } from './session.ts';

export interface ManualFlags {
  readonly config?: string;
  readonly mldoc?: string;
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
      new Option('--allow-outside', "let file entities and figures lie outside the manual's root").env(
        'MLDOC_ALLOW_OUTSIDE',
      ),
    )
    .option('--debug', 'list the files that are read and written');
}

export function themeOption(): Option {
  return new Option('--theme <name>', "use our theme in place of the manual's templates").choices([
    'default',
  ]);
}

/** `tool` is the command's block in Config.cfg. */
export function openManual(
  session: Session,
  flags: ManualFlags,
  where: { tool?: string; root?: string },
): Manual {
  const { config: configFile, mldoc: sourceFolder, debug, allowOutside } = flags;
  session.strict = flags.strict ?? false;
  return session.openManual({
    root: where.root ?? '.',
    tool: where.tool,
    configFile,
    sourceFolder,
    debug,
    allowOutside,
  });
}

export function positiveInteger(text: string): number {
  if (!/^\d{1,9}$/.test(text) || Number(text) < 1)
    throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(text);
}
