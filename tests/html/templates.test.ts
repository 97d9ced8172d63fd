import { symlinkSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { Workspace } from '../support/workspace.ts';
import { built, including, linkFaults, manualOf, titled } from './support.ts';

const SOURCES = {
  index: titled('Root', including('sub/a b')),
  'sub/a b': titled(`A &LT; 'B'`, '<VERSION VERID="2.1" YEAR=2003 MONTH=3 DAY=10>'),
};
const withTemplate = (text, config = '') => ({
  'Config.cfg': `Template "page.template" ${config}`,
  'page.template': text,
});

describe('a classic template', () => {
  // What the template says, and what it becomes in sub/a b.html.
  const CASES = [
    ['&title;', 'A &lt; &#39;B&#39;'],
    ['&filename; &version', 'sub/a b 2.1'],
    ['&doc.date; &doc.year;-&doc.monthnum;-&doc.day; &doc.month;', 'March 10, 2003 2003-3-10 March'],
    [
      '&today.date; &today.year;-&today.monthnum;-&today.day; &today.month;',
      'November 14, 2023 2023-11-14 November',
    ],
    ['&root.url; &parent.url; &prev.url;', '../index.html ../index.html ../index.html'],
    ['&toc.url &next.url; &index.url;', '../toc.html ../toc.html ../index-all.html'],
    ['&base.url;x &base.url;/y', '../x ../y'],
    ['&search;', '<div class="mldoc-search"></div>'],
    ['&copy; &titles; &constructor; <!-- &body; -->', '&copy; &titles; &constructor; <!-- &body; -->'],
    ['<A HREF="index-all.html"><IMG SRC=logo.png>', '<A HREF="../index-all.html"><IMG SRC=../logo.png>'],
    ['<A HREF="#top"><A HREF="/x"><A HREF="mailto:x">', '<A HREF="#top"><A HREF="/x"><A HREF="mailto:x">'],
    ['<A HREF="&filename;.pdf"><A HREF="&toc.url">', '<A HREF="../sub/a%20b.pdf"><A HREF="../toc.html">'],
    ['<script>const src = x;</script>', '<script>const src = x;</script>'],
  ];
  let lines: string[];
  beforeAll(() => {
    const template = `<HTML><HEAD><TITLE>&title;</TITLE><BODY>&body;\n${CASES.map(([text]) => text).join('\n')}`;
    lines = built(SOURCES, withTemplate(template)).page('sub/a b').trimEnd().split('\n').slice(-CASES.length);
  });

  test.each(CASES.map((row, index) => [...row, index]))('%s', (_text, expected, index) => {
    expect(lines[index]).toBe(expected);
  });

  test.each([
    ['nothing but the body', '&body;'],
    [
      'an old doctype and encoding',
      '<!DOCTYPE HTML PUBLIC "x"><html><head><meta charset="iso-8859-1"><title>&title;</title></head>&body;',
    ],
    ['a title and a base of its own', '<HEAD><BASE HREF="x/"><TITLE>Fixed</TITLE>&body;'],
  ])('with %s makes a modern page', (_name, template) => {
    const site = built(SOURCES, withTemplate(template));
    const html = site.page('index');
    expect(
      html.match(/<!doctype[^>]*>|charset="[^"]*"|<title>Root|<base/gi).map((tag) => tag.toLowerCase()),
    ).toEqual(['<!doctype html>', 'charset="utf-8"', '<title>root']);
    expect(html).toContain('<script defer src="mldoc-search.js">');
    expect(linkFaults(site.workspace)).toEqual([]);
  });

  test('keeps its fragments working under a base', () => {
    const site = built(
      SOURCES,
      withTemplate('<A NAME="top" HREF="#top"></A>&body;', 'HTML { BaseURL "https://example.org/" }'),
    );
    expect(site.page('sub/a b')).toContain('HREF="sub/a%20b.html#top"');
  });

  test('that chooses colours is never made dark', () => {
    expect(built(SOURCES, withTemplate('<BODY BGCOLOR="white">&body;')).page('index')).toContain(
      '"color-scheme" content="light"',
    );
  });

  test('gives way to --theme default', () => {
    expect(built(SOURCES, withTemplate('Mine &body;'), '--theme', 'default').page('index')).not.toContain(
      'Mine',
    );
  });

  test('that is missing gives way to the theme, with a warning', () => {
    const site = built(SOURCES, { 'Config.cfg': 'HTML-Gen { Template "/elsewhere/page.template" }' });
    expect([site.status, site.codes]).toEqual([0, ['missing-template']]);
    expect(site.page('index')).toContain('mldoc-sidebar');
  });

  test.each([
    ['a secret', 'page.template: '],
    ['&body;\n &body;', 'page.template:2:2: '],
  ])('%j is refused', (template, place) => {
    const site = built(SOURCES, withTemplate(template));
    expect([site.status, site.codes]).toEqual([1, ['template-body']]);
    expect(site.stderr).toContain(place);
    expect(site.workspace.list('HTML')).not.toContain('index.html');
  });
});

describe('changes to the theme', () => {
  const CONFIG = {
    'Config.cfg': 'HTML { Theme "theme" Stylesheets ["a.css"] }',
    'theme/README': '',
    'a.css': '',
  };

  test('a file replaces a partial or adds one, and a stylesheet comes after ours', () => {
    const site = built(SOURCES, {
      ...CONFIG,
      'theme/footer.hbs': '<footer>{{title}} {{> badge}}{{#each sidebar}} {{title}}{{/each}}</footer>',
      'theme/badge.hbs': 'v{{version}}\n',
      'a.css': 'a[href="}"] { background: url(a//*.png) } /* { */',
    });
    expect(site.codes).toEqual([]);
    expect(site.page('sub/a b')).toContain('<footer>A &lt; &#x27;B&#x27; v2.1 Overview A');
    expect(site.page('sub/a b')).toMatch(/"\.\.\/mldoc\.css".*"\.\.\/mldoc-custom\.css"/s);
    expect(site.workspace.read('HTML/mldoc-custom.css')).toContain('url(a//*.png)');
  });

  test.each([
    ['theme/footer.hbs', 'x\n  {{title}', 'theme/footer.hbs:2:10', 'template-syntax'],
    ['theme/footer.hbs', 'x\n {{#if a}}{{/each}}', 'theme/footer.hbs:2:5', 'template-syntax'],
    ['theme/footer.hbs', '\n\n {{shout title}}', 'theme/footer.hbs:3:2', 'template-syntax'],
    ['theme/footer.hbs', '{{#if a}}', 'theme/footer.hbs:1:', 'template-syntax'],
    ['theme/page.hbs', '\n {{> hedaer}}', 'theme/page.hbs:2:2', 'template-failed'],
    ['theme/footer.hbs', '{{> footer}}', 'theme/footer.hbs: ', 'template-failed'],
    ['a.css', 'a {\n  b { color: red }', 'a.css:1:3', 'stylesheet-syntax'],
    ['a.css', 'a { color: rgb(0 }', 'a.css:1:15', 'stylesheet-syntax'],
    ['a.css', 'a {}\n}', 'a.css:2:1', 'stylesheet-syntax'],
    ['a.css', 'a { content: "x }\n', 'a.css:1:14', 'stylesheet-syntax'],
    ['a.css', '\n/* x', 'a.css:2:1', 'stylesheet-syntax'],
    ['Config.cfg', 'HTML { Stylesheets ".env" }', 'Config.cfg:1:8', 'config-value'],
    ['Config.cfg', 'HTML { Theme "none" }', 'Config.cfg:1:8', 'missing-file'],
  ])('%s holding %j is reported at %s', (path, text, place, code) => {
    const site = built(SOURCES, { ...CONFIG, [path]: text });
    expect(site.codes).toEqual([code]);
    expect(site.stderr).toContain(place);
  });

  test.each(['b.css', 'theme/footer.hbs'])('%s may not lead outside the manual', (path) => {
    const outside = new Workspace({ secret: 'classified' });
    const workspace = manualOf(SOURCES, {
      ...CONFIG,
      'Config.cfg': 'HTML { Theme "theme" Stylesheets "b.css" }',
    });
    if (path !== 'b.css') workspace.write('b.css', '');
    symlinkSync(outside.path('secret'), workspace.path(path));
    expect(workspace.mldoc('build')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('outside-root'),
    });
    expect(Object.values(workspace.snapshot('HTML')).join()).not.toContain('classified');
  });
});

test("URLs in a template's CSS work from a sub-directory", () => {
  const template = `<style>p{background:url("a.png")} i{fill:url(#g)}</style><p style="background:url(b.png)">url(c)&body;`;
  const site = built({ 'd/a': titled('T') }, { 'Config.cfg': 'Template "t"', t: template });
  expect(site.page('d/a').match(/url\(.*?\)/g)).toEqual([
    'url("../a.png")',
    'url(#g)',
    'url(../b.png)',
    'url(c)',
  ]);
});
