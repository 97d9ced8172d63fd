import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { program } from './support/requirements.ts';
import { BIN, fixture, PROJECT, Workspace } from './support/workspace.ts';

// tests/released holds files that version 1 wrote. Never renew them: users have stored files like these.
const released = (...path) => join(PROJECT, 'tests/released', ...path);

test.each(['example', 'every-element'])('the index that version 1 wrote for %s still serves', (name) => {
  const workspace = Workspace.copyOf(fixture(name));
  const sources = workspace.list('ML-Doc').filter((path) => path.endsWith('.mldoc'));
  expect(workspace.mldoc('build').status).toBe(0);
  cpSync(released(name, 'HTML.info'), workspace.path('old.info'));
  const args = ['-strict', '-info', 'old.info', '-dir', 'Old', ...sources.map((path) => `ML-Doc/${path}`)];
  expect(workspace.run('html-gen', args)).toMatchObject({ status: 0, stderr: '' });
  for (const page of sources.map((path) => path.replace('.mldoc', '.html'))) {
    const ids = (folder) => workspace.read(`${folder}/${page}`).match(/ id="[^"]*:SPEC"/g);
    expect(ids('Old')).toEqual(ids('HTML'));
  }
});

test.skipIf(!program('make'))('the Makefile that version 1 wrote makes what a build does', () => {
  const [made, built] = [Workspace.copyOf(fixture('example')), Workspace.copyOf(fixture('example'))];
  cpSync(released('example/Makefile'), made.path('Makefile'));
  expect(made.exec('make', [`MLDOC_BIN=${BIN}`, 'HTML', 'Sigs']).status).toBe(0);
  expect(built.mldoc('build', '--to', 'html,sigs').status).toBe(0);
  const outputs = built.list().filter((path) => /^(?:HTML|Sigs)\/[^.]/.test(path));
  expect(outputs.filter((path) => made.read(path) !== built.read(path))).toEqual([]);
});
