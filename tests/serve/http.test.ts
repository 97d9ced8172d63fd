import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Workspace } from '../support/workspace.ts';
import { saying, serve } from './support.ts';

const MANUAL = { 'ML-Doc/index.mldoc': saying('Hello'), 'ML-Doc/sub dir/é.mldoc': saying('Deep') };

test('serves the site, and adds its client to pages but not to files', async () => {
  const { workspace, url, get } = await serve(MANUAL);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const file = workspace.read('HTML/index.html');
  const { body } = await get('/?q');
  expect(body.slice(0, file.length)).toBe(file);
  expect(body.slice(file.length)).toMatch(/^<script .*live-reload/);
  expect((await get(encodeURI('/sub dir/é.html'))).body).toContain('Deep');
  expect((await get('/mldoc.css')).headers['content-type']).toMatch(/^text\/css/);
  expect(await get('/index.html', { method: 'HEAD' })).toMatchObject({ status: 200, body: '' });
  expect((await get('/index.html', { method: 'PUT' })).status).toBe(405);
});

test('follows the configured folder, and a first page of any name', async () => {
  const { get } = await serve({
    'ML-Doc/intro.mldoc': saying('Hello'),
    'Config.cfg': 'HTML-Gen { OutDir "www" }',
  });
  const { status, headers } = await get('/');
  expect((await get(status === 302 ? headers.location : '/')).status).toBe(200);
  expect((await get('/intro.html')).body).toContain('Hello');
});

test('keeps links in the preview when the manual has a BaseURL', async () => {
  const { workspace, get } = await serve({
    ...MANUAL,
    'Config.cfg': 'HTML { BaseURL "https://example.test/doc/" }',
  });
  expect(workspace.read('HTML/index.html')).toContain('<base href="https://example.test/doc/">');
  expect((await get('/')).body).toContain('<base href="/">');
});

test('serves nothing outside the output, and to no other host name', async () => {
  const { workspace, get } = await serve({
    ...MANUAL,
    'private.txt': 'private',
    'HTML-old/a.txt': 'private',
  });
  symlinkSync(workspace.path('private.txt'), workspace.path('HTML/link.txt'));
  symlinkSync(workspace.root, workspace.path('HTML/up'));
  for (const path of [
    '/../private.txt',
    '/%2e%2e/private.txt',
    '/..%2fprivate.txt',
    '/..%5cprivate.txt',
    '/../HTML-old/a.txt',
    `/${workspace.path('private.txt')}`,
    '/link.txt',
    '/up/private.txt',
    '/.mldoc-html',
    '/%00',
    '/%E0%A4%A',
  ])
    expect({ path, status: (await get(path)).status }).toEqual({ path, status: 404 });
  for (const [host, status] of [
    ['example.test', 403],
    ['localhost.example.test', 403],
    ['localhost:1234', 200],
  ])
    expect({ host, status: (await get('/index.html', { headers: { host } })).status }).toEqual({
      host,
      status,
    });
});

test('refuses a named port that is in use, and moves on from the default one', async () => {
  const first = await serve(MANUAL, []);
  const second = await serve(MANUAL, []);
  expect(second.url).not.toBe(first.url);
  const { status, stderr } = first.workspace.mldoc('serve', '--port', new URL(first.url).port);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^127\.0\.0\.1:\d+: error: port \d+ is in use; .*\[port-unavailable\]\n$/);
});

test.each([
  [['--port', '70000'], 2, '65535'],
  [['nowhere', '--port', '0'], 1, 'no such folder'],
])('refuses %j', (args, status, message) => {
  expect(new Workspace().mldoc('serve', ...args)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test.each(['SIGINT', 'SIGTERM'])('stops cleanly on %s, with a page listening', async (signal) => {
  const { url, child, exited } = await serve(MANUAL);
  await fetch(`${url}.mldoc/events`);
  child.kill(signal);
  expect(await exited).toEqual([0, null]);
});
