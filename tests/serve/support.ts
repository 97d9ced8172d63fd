import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import { section } from '../support/manual.ts';
import { BIN, Workspace } from '../support/workspace.ts';

export const saying = (words) => section(`<PP>${words}`);
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });

/** Runs `mldoc serve` in a new workspace until the test ends. */
export async function serve(files, args = ['--port', '0'], mldoc = join(BIN, 'mldoc')) {
  const workspace = files instanceof Workspace ? files : new Workspace(files);
  const { NODE_EXTRA_CA_CERTS: _slowToLoad, ...env } = process.env;
  const child = spawn(process.execPath, [mldoc, 'serve', ...args], { cwd: workspace.root, env });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  let log = '';
  child.stderr.setEncoding('utf8').on('data', (chunk) => {
    log += chunk;
  });
  await eventually(() => log).toContain('Serving');
  const url = /Serving (\S+)/.exec(log)[1];

  /** Sends `path` as it is, which fetch would not. */
  async function get(path, options = {}) {
    const [response] = await once(request(url, { path, ...options }).end(), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  const shows = (path, words) => eventually(async () => (await get(path)).body).toContain(words);
  return { workspace, child, exited, url, get, shows, log: () => log };
}
