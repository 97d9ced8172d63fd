import { type Command, InvalidArgumentError, Option } from 'commander';
import type { AddedModule } from '../../project/mkdoc/added-modules.ts';
import { type MkdocOptions, mkdoc } from '../../project/mkdoc/mkdoc.ts';
import type { Session } from '../session.ts';
import { print, readStandardInput } from '../terminal.ts';

interface MkdocFlags {
  readonly before?: boolean;
  readonly after?: boolean;
  readonly output?: string;
  readonly dir?: string;
  readonly update?: string;
  readonly force?: boolean;
  readonly strict?: boolean;
  readonly c?: string;
  readonly s?: AddedModule;
  readonly f?: AddedModule;
  readonly i?: AddedModule[];
}

const MODULE_NAME = /^[A-Za-z][\w'{}]*(?:\.[A-Za-z][\w'{}]*)*$/;
// Put before the value of `-s`, `-i` or `-f` that was written with a plus.
const OPAQUE = '+';
const ADDING = ['s', 'i', 'f'];

export function define(command: Command, session: Session): void {
  command
    .description('write ML-Doc for the modules in SML files')
    .argument('[sources...]', 'SML files, folders, and .mlb or .cm files (default: standard input)')
    .option('-b, --before', 'descriptions come before their specs (default: go by the layout)')
    .option('-a, --after', 'descriptions come after their specs')
    .option('-o, --output <file>', 'write the document here (default: standard output)')
    .addOption(
      new Option('--dir <dir>', 'write a page for each source here, and a root page').conflicts([
        'output',
        ...ADDING,
      ]),
    )
    .addOption(
      new Option('--update <path>', 'bring this page, or this whole manual, up to date').conflicts([
        'output',
        'dir',
        'c',
        ...ADDING,
      ]),
    )
    .option('--force', 'overwrite pages that were edited, other than the root page')
    .option('-c <owner>', 'add a copyright notice')
    .option('-s <name>', 'document a structure with this signature (+s: opaque)', parseStructure)
    .option(
      '-i <name>',
      'add an instance of the signature; repeats (+i: opaque)',
      (value: string, earlier: AddedModule[] = []) => [...earlier, parseStructure(value)],
    )
    .addOption(
      new Option('-f <name arg argsig>', 'document a functor with this result (+f: opaque)')
        .argParser(parseFunctor)
        .conflicts('s'),
    )
    .option('--strict', 'exit with status 1 on a warning too')
    .action((sources: string[], flags: MkdocFlags) => {
      const { output, dir, update, force = false, c: owner, i: instances = [] } = flags;
      session.strict = flags.strict ?? false;
      const input = sources.length === 0 || sources.join() === '-' ? readStandardInput() : sources;
      const options = {
        input,
        side: sideOf(flags),
        output,
        dir,
        update,
        force,
        owner,
        instances,
        holder: flags.s ?? flags.f,
      };
      print(mkdoc(options, session.diagnostics, session.observer) ?? '');
    });
}

function sideOf({ before, after }: MkdocFlags): MkdocOptions['side'] {
  if (before) return after ? 'either' : 'before';
  return after ? 'after' : undefined;
}

/** ML-Doc 2 has `-?`, flags that begin with a plus, `-f` with three values, and values with no space before them. */
export function rewriteArguments(args: readonly string[]): string[] {
  const rewritten: string[] = [];
  const rest = args.toReversed();
  for (let argument = rest.pop(); argument !== undefined; argument = rest.pop()) {
    if (argument === '--') return [...rewritten, argument, ...rest.reverse()];
    // `-force` is a long flag, but `-sStack` and `-ostack.mldoc` are short ones.
    const [, sign, letter, attached] = /^([-+])([cosif])(|[A-Z].*|[^=]*[./].*)$/.exec(argument) ?? [];
    if (letter === undefined) {
      rewritten.push(argument === '-?' ? '--help' : argument);
      continue;
    }
    if (attached) rest.push(attached);
    const values = rest.splice(letter === 'f' ? -3 : -1).reverse();
    rewritten.push(`-${letter}`);
    if (values.length > 0)
      rewritten.push((sign === '+' && ADDING.includes(letter) ? OPAQUE : '') + values.join(' '));
  }
  return rewritten;
}

function parseStructure(value: string): AddedModule {
  const opaque = value.startsWith(OPAQUE);
  return { name: moduleName(opaque ? value.slice(1) : value), opaque };
}

function parseFunctor(value: string): AddedModule {
  const [functor = '', name, signature, ...more] = value.split(' ');
  if (name === undefined || signature === undefined || more.length > 0) {
    throw new InvalidArgumentError(
      "Give the functor's name, its argument's name and that argument's signature.",
    );
  }
  return {
    ...parseStructure(functor),
    argument: { name: moduleName(name), signature: moduleName(signature) },
  };
}

function moduleName(text: string): string {
  if (!MODULE_NAME.test(text)) throw new InvalidArgumentError(`"${text}" is not the name of an SML module.`);
  return text;
}
