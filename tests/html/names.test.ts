import { beforeAll, describe, expect, test } from 'vitest';
import { page, section, signature } from '../support/manual.ts';
import type { Built } from './support.ts';
import { attributes, built, including, linkFaults, linksOf, mainOf, titled } from './support.ts';

// Faults that other documentation tools have had.

const idsOf = (site, name) => attributes(site.page(name), 'id');
const urlsOf = (html, text) =>
  linksOf(html).flatMap(([shown, url]) => (shown === text ? [decodeURIComponent(url)] : []));
const value = (name, comment = '') => `<SPEC><VAL>${name}<TY>int${comment && `<COMMENT>${comment}`}`;

describe('awkward names', () => {
  const NAMES = ['*', '/', '<', '@', '%', '##', '::', '\\', "f'", 'toString', 'constructor', '&', '?'];
  const written = (name) => name.replace('&', '&AMP;').replace('<', '&LT;');
  let site: Built;
  beforeAll(() => {
    site = built({
      ops: page(
        signature('OPS', NAMES.map((name, index) => value(written(name), index % 2 ? 'Said.' : '')).join('')),
      ),
      'sub/use': section(
        `<PP>${NAMES.map((name) => `<VALREF SIGID="OPS">${written(name)}</VALREF>`).join(' ')}`,
      ),
    });
  });

  test.each(NAMES)('%s has its anchors, a link and an index entry', (name) => {
    const id = `SIG:OPS.${name}:VAL`;
    expect(idsOf(site, 'ops')).toEqual(expect.arrayContaining([id, `${id}:SPEC`]));
    expect(urlsOf(mainOf(site.page('sub/use')), name)).toEqual([`../ops.html#${id}`]);
    expect(urlsOf(site.page('index-val'), name)).toEqual([`ops.html#${id}`]);
  });

  test("a name written with an entity has ML-Doc 2's anchor too", () => {
    expect(idsOf(site, 'ops')).toContain('SIG:OPS.\\|@LT\\|:VAL:SPEC');
  });

  test('no link is broken', () => {
    expect([site.codes, linkFaults(site.workspace)]).toEqual([[], []]);
  });
});

describe('modules', () => {
  const SIG_E = '<SPEC><SUBSTRUCT>E<SIGBODY><SPEC><TYPE>t</SIGBODY>';
  // A reference, and where it leads.
  const REFERENCES = [
    ['<TYREF STRID="SAME"/x/', 'same.html#SIG:SAME.x:TY'],
    ['<VALREF STRID="SAME"/x/', 'same.html#SIG:SAME.x:VAL'],
    ['<SIGREF/SAME/', 'same.html#SAME:SIG:SPEC'],
    ['<STRREF/SAME/', 'same.html#SAME:STR:SPEC'],
    ['<VALREF SIGID="MORE"/x/', 'same.html#SIG:SAME.x:VAL'],
    ['<VALREF SIGID="MORE"/Sub.deep/', 'a/more.html#SIG:MORE.Sub.deep:VAL'],
    ['<VALREF FCTID="MoreFn"/Sub.deep/', 'a/more.html#SIG:MORE.Sub.deep:VAL'],
    ['<TYREF FCTID="BothFn"/E.t/', 'both.html#FCT:BothFn.E.t:TY'],
    ['<STRREF/Sys.Path/', 'path.html#Sys.Path:STR:SPEC'],
    ['<TYREF/option/', 'https://smlfamily.github.io/Basis/option.html#SIG:OPTION.option:TY:SPEC'],
    [
      '<VALREF STRID="Int">&LTE;</VALREF>',
      'https://smlfamily.github.io/Basis/integer.html#SIG:INTEGER.\\|@LTE\\|:VAL:SPEC',
    ],
  ];
  let site: Built;
  beforeAll(() => {
    site = built({
      same: page(
        signature(
          'SAME',
          `<SPEC><TYPE>x<COMMENT>A type.${value('x', 'A value.')}`,
          '<SIGINSTANCE>SAME<COMMENT>The one.',
        ),
      ),
      'a/more': page(
        signature(
          'MORE',
          `<SPEC><INCLUDE><SIGREF/SAME/<WHERETYPE><ID>x<TY>int<COMMENT>All of it.<SPEC><SUBSTRUCT>Sub<SIGBODY>${value('deep')}</SIGBODY>`,
        ),
      ),
      'b/fn': page('<FUNCTOR FCTID="MoreFn"><ID/A/<SIGREF/SAME/<ID/MORE/</FUNCTOR>'),
      both: page(`<FUNCTOR FCTID="BothFn"><SIGBODY>${SIG_E}</SIGBODY><SIGBODY>${SIG_E}</SIGBODY></FUNCTOR>`),
      path: page(
        `<STRUCTURE STRID="Sys.Path"><SIGBODY SIGID="PATH">${value('up', 'Up.')}</SIGBODY></STRUCTURE>`,
      ),
      family: page(signature('N', value('v'), '<SIGINSTANCE>Num{N}')),
      use: section(REFERENCES.map(([reference]) => `<PP>${reference}`).join('')),
    });
  });

  test.each(REFERENCES.map((row, index) => [...row, index]))('%s leads to %s', (_reference, url, index) => {
    expect(decodeURIComponent(linksOf(mainOf(site.page('use')))[index][1])).toBe(url);
  });

  test.each([
    ['both', ['ARG:BothFn.E:STR:SPEC', 'FCT:BothFn.E:STR:SPEC', 'ARG:BothFn.E.t:TY', 'FCT:BothFn.E.t:TY']],
    [
      'path',
      [
        'Path:STR:SPEC',
        'PATH:SIG:SPEC',
        'SIG:PATH.up:VAL',
        'STR:Sys.Path.up:VAL',
        'STR:Sys.Path.up:VAL:SPEC',
      ],
    ],
    ['same', ['STR:SAME.x:VAL', 'STR:SAME.x:TY:SPEC']],
    ['a/more', ['FCT:MoreFn.SAME:SIG', 'FCT:MoreFn.Sub:STR', 'SIG:MORE.Sub.Sub:STR:SPEC']],
    ['family', ['Num{N}:STR:SPEC']],
  ])('%s has the anchors %j', (name, ids) => {
    expect(idsOf(site, name)).toEqual(expect.arrayContaining(ids));
  });

  test('a link between sub-directories goes through the root', () => {
    expect(urlsOf(mainOf(site.page('b/fn')), 'MORE')).toEqual(['../a/more.html#MORE:SIG:SPEC']);
  });

  test('a family and the comment of an instance are shown', () => {
    expect(site.page('family')).toContain('Num<var>&lt;N&gt;</var>');
    expect(site.page('same')).toContain('<p>The one.</p>');
  });

  test('no link is broken', () => {
    expect([site.codes, linkFaults(site.workspace)]).toEqual([[], []]);
  });
});

