import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { program } from '../support/requirements.ts';
import { Workspace } from '../support/workspace.ts';
import { eventually, saying, serve } from './support.ts';

const INDEX = 'ML-Doc/index.mldoc';

test('follows sources that are edited, replaced, added and deleted, and ends as a build would', async () => {
  const { workspace, get, shows } = await serve({
    [INDEX]: saying('one'),
    'ML-Doc/other.mldoc': saying('other'),
  });
  for (const word of ['two', 'six', 'ten']) {
    workspace.write(INDEX, saying(`word ${word}`));
    await shows('/index.html', `word ${word}`);
    workspace.write('ML-Doc/.swap', saying(`renamed ${word}`));
    renameSync(workspace.path('ML-Doc/.swap'), workspace.path(INDEX));
    await shows('/index.html', `renamed ${word}`);
  }
  for (const word of ['added', 'edited']) {
    workspace.write('ML-Doc/new/deep/page.mldoc', saying(word));
    await shows('/new/deep/page.html', word);
  }
  rmSync(workspace.path('ML-Doc/other.mldoc'));
  await eventually(async () => (await get('/other.html')).status).toBe(404);
  const fresh = Workspace.copyOf(workspace.root);
  fresh.mldoc('build');
  expect(workspace.snapshot('HTML')).toEqual(fresh.snapshot('HTML'));
});

test('follows entities, the files that they name, the config and templates', async () => {
  const { workspace, shows } = await serve({ [INDEX]: saying('&thing;') });
  for (const [path, content, words] of [
    ['Entities.sgml', '<!ENTITY thing "first thing">', 'first thing'],
    ['parts/thing.txt', 'from a file', 'first thing'],
    ['Entities.sgml', '<!ENTITY thing SYSTEM "parts/thing.txt">', 'from a file'],
    ['parts/thing.txt', 'from an edited file', 'from an edited file'],
    ['Config.cfg', 'HTML-Gen { Template "look/page.template" }', 'from an edited file'],
    ['look/page.template', '<HTML><BODY>Plain look &body;', 'Plain look'],
    ['look/page.template', '<HTML><BODY>Fancy look &body;', 'Fancy look'],
  ]) {
    workspace.write(path, content);
    await shows('/index.html', words);
  }
});

test('follows a template that is added to the theme', async () => {
  const { workspace, shows } = await serve({
    [INDEX]: saying('one'),
    'Config.cfg': 'HTML { Theme "theme" }',
  });
  workspace.write('theme/footer.hbs', 'Our own footer');
  await shows('/index.html', 'Our own footer');
});

test('follows a figure that is missing at first', async () => {
  const { workspace, shows } = await serve({
    [INDEX]: saying('Text.</PP><FLOAT LABEL="f"><CAPTION>C</CAPTION><FIGURE FILE=PICTURE></FLOAT>'),
    'Entities.sgml': '<!ENTITY PICTURE SDATA "art/picture.png">',
  });
  for (const content of ['first picture', 'second picture']) {
    workspace.write('art/picture.png', content);
    await shows('/art/picture.png', content);
  }
});

test('follows a source that is a symbolic link out of the root', async () => {
  const elsewhere = new Workspace({ 'page.mldoc': saying('before') });
  const workspace = new Workspace({ [INDEX]: saying('one') });
  symlinkSync(elsewhere.path('page.mldoc'), workspace.path('ML-Doc/linked.mldoc'));
  const { shows } = await serve(workspace);
  elsewhere.write('page.mldoc', saying('afterwards'));
  await shows('/linked.html', 'afterwards');
});

test('follows a root that is deleted and made again', async () => {
  const { workspace, shows, log } = await serve({ 'doc/ML-Doc/index.mldoc': saying('one') }, [
    'doc',
    '--port',
    '0',
  ]);
  rmSync(workspace.path('doc'), { recursive: true });
  await eventually(log).toContain('Failed');
  for (const words of ['made again', 'edited again']) {
    workspace.write(`doc/${INDEX}`, saying(words));
    await shows('/index.html', words);
  }
});

test('writes the site again when it is asked for after being deleted', async () => {
  const { workspace, shows } = await serve({ [INDEX]: saying('still here') });
  rmSync(workspace.path('HTML'), { recursive: true });
  await shows('/index.html', 'still here');
});

test('is not set off by its own output, or by other files', async () => {
  const { workspace, shows, log } = await serve({
    [INDEX]: saying('one'),
    'Config.cfg': 'HTML-Gen { OutDir "ML-Doc" }',
  });
  for (const word of ['the second', 'the third of all']) {
    workspace.write('notes.txt', word);
    workspace.write('ML-Doc/.swap', saying(word));
    await shows('/index.html', '<html');
    renameSync(workspace.path('ML-Doc/.swap'), workspace.path(INDEX));
    await shows('/index.html', word);
  }
  await eventually(() => log().match(/Built in/g).length).toBe(3);
});

test.each([
  ['config', { 'Config.cfg': 'HTML-Gen {', [INDEX]: saying('mended') }, 'Config.cfg', ''],
  [
    'included config',
    { 'Config.cfg': 'include "a.cfg"', 'a.cfg': '}', [INDEX]: saying('mended') },
    'a.cfg',
    '',
  ],
  ['lack of sources', {}, INDEX, saying('mended')],
])('survives a broken %s at the start', async (_, files, path, remedy) => {
  const { workspace, get, shows, log } = await serve(files);
  expect(log()).toContain('error:');
  expect(await get('/')).toMatchObject({ status: 404, body: expect.stringContaining('live-reload') });
  workspace.write(path, remedy);
  await shows('/', 'mended');
});

describe.skipIf(!program('chromium'))('an open page', () => {
  test('reloads, and shows the diagnostics of each build as text', async () => {
    const files = {
      [INDEX]: saying('one'),
      'ML-Doc/other.mldoc': saying('<VALREF/nothing/'),
      'Config.cfg': '}',
    };
    const { workspace, url, log } = await serve(files);
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(url);
    await page.getByText('Config.cfg:1:1: error').waitFor();

    workspace.write('Config.cfg', '');
    await page.getByText('0 errors, 1 warning').waitFor();
    workspace.write(INDEX, saying('<BLINK>broken'));
    await page.getByText('<BLINK>broken').waitFor();
    workspace.write(INDEX, saying('all mended'));
    await page.getByText('all mended').waitFor();
    // The warning comes from a source that was not read again. The terminal shows it only once.
    await page.getByText('0 errors, 1 warning').waitFor();
    // A page that went ahead of its build is loaded only once, and one that did not still follows.
    let loads = 0;
    page.on('request', (request) => {
      if (request.isNavigationRequest()) loads++;
    });
    workspace.write(INDEX, saying('<VALREF/missing/'));
    await page.getByText('0 errors, 2 warnings').waitFor();
    expect(loads).toBe(1);
    workspace.write('ML-Doc/other.mldoc', saying('sound'));
    await page.getByText('0 errors, 1 warning').waitFor();
    expect(log()).toContain('<BLINK>broken');
    expect(log().match(/no value "nothing"/g)).toHaveLength(1);
  });
});
