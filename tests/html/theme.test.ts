import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { HtmlValidate } from 'html-validate';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { page as modulePage, signature } from '../support/manual.ts';
import { program } from '../support/requirements.ts';
import { fixture, Workspace } from '../support/workspace.ts';
import { pagesOf } from './support.ts';

const LISTING = 'mldoc-source/copy.sml';

let workspace: Workspace;
beforeAll(() => {
  workspace = Workspace.copyOf(fixture('every-element'));
  workspace.mldoc('build');
  const code = new Workspace({
    'copy.sml': `structure Copy = struct \n  (* ${'long '.repeat(30)}\n *) val x = "x"\nend`,
  });
  code.mldoc('build', '--from', 'copy.sml', '--out', '.');
  workspace.write(`HTML/${LISTING}.html`, code.read(`HTML/${LISTING}.html`));
});

test('every page passes html-validate', async () => {
  // ML-Doc 2's anchors hold colons and operators, as HTML allows.
  const validator = new HtmlValidate({
    extends: ['html-validate:recommended'],
    rules: { 'valid-id': ['error', { relaxed: true }] },
  });
  const faults = [];
  for (const name of pagesOf(workspace)) {
    const { results } = await validator.validateString(workspace.read(`HTML/${name}`), name);
    for (const { ruleId, line, message } of results[0]?.messages ?? [])
      faults.push(`${name}:${line} ${ruleId}: ${message}`);
  }
  expect(faults).toEqual([]);
});

describe.skipIf(!program('chromium'))('in a browser', () => {
  // Between them, these have every kind of element that the theme styles.
  const AUDITED = [
    'index',
    'index-all',
    'prose/text',
    'prose/floats',
    'notation/grammars',
    'modules/container',
    LISTING,
  ];
  const url = (name) => pathToFileURL(workspace.path(`HTML/${name}`)).href;
  const PHONE = { width: 360, height: 700 };
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test.each([
    ['light', { width: 1300, height: 900 }],
    ['dark', PHONE],
  ])('axe finds no violation in %s', async (colorScheme, viewport) => {
    const page = await browser.newPage({ colorScheme, viewport });
    for (const name of AUDITED) {
      await page.goto(url(`${name}.html`));
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
      expect(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        name,
      ).toEqual([]);
    }
  });

  test('no page is wider than a phone', async () => {
    const page = await browser.newPage({ viewport: PHONE });
    for (const name of pagesOf(workspace)) {
      await page.goto(url(name));
      expect(await page.evaluate('document.documentElement.scrollWidth'), name).toBe(PHONE.width);
    }
  });

  test('a long type wraps before its arrows', async () => {
    const wide = new Workspace({
      'ML-Doc/index.mldoc': modulePage(
        signature('S', '<SPEC><VAL>acceptingStates<TY>dfa -> a Symbol.symbol Set.set</SPEC>'),
      ),
    });
    wide.mldoc('build');
    const page = await browser.newPage({ viewport: PHONE });
    await page.goto(pathToFileURL(wide.path('HTML/index.html')).href);
    const name = await page.locator('.def', { hasText: 'acceptingStates' }).boundingBox();
    const result = await page.getByText('-> a Symbol.symbol Set.set', { exact: true }).boundingBox();
    expect(result.y).toBeGreaterThanOrEqual(name.y + name.height);
    expect(result.height).toBeLessThan(2 * name.height);
  });

  test('the menu works without JavaScript, and nothing comes from the network', async () => {
    const page = await browser.newPage({ viewport: PHONE, javaScriptEnabled: false });
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(url('index.html'));
    expect(await page.locator('.mldoc-sidebar').isVisible()).toBe(false);
    await page.getByLabel('Menu').click();
    await page.locator('.mldoc-sidebar').getByText('Tables and floats').click();
    await page.waitForURL(url('prose/floats.html'));
    expect(requests.filter((request) => !request.startsWith('file:'))).toEqual([]);
  });

  test('a long sidebar shows the link to this page', async () => {
    const page = await browser.newPage({ viewport: { width: 1300, height: 300 } });
    await page.goto(url('modules/operators.html'));
    const { y, height } = await page.locator('.mldoc-sidebar [aria-current]').boundingBox();
    expect(y).toBeGreaterThan(56);
    expect(y + height).toBeLessThan(300);
  });

  test('print has the text in black, and no navigation', async () => {
    const page = await browser.newPage({ colorScheme: 'dark' });
    await page.emulateMedia({ media: 'print' });
    await page.goto(url('modules/container.html'));
    expect(
      await page.locator('.mldoc-header, .mldoc-sidebar, .mldoc-outline').filter({ visible: true }).count(),
    ).toBe(0);
    expect(await page.evaluate('getComputedStyle(document.querySelector("main p")).color')).toBe(
      'rgb(0, 0, 0)',
    );
  });
});
