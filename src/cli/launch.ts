import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { tuneV8 } from '../host/v8.ts';
import type { main } from './main.ts';
import { PER_SOURCE_COMMANDS } from './per-source.ts';

// Compiling the bundle is much of a short run, so each command keeps V8's compiled code beside it, as Python
// keeps .pyc files. The build empties that folder.

type Bundle = (module: { exports: { main?: typeof main } }, load: NodeJS.Require, filename: string) => void;

/** With no more arguments than this, a per-source command ends before V8's optimizer starts, so V8 is not tuned. */
const MOST_BRIEF_ARGUMENTS = 8;

/** What each file in bin/ calls. This file is built as CommonJS, which Node starts faster than a module. */
export async function launch(program: string): Promise<void> {
  const args = process.argv.slice(2);
  const command = program === 'mldoc' && /^[a-z-]+$/.test(args[0] ?? '') ? args[0] : program;
  const isBrief = PER_SOURCE_COMMANDS.includes(program) && args.length <= MOST_BRIEF_ARGUMENTS;
  const filename = `${__dirname}/${isBrief ? program : 'commands'}.js`;
  if (!isBrief) tuneV8(require);
  // V8 rejects code that was compiled under other flags, but crashes on code from another build of its own version.
  const build = `${process.version}-${statSync(process.execPath).size}`;
  const cacheFile = `${__dirname}/${command}${isBrief ? '-brief' : ''}-${build}.v8cache`;
  const cachedData = readIfThere(cacheFile);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const bundle: Parameters<Bundle>[0] = { exports: {} };
  (script.runInThisContext() as Bundle)(bundle, require, filename);
  process.exitCode = await bundle.exports.main?.(program, args);

  const didRealWork = process.exitCode === 0 && !args.some((flag) => /^--?(h|help|version|\?)$/.test(flag));
  if (didRealWork && (!cachedData || script.cachedDataRejected)) saveIfAllowed(cacheFile, script);
  // All output is written at once, so nothing is lost by not waiting for Node to free its memory.
  process.exit();
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function saveIfAllowed(path: string, script: Script): void {
  const temporary = `${path}.${process.pid}`;
  try {
    // Opening first spares a read-only installation the work of serializing.
    writeFileSync(temporary, '');
  } catch {
    return;
  }
  try {
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, path);
  } catch {
    rmSync(temporary, { force: true });
  }
}
