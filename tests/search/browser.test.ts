import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { page as modulePage, section } from '../support/manual.ts';
import { corpus, program } from '../support/requirements.ts';
import { Workspace } from '../support/workspace.ts';
import { structure, values } from './support.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const SOURCES = {
  'ML-Doc/index.mldoc': section('<PP>Welcome.</PP><INCLFILE FILE="Util/set">'),
  'ML-Doc/Util/set.mldoc': modulePage(
    structure(
      'Set',
      values(
        "size : 'a set -> int -- Counts naïvely. It is slow.",
        "sizes : 'a set list -> int list",
        `<= : 'a set * 'a set -> bool -- Never ${MARKUP.replace('<', '&LT;')} here.`,
      ),
    ),
  ),
};
const withTemplate = (body) => ({
  ...SOURCES,
  'Config.cfg': 'HTML-Gen { Template "page.template" }',
  'page.template': `<HTML><HEAD><META CHARSET="latin1"><TITLE>&title;</TITLE><BODY>${body}</BODY></HTML>`,
});

function built(files) {
  const workspace = new Workspace(files);
  expect(workspace.mldoc('build').status).toBe(0);
  return workspace;
}

function builtByClassicCommands(files) {
  const workspace = new Workspace(files);
  const sources = Object.keys(SOURCES);
  for (const [command, ...args] of [
    ['extract-info', ...sources],
    ['merge-info', '-o', 'Info/HTML.info', 'Info/index.info', 'Info/Util/set.info'],
    ['html-gen', ...sources],
    ['html-index', '-all'],
  ])
    expect(workspace.run(command, args)).toMatchObject({ status: 0 });
  return workspace;
}

describe('html-index -all', () => {
  const INDEX = 'HTML/mldoc-search-index.js';

  test('writes the index that a build writes', () => {
    expect(builtByClassicCommands(SOURCES).read(INDEX)).toBe(built(SOURCES).read(INDEX));
  });

  test('passes over faulty and missing sources in silence', () => {
    const workspace = builtByClassicCommands(SOURCES);
    workspace.write('ML-Doc/index.mldoc', section('<PP>Hello <BOGUS>'));
    rmSync(workspace.path('ML-Doc/Util/set.mldoc'));
    expect(workspace.run('html-index', ['-all'])).toMatchObject({ status: 0, stderr: '' });
    expect(workspace.read(INDEX)).toContain('Hello');
  });
});

