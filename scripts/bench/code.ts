import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { copySync, removeSync } from 'fs-extra/esm';
import { generateSml, generateTypeScript, MODULES, VALUES } from './generate-code.ts';
import { cleanBuild, ENVIRONMENT, MLDOC, median, medians, peakMemory, run, type Task } from './measure.ts';
import { megabytes, milliseconds, printRatio, printRow } from './table.ts';

/** TypeDoc needs an older TypeScript than ours, so it is kept apart from our own dependencies. */
const PEERS = ['typedoc@0.28.20', 'typescript@6.0.3'];
const PEER_FOLDER = resolve('node_modules/.cache/peers');
const EDITS = 15;

export function againstTypeDoc(scratch: string): void {
  const typedoc = join(PEER_FOLDER, 'node_modules/typedoc/bin/typedoc');
  if (!existsSync(typedoc)) {
    mkdirSync(PEER_FOLDER, { recursive: true });
    execFileSync('npm', ['install', '--prefix', PEER_FOLDER, '--no-audit', ...PEERS], { stdio: 'ignore' });
  }
  const [sml, folder] = [join(scratch, 'sml'), join(scratch, 'typescript')];
  generateSml(sml);
  generateTypeScript(folder);
  const peer: Task = {
    folder,
    command: [
      'node',
      typedoc,
      '--entryPointStrategy',
      'expand',
      '--disableGit',
      '--sourceLinkTemplate',
      '{path}',
      'src',
    ],
    prepare: () => removeSync(join(folder, 'docs')),
  };
  const times = medians({ peer, build: cleanBuild(sml, [MLDOC, 'build', '--strict']) }, 5);
  printRow(`TypeDoc, ${MODULES} modules of ${VALUES} values`, milliseconds(times.peer));
  printRatio('  mldoc build, from the same in SML', times.build, times.peer, 0.13);
}

/** `from` is a build file or folder under `root`, which is left as it is. */
export function wholeLibrary(scratch: string, root: string, from: string): void {
  const build = cleanBuild(scratch, [MLDOC, 'build', root, '--from', join(root, from), '--out', scratch]);
  const time = medians({ build }, 3).build;
  printRow(`mldoc build --from ${from}`, milliseconds(time), megabytes(peakMemory(build, scratch)));
}

/** From saving a comment until an open page has been told to reload, and has the new words. */
export async function preview(scratch: string, root: string | undefined): Promise<void> {
  const folder = join(scratch, 'library');
  if (root) copySync(root, folder);
  else generateSml(folder);
  // A new signature file would not be in the build file, so this edits one that a page was made from.
  run({ folder, command: [MLDOC, 'build'] });
  const { page, path } = editablePage(folder);
  const original = readFileSync(path, 'utf8');
  const server = spawn(MLDOC, ['serve', '--port', '0'], { cwd: folder, env: ENVIRONMENT });
  try {
    let log = '';
    while (!log.includes('Serving')) log += await once(server.stderr, 'data');
    const url = /Serving (http:\/\/[^/]+)/.exec(log)?.[1];
    const times: number[] = [];
    for (let edit = 0; edit < EDITS; edit++) {
      const events = (await fetch(`${url}/.mldoc/events?${page}`)).body?.getReader();
      await sleep(1000);
      const start = performance.now();
      writeFileSync(path, original.replace(/\bsig\s/, `$&(** Edit${edit}. *) type edited\n`));
      do await events?.read();
      while (!(await (await fetch(`${url}/${page}`)).text()).includes(`Edit${edit}.`));
      times.push(performance.now() - start);
      await events?.cancel();
    }
    printRow('An edited comment, until serve shows it', milliseconds(median(times)), '', 'goal 100 ms');
  } finally {
    server.kill();
    await once(server, 'exit');
  }
}

/** The first page that the home page lists for a signature, and that signature's file. */
function editablePage(folder: string): { page: string; path: string } {
  const read = (page: string): string => readFileSync(join(folder, 'HTML', page), 'utf8');
  const page = /href="([^"#/]+)#[^"]*:SIG:SPEC"/.exec(read('index.html'))?.[1] ?? '';
  const sources = Array.from(read(page).matchAll(/href="mldoc-source\/([^"]+)\.html#/g), ([, path = '']) =>
    join(folder, path),
  );
  return { page, path: sources.find((path) => /\bsignature\s/.test(readFileSync(path, 'utf8'))) ?? '' };
}
