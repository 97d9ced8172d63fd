import { Command, CommanderError } from 'commander';
import metadata from '../../package.json' with { type: 'json' };
import { Refusal } from '../base/diagnostics.ts';
import { COMMAND_NAMES, loadCommand } from './command.ts';
import { Session } from './session.ts';
import { print, printError } from './terminal.ts';

const WRONG_USAGE = 2;

/** Runs `bin/PROGRAM ARGS…`, and gives its exit status. */
export async function main(program: string, args: readonly string[]): Promise<number> {
  const session = new Session();
  try {
    await dispatch(program, args, session);
  } catch (thrown) {
    if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : WRONG_USAGE;
    if (thrown instanceof Refusal) session.diagnostics.add(thrown.diagnostic);
    else session.diagnostics.error('internal-error', program, describeCrash(thrown, args));
  }
  try {
    return session.finish();
  } catch (thrown) {
    printError(`${program}: ${thrown instanceof Refusal ? thrown.message : describeCrash(thrown, args)}\n`);
    return 1;
  }
}

async function dispatch(program: string, args: readonly string[], session: Session): Promise<void> {
  const [first = '', ...rest] = args;
  if (program !== 'mldoc') return run(program, program, args, session);
  if (COMMAND_NAMES.includes(first)) return run(first, `mldoc ${first}`, rest, session);
  // Only help and mistakes come this far, so only they pay for loading every command.
  const mldoc = newCommand('mldoc').description(metadata.description);
  for (const name of COMMAND_NAMES) (await loadCommand(name)).define(mldoc.command(name), session);
  await mldoc.parseAsync(withTwoDashes(mldoc, args), { from: 'user' });
}

async function run(
  name: string,
  invocation: string,
  args: readonly string[],
  session: Session,
): Promise<void> {
  const module = await loadCommand(name);
  const command = newCommand(invocation);
  module.define(command, session);
  await command.parseAsync(withTwoDashes(command, module.rewriteArguments?.(args) ?? args), { from: 'user' });
}

function newCommand(invocation: string): Command {
  return new Command(invocation)
    .version(metadata.version, '--version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .showHelpAfterError(`Run "${invocation} --help" for the usage.`)
    .configureOutput({ writeOut: print, writeErr: printError })
    .exitOverride();
}

/** ML-Doc 2 writes long flags with one dash. An unknown one gets two as well, so that commander suggests a flag. */
function withTwoDashes(command: Command, args: readonly string[]): string[] {
  let isValue = false;
  let flagsEnded = false;
  return args.map((argument) => {
    const flag = !isValue && !flagsEnded && /^-[a-z][a-z-]+(=|$)/i.test(argument) ? `-${argument}` : argument;
    flagsEnded ||= !isValue && argument === '--';
    isValue =
      !isValue &&
      command.options.some(({ long, short, required }) => required && (flag === long || flag === short));
    return flag;
  });
}

function describeCrash(thrown: unknown, args: readonly string[]): string {
  const wantsStack = args.some((argument) => /^--?debug$/.test(argument));
  const cause = wantsStack && thrown instanceof Error ? thrown.stack : String(thrown);
  return `${cause}; this is a fault in ml-doc-tools, so please report it with the input that causes it`;
}