describe.skipIf(!program('chromium'))('search, from file://', () => {
  let browser: Browser;
  let theme: Workspace;
  beforeAll(async () => {
    browser = await launchBrowser();
    theme = built(SOURCES);
  });
  afterAll(() => browser.close());

  async function visit(workspace, path, options = {}) {
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    await page.goto(pathToFileURL(workspace.path(`HTML/${path}`)).href);
    return page;
  }

  async function search(page, query) {
    await page.keyboard.press('/');
    await page.keyboard.type(query);
    await page.getByRole('option').first().waitFor();
  }

  const selected = (page) => page.getByRole('option', { selected: true }).innerText();
  const target = (page) => page.locator(':target').getAttribute('id');

  test.each([
    ['the theme', () => theme, false],
    ['a template', () => built(withTemplate('&body;')), true],
    ['a template with &search;', () => built(withTemplate('&search;&body;')), false],
    ['the classic commands', () => builtByClassicCommands(withTemplate('&body;')), true],
  ])('works by keyboard with %s', async (_, make, floats) => {
    const page = await visit(make(), 'index.html');
    expect(await page.getByRole('button', { name: 'Search' }).count()).toBe(1);
    expect(await page.locator('.mldoc-search-floating').count()).toBe(Number(floats));
    await search(page, "'b set -> int");
    expect(await selected(page)).toBe("val Set.size : 'a set -> int\nCounts naïvely.");
    await page.keyboard.press('Enter');
    await page.waitForURL(/Util\/set\.html/);
    expect(await target(page)).toBe('SIG:SET.size:VAL');
    // From a sub-directory, to the same page.
    await search(page, '<=');
    await page.keyboard.press('Enter');
    await expect.poll(() => target(page)).toBe('SIG:SET.<=:VAL');
    expect(await page.getByRole('dialog').count()).toBe(0);
  });

  test('loads the index on first use, and keeps an early Enter', async () => {
    const page = await visit(theme, 'index.html');
    expect(await page.evaluate(() => 'mldocSearchIndex' in window)).toBe(false);
    await page.evaluate(() => {
      document.querySelector('.mldoc-search-button').click();
      document.activeElement.value = 'slow';
      document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
    });
    await page.waitForURL(/#SIG:SET\.size:VAL/);
  });

  test('?q= opens a search, also through a front page that only redirects', async () => {
    const page = await visit(built({ 'ML-Doc/set.mldoc': SOURCES['ML-Doc/Util/set.mldoc'] }), 'toc.html');
    await page.goto(new URL('index.html?q=%27a+set+-%3E+int', page.url()).href, { waitUntil: 'commit' });
    expect(await selected(page)).toMatch(/^val Set\.size :/);
  });

  test('arrows move round the results, and Escape gives the focus back', async () => {
    const page = await visit(theme, 'index.html');
    await page.getByRole('button', { name: 'Search' }).focus();
    await search(page, 'size');
    await page.keyboard.press('ArrowUp');
    expect(await selected(page)).toContain('Set.sizes');
    await page.keyboard.press('ArrowDown');
    const active = await page.getByRole('combobox').getAttribute('aria-activedescendant');
    expect(await page.locator(`#${active}`).innerText()).toContain('Set.size :');
    await page.keyboard.type('/');
    expect(await page.getByRole('combobox').inputValue()).toBe('size/');
    await page.keyboard.press('Escape');
    expect(await page.getByRole('dialog').count()).toBe(0);
    expect(await page.locator(':focus').getAttribute('class')).toBe('mldoc-search-button');
  });

  test("shows an author's markup as text", async () => {
    const page = await visit(theme, 'index.html');
    await search(page, '<=');
    expect(await selected(page)).toContain(MARKUP);
  });

  test('says so when there is no index', async () => {
    const workspace = built(SOURCES);
    rmSync(workspace.path('HTML/mldoc-search-index.js'));
    const page = await visit(workspace, 'index.html');
    await page.keyboard.press('/');
    await expect.poll(() => page.getByRole('status').innerText()).toContain('html-index -all');
  });

  test.each([
    ['light', 1200],
    ['dark', 360],
  ])('passes axe-core and fits, %s and %i wide', async (colorScheme, width) => {
    const page = await visit(theme, 'index.html', { colorScheme, viewport: { width, height: 240 } });
    await page.evaluate(axe.source);
    const violations = () => page.evaluate('axe.run().then(({ violations }) => violations)');
    await page.getByRole('button', { name: 'Search' }).click();
    expect(await violations()).toEqual([]);
    await page.keyboard.type('Set.');
    await page.getByRole('option').first().waitFor();
    expect(await violations()).toEqual([]);
    const box = await page.getByRole('dialog').boundingBox();
    expect(box.x + box.width).toBeLessThanOrEqual(width);
    expect(box.y + box.height).toBeLessThanOrEqual(240);
  });

  describe.skipIf(!corpus('forlan'))('in Forlan', () => {
    test("'a set -> int finds Set.size, and a name is found on this page first", async () => {
      const workspace = Workspace.copyOf(corpus('forlan', 'manual'));
      workspace.mldoc('build');
      const page = await visit(workspace, 'dfa.html');
      await search(page, "'a set -> int");
      expect(await selected(page)).toMatch(/^val Set\.size :/);
      await page.getByRole('combobox').fill('compare');
      expect(await selected(page)).toMatch(/^val DFA\.compare :/);
    });
  });
});
