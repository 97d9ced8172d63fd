import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { page as modulePage, signature } from '../support/manual.ts';
import { program } from '../support/requirements.ts';
import { PROJECT } from '../support/workspace.ts';
import { built, including, linkFaults, linksOf, titled } from './support.ts';

const navigation = (html, label) =>
  linksOf(new RegExp(`aria-label="${label}".*?</nav>`, 's').exec(html)[0]).map(([text]) => text);
const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
const leaves = (names) => Object.fromEntries(names.map((name) => [name, titled(name)]));

test('a small manual shows all of itself, with the way to and from each page', () => {
  const site = built({
    index: titled('Root', including('a', 'b')),
    a: titled('a', including('c')),
    ...leaves(['b', 'c', 'stray']),
  });
  expect(navigation(site.page('b'), 'Manual')).toEqual([
    'Contents',
    'Index',
    'Overview',
    'a',
    'c',
    'b',
    'stray',
  ]);
  expect(site.page('b')).toContain('<a href="b.html" aria-current="page">');
  expect(navigation(site.page('c'), 'Breadcrumbs')).toEqual(['Root', 'a']);
  expect(navigation(site.page('c'), 'Pages')).toEqual(['Previous a', 'Next b']);
});

test('the sidebar shows a module by its name', () => {
  const site = built({
    index: titled('Root', including('a', 'b')),
    a: titled('The ORD_SET signature'),
    b: titled('The end'),
  });
  expect(navigation(site.page('a'), 'Manual').slice(3)).toEqual(['ORD_SET', 'The end']);
});

describe('a structure stands under its own name', () => {
  const instanced = (name, instance, title = `The ${name} signature`) =>
    modulePage(
      signature(name, '<SPEC><VAL>x<TY>int</SPEC>', `<SIGINSTANCE><ID>${instance}</ID></SIGINSTANCE>`),
    ).replace('>T<', `>${title}<`);
  const sources = {
    bell: instanced('BELL', 'Tocsin'),
    gong: instanced('GONG', 'Chime'),
    set: instanced('ORD_SET', 'OrdSet', 'Sets'),
  };

  test('within its section, if the home page has several', () => {
    const section = (title, ...names) => `<SECTION><HEAD>${title}</HEAD>${including(...names)}</SECTION>`;
    const site = built({
      index: titled('Root', section('Loud', 'bell', 'gong') + section('Quiet', 'set')),
      ...sources,
    });
    expect(navigation(site.page('set'), 'Manual').slice(3).join(' ')).toBe(
      'Loud BELL Chime GONG Tocsin Quiet Sets OrdSet',
    );
    expect(linkFaults(site.workspace)).toEqual([]);
  });

  test.each([
    ['after its page', ['gong', 'bell'], ['GONG', 'Chime', 'BELL', 'Tocsin']],
    ['in alphabetical order, if the pages are', ['bell', 'gong'], ['BELL', 'Chime', 'GONG', 'Tocsin']],
  ])('%s', (_, order, expected) => {
    const site = built({ index: titled('Root', including(...order, 'set')), ...sources });
    expect(navigation(site.page('index'), 'Manual').slice(3)).toEqual([...expected, 'Sets', 'OrdSet']);
    expect(linkFaults(site.workspace)).toEqual([]);
  });
});

describe('in a large manual', () => {
  const [left, right] = [numbered('l', 100), numbered('r', 5)];
  const LONG = 'AVeryLongNameThatNoSidebarIsWideEnoughForFn';
  const site = built({
    index: titled('Root', including('left', 'right')),
    left: titled('left', including(...left)),
    right: titled('right', including(...right, 'sub/long')),
    'sub/long': titled(`The ${LONG} functor`),
    ...leaves([...left, ...right]),
  });

  test('a page holds the path to it, and a bounded neighbourhood that leads to the rest', () => {
    const sidebar = (name) => navigation(site.page(name), 'Manual').slice(3);
    expect(sidebar('l50')).toEqual(['left', '32 more', ...left.slice(32, 68), '32 more', 'right']);
    expect(sidebar('l99')).toEqual(['left', '64 more', ...left.slice(64), 'right']);
    expect(sidebar('r0')).toEqual(['left', 'right', ...right, LONG]);
    expect(linksOf(site.page('l99'))).toContainEqual(['64 more', 'left.html']);
    expect(linkFaults(site.workspace)).toEqual([]);
  });

  test.skipIf(!program('chromium'))('a browser shows every page, and breaks no name', async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(pathToFileURL(site.workspace.path('HTML/sub/long.html')).href);
    const shown = () => page.locator('.mldoc-sidebar li > a').filter({ visible: true }).allInnerTexts();
    expect(await shown()).toEqual(['Overview', 'left', 'right', ...right, LONG]);
    expect((await page.locator('[aria-current]').boundingBox()).height).toBeLessThan(35);
    await page.evaluate(axe.source);
    expect(await page.evaluate('axe.run(".mldoc-sidebar").then(({ violations }) => violations)')).toEqual([]);
    await page.getByLabel('Pages under left').click();
    expect((await shown()).slice(2, 102)).toEqual(left);
    await page.getByRole('link', { name: 'l99' }).click();
    await page.waitForURL(/HTML\/l99\.html$/);
    const { y } = await page.locator('[aria-current]').boundingBox();
    expect(y).toBeLessThan(page.viewportSize().height);
  });
});

test('a theme that was written for the first release still renders whole', () => {
  const folder = join(PROJECT, 'tests/released/theme');
  const theme = readdirSync(folder).map((name) => [`theme/${name}`, readFileSync(join(folder, name))]);
  const head =
    '<AUTHOR EMAIL="list@example.org" YEAR=2001 NAME="The list"><VERSION VERID="1.2" YEAR=2003 MONTH=4 DAY=5><COPYRIGHT OWNER="Us" YEAR=2003>';
  const site = built(
    {
      index: titled('Root', including('sub/a', 'b')),
      'sub/a':
        head +
        titled('The A structure', '<SECTION><HEAD>One</HEAD></SECTION><SECTION><HEAD>Two</HEAD></SECTION>'),
      ...leaves(['b']),
    },
    { ...Object.fromEntries(theme), 'Config.cfg': 'HTML { Theme "theme" BaseURL "https://example.org/a" }' },
  );
  expect(site).toMatchObject({ status: 0, codes: [] });
  return expect(site.page('sub/a').replace(/<main.*<\/main>/s, '')).toMatchFileSnapshot(
    '../released/themed-page.txt',
  );
});

describe('index.html', () => {
  test.each([
    ['the root page', { book: titled('Book', including('a')), ...leaves(['a']) }, 'book.html'],
    ['the contents, if no page includes another', leaves(['a', 'b']), 'toc.html'],
  ])('leads to %s', (_name, sources, url) => {
    expect(built(sources).page('index')).toContain(`content="0; url=${url}"`);
  });

  test('is left alone if the user wrote it', () => {
    expect(built(leaves(['a']), { 'HTML/index.html': 'mine' }).page('index')).toBe('mine');
  });
});