describe('sources', () => {
  test('names that differ only in case keep a page each, with a warning', () => {
    const site = built({ set: titled('Lower'), Set: titled('Upper') });
    expect(site.page('set')).toContain('<h1>Lower');
    expect(site.page('Set')).toContain('<h1>Upper');
    expect(site.codes).toEqual(['name-clash']);
  });

  test('a source named like a generated page keeps its name', () => {
    const site = built({
      toc: titled('Mine'),
      'toc-2': titled('Mine too'),
      'Index-All': titled('Also mine'),
    });
    expect(site.page('toc')).toContain('<h1>Mine');
    expect(linksOf(site.page('toc'))).toEqual(
      expect.arrayContaining([
        ['Contents', 'toc-3.html'],
        ['Index', 'index-all-2.html'],
      ]),
    );
    expect([site.codes, linkFaults(site.workspace)]).toEqual([['name-clash', 'name-clash'], []]);
  });

  test('a cycle of inclusions is cut', () => {
    const site = built({ a: titled('A', including('b')), b: titled('B', including('a', 'b', 'gone')) });
    expect(site.codes).toEqual(['inclusion-cycle', 'inclusion-cycle', 'missing-inclusion']);
    expect(linkFaults(site.workspace)).toEqual([]);
  });

  test('a file name may hold anything', () => {
    const site = built({ index: titled('R', including("d é/a#1?%'b:c")), "d é/a#1?%'b:c": titled('Odd') });
    expect(linksOf(mainOf(site.page('index')))).toEqual([['Odd', 'd%20%C3%A9/a%231%3F%25%27b%3Ac.html']]);
    expect(linkFaults(site.workspace)).toEqual([]);
  });

  test('what is defined twice in a page has its id once', () => {
    const twice = `<SECTION LABEL="l"><HEAD>H</HEAD><PP><ADEF TAG="t">x</ADEF></SECTION>`.repeat(2);
    const module = `<INTERFACE><HEAD>H</HEAD>${signature('S', value('v', 'One.') + value('v') + value('v', 'Three.'))}</INTERFACE>`;
    expect(linkFaults(built({ a: titled('T', twice + module + module) }).workspace)).toEqual([]);
  });

  test('!html keeps a source out of the site, and out of every link', () => {
    const site = built(
      {
        index: titled('R', including('kept', 'print')),
        kept: section('<PP><SIGREF/P/'),
        print: page(signature('P', value('v'))),
      },
      { input: 'ML-Doc/print.mldoc !html\n' },
    );
    expect(site.workspace.list('HTML')).not.toContain('print.html');
    expect(linkFaults(site.workspace)).toEqual([]);
  });
});

test('the instances of a signature with a bad name leave no dead link', () => {
  const site = built({ a: page(signature('A B', '<SPEC><VAL>f<TY>int', '<SIGINSTANCE>I'), '<VALREF/I.f/') });
  expect(site.codes).toContain('bad-name');
  expect(linkFaults(site.workspace)).toEqual([]);
});
