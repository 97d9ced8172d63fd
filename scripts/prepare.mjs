// npm runs this to build a clone, a tarball or a git dependency. It is JavaScript, since it may have to fetch tsx.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { env } = process;
const HERE = ['--global=false', '--location=project', '--prefix=.'];

function npm(args, stdio = 'inherit') {
  return execFileSync(process.execPath, [env.npm_execpath, ...args], { stdio, encoding: 'utf8' });
}

/**
 * To prepare a git URL, npm runs `npm install` in a temporary clone. Under --global that inherits the flag, and
 * so links the clone into the global folder. The package would be unpacked through the link, and deleted with it.
 */
function unlinkTemporaryClone() {
  const installed = join(npm(['root', '--global'], 'pipe').trim(), env.npm_package_name);
  const isLink = lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync('.')) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

// For the same reason, that clone gets no dependencies.
if (!existsSync('node_modules/tsx')) npm(['ci', '--include=dev', '--ignore-scripts', ...HERE]);
npm(['run', ...HERE, 'build']);
if (env._PACOTE_NO_PREPARE_) unlinkTemporaryClone();
