import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Workspace } from '../support/workspace.ts';
import { eventually, serve } from './support.ts';

const signature = (words) => `signature BELL = sig (** ${words} *) val ring : unit -> unit end`;
const STRUCTURE = 'structure Bell :> BELL = struct fun ring () = () end';

test('follows comments, the build file and the README, and ends as a build would', async () => {
  const { workspace, get, shows } = await serve({
    'bell.mlb': 'bell.sig bell.sml',
    'bell.sig': signature('Rings once.'),
    'bell.sml': STRUCTURE,
    'gong.sml': 'structure Gong = struct (** Booms. *) fun strike () = () end',
  });
  workspace.write('bell.sig', signature('Rings twice.'));
  await shows('/Bell.html', 'Rings twice.');
  expect((await get('/Gong.html')).status).toBe(404);
  workspace.write('bell.mlb', 'bell.sig bell.sml gong.sml');
  await shows('/Gong.html', 'Booms.');
  workspace.write('README.md', '# Percussion');
  await shows('/index.html', 'Percussion');
  workspace.write('bell.mlb', 'bell.sig bell.sml');
  await eventually(async () => (await get('/Gong.html')).status).toBe(404);
  const fresh = Workspace.copyOf(workspace.root);
  fresh.mldoc('build');
  expect(workspace.snapshot('HTML')).toEqual(fresh.snapshot('HTML'));
});

test('follows files that come and go in a folder with no build file', async () => {
  const { workspace, get, shows } = await serve({ 'src/bell.sig': signature('Rings.') });
  workspace.write('src/more/gong.sml', 'structure Gong = struct (** Booms. *) fun strike () = () end');
  await shows('/index.html', 'Gong');
  rmSync(workspace.path('src/more'), { recursive: true });
  await eventually(async () => (await get('/index.html')).body).not.toContain('Gong');
});
