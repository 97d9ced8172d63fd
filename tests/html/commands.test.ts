import { rmSync, statSync, utimesSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { page, signature } from '../support/manual.ts';
import type { Workspace } from '../support/workspace.ts';
import {
  built,
  including,
  linkFaults,
  linksOf,
  mainOf,
  manualOf,
  pagesOf,
  runClassic,
  textOf,
  titled,
} from './support.ts';

const SPECS =
  '<SPEC><DATATYPE><ID>t<CONS>C</DATATYPE><SPEC><EXN>E<SPEC><VAL>f<TY>string * string * string -> string list -> t<COMMENT>Said.';
const SOURCES = {
  index: titled(
    'Root',
    `<SECTION><HEAD>One</HEAD><SECTION><HEAD>Two</HEAD>${including('sub/s')}</SECTION></SECTION><SECTION NONUMBER NOTOC><HEAD>Hidden</HEAD></SECTION>`,
  ),
  'sub/s': page(signature('S', SPECS, '<SIGINSTANCE>Str')),
};
const ONE_LINE = 'val f : string * string * string -> string list -> t';
const texts = (html) => linksOf(mainOf(html)).map(([text]) => text);
const columnsOf = (html) => /<div class="names">.*?<\/div>/s.exec(html)[0].match(/<ul>/g).length;

describe('flags', () => {
  let workspace: Workspace;
  beforeAll(() => {
    workspace = manualOf(SOURCES);
    runClassic(workspace);
  });
  const run = (command, ...args) =>
    expect(workspace.run(command, args)).toMatchObject({ status: 0, stderr: '' });

  test('-wid sets the width of SML', () => {
    run('html-gen', '-dir', 'narrow', '-wid', '30', 'ML-Doc/sub/s');
    expect(textOf(workspace.read('HTML/sub/s.html'))).toContain(ONE_LINE);
    expect(textOf(workspace.read('narrow/sub/s.html'))).not.toContain(ONE_LINE);
  });

  test('-depth limits the contents, which leave NOTOC out', () => {
    run('html-toc', '-depth', '2', '-o', 'short.html');
    expect(texts(workspace.read('HTML/toc.html'))).toEqual(['One', 'Two', 'H']);
    expect(texts(workspace.read('HTML/short.html'))).toEqual(['One', 'Two']);
  });

  test('-o with a folder may leave the site, and still links into it', () => {
    run('html-toc', '-o', 'else/where/toc.html');
    expect(linksOf(workspace.read('else/where/toc.html'))).toContainEqual([
      'One',
      '../../HTML/index.html#section:0',
    ]);
  });

  test.each([
    ['all', ['C', 'E', 'f', 'S', 'Str', 't']],
    ['sig', ['S']],
    ['struct', ['Str']],
    ['exn', ['E']],
    ['type', ['t']],
    ['val', ['C', 'f']],
  ])('-%s lists %j', (kind, names) => {
    run('html-index', `-${kind}`, '-o', 'one.html', '-cols', '2');
    expect(texts(workspace.read('HTML/one.html'))).toEqual(names);
    expect(columnsOf(workspace.read('HTML/one.html'))).toBe(2);
  });

  test('html-index takes several kinds, but only one with -o', () => {
    run('html-index', '-sig', '-exn', '-dir', 'two');
    expect(pagesOf(workspace, 'two')).toEqual(['index-exn.html', 'index-sig.html']);
    expect(workspace.run('html-index', ['-sig', '-exn', '-o', 'x.html']).status).toBe(2);
  });

  test.each(['html-gen', 'html-index', 'html-toc'])('%s puts the assets in place', (command) => {
    run(command, '-dir', command);
    expect(workspace.list(command)).toEqual(expect.arrayContaining(['mldoc.css', 'mldoc-search.js']));
  });

  test('html-gen touches its page, for make, and not the assets', () => {
    const paths = ['HTML/index.html', 'HTML/mldoc.css'].map((path) => workspace.path(path));
    for (const path of paths) utimesSync(path, 1, 1);
    run('html-gen', 'ML-Doc/index.mldoc');
    expect(paths.map((path) => statSync(path).mtimeMs > 1000)).toEqual([true, false]);
  });

  test('a missing index says what to run', () => {
    const { status, stderr } = workspace.run('html-toc', ['-info', 'none.info']);
    expect([status, stderr]).toEqual([1, expect.stringContaining('merge-info -o none.info')]);
  });
});

describe('Config.cfg', () => {
  test('sets what the flags do, for a build and for the classic commands alike', () => {
    const files = {
      'Config.cfg': `HTML { PreWid 30 Title "A & B" }
        HTML-Gen { OutDir "www" Style { TitleHeadLevel 1 } }
        HTML-TOC { OutDir "www" OutFile "www/lists/contents.html" Depth 1 }
        HTML-Index { OutDir "www" OutFile "names.html" NumColumns "4" }`,
    };
    const { workspace, codes } = built(SOURCES, files);
    expect([codes, linkFaults(workspace, 'www')]).toEqual([[], []]);
    expect(textOf(workspace.read('www/sub/s.html'))).not.toContain(ONE_LINE);
    expect(workspace.read('www/sub/s.html')).toContain('– A &amp; B</title>');
    expect(texts(workspace.read('www/lists/contents.html'))).toEqual(['One']);
    expect(columnsOf(workspace.read('www/names.html'))).toBe(4);

    const classic = manualOf(SOURCES, files);
    runClassic(classic);
    expect(workspace.snapshot('www')).toMatchObject(classic.snapshot('www'));
  });

  test('BaseURL becomes a base, under which fragments still work', () => {
    const site = built(SOURCES, { 'Config.cfg': 'HTML { BaseURL "example.org/doc" }' });
    expect(site.page('sub/s')).toContain('<base href="http://example.org/doc/">');
    expect(linksOf(site.page('sub/s'))).toContainEqual(['f', 'sub/s.html#SIG:S.f:VAL']);
    expect(linkFaults(site.workspace)).toEqual([]);
  });

  test('RelativeLinks turns the base off', () => {
    const site = built(SOURCES, { 'Config.cfg': 'HTML { BaseURL "example.org/doc" RelativeLinks TRUE }' });
    expect(site.page('sub/s')).not.toContain('<base');
  });

  test('OutFile cannot leave the site', () => {
    const site = built(SOURCES, { 'Config.cfg': 'HTML-TOC { OutFile "ML-Doc/index.mldoc" }' });
    expect([site.status, site.codes]).toEqual([1, ['outside-output']]);
    expect(site.workspace.read('ML-Doc/index.mldoc')).toBe(SOURCES.index);
  });
});

test('a build removes the page of a source that is gone', () => {
  const { workspace } = built({ ...SOURCES, extra: titled('Extra') });
  rmSync(workspace.path('ML-Doc/extra.mldoc'));
  workspace.mldoc('build');
  expect(pagesOf(workspace)).not.toContain('extra.html');
  expect(linkFaults(workspace)).toEqual([]);
});
