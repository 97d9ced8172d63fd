import { describe, expect, test } from 'vitest';
import { inParagraph, inSignature, parse, refusalOf } from './support.ts';

const withSubset = (subset, content) => `<!DOCTYPE ML-DOC [${subset}]>${inParagraph(content)}`;
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const laughs = (first, mark = '&', prefix = '') =>
  `<!ENTITY ${prefix}e0 "${first}">${numbered(12, (n) => `<!ENTITY ${prefix}e${n + 1} "${`${mark}e${n};`.repeat(10)}">`)}`;

test.each([
  ['a billion laughs', withSubset(laughs('ha'.repeat(50)), '&e12;'), 'limit-exceeded'],
  ['a billion empty entities', withSubset(laughs(''), '&e12;'), 'limit-exceeded'],
  ['laughs in an attribute', withSubset(laughs('ha'.repeat(50)), '<CITE KEY="&e12;">'), 'limit-exceeded'],
  ['laughs in parameter entities', withSubset(laughs('ha', '%', '% '), ''), 'limit-exceeded'],
  [
    'a long SDATA entity used often',
    withSubset(`<!ENTITY e SDATA "${'x'.repeat(1e5)}">`, '&e;'.repeat(200)),
    'limit-exceeded',
  ],
  [
    'a chain of entities',
    withSubset(
      numbered(99, (n) => `<!ENTITY e${n} "&e${n + 1};">`),
      '&e0;',
    ),
    'limit-exceeded',
  ],
  ['deep elements', inParagraph('<EM>'.repeat(1e5)), 'limit-exceeded'],
  [
    'deep elements in XML',
    `<?xml version="1.0"?>${'<EM>'.repeat(1e4)}${'</EM>'.repeat(1e4)}`,
    'limit-exceeded',
  ],
  ['deep marked sections', inParagraph('<![CDATA['.repeat(1e4)), 'limit-exceeded'],
  ['a deep content model', withSubset(`<!ELEMENT PP - O ${'('.repeat(1e5)}>`, ''), 'limit-exceeded'],
  ['an ambiguous content model', withSubset('<!ELEMENT PP - O (EM?,EM)>', '<EM//'), 'dtd-syntax'],
  [
    'an entity that refers to itself',
    withSubset('<!ENTITY a "&b;"><!ENTITY b "&a;">', '&a;'),
    'recursive-entity',
  ],
  ['a file that includes itself', withSubset('<!ENTITY a SYSTEM "self">', '&a;'), 'recursive-entity'],
  [
    'declarations that include themselves',
    withSubset('<!ENTITY % a SYSTEM "selves">%a;', ''),
    'recursive-entity',
  ],
])('refuses %s', (_, source, code) => {
  expect(refusalOf(() => parse(source, { self: '&a;', selves: '%a;' }))).toBe(code);
});

// Each of these makes the reader look ahead or recover over and over.
describe('reaches the end of', () => {
  const COUNT = 20000;
  const LAST_TAG = '<INCLFILE FILE=end>';
  const reachesEnd = (source) =>
    expect(parse(source + LAST_TAG).root.end).toBe(source.length + LAST_TAG.length);

  test('20,000 specifications', () => {
    const { root, codes } = parse(inSignature('<SPEC><VAL>f<TY>int<COMMENT>text\n'.repeat(COUNT)));
    expect([root.children[1].children[1].children[0].children.length, codes]).toEqual([COUNT, []]);
  });

  test.each([
    '<!-- a ',
    '<?a ',
    '<![IGNORE[<![]]>',
    '<CITE KEY="a>',
    '<FOO>',
    '</EM>',
    '<EM>a<PP>',
    '&a',
    '<ITEM>',
    '<>',
    '<em a\n',
  ])('a flood of %j', (unit) => reachesEnd(inParagraph(unit.repeat(COUNT))));

  test.each(['<!A "', '<!ENTITY a "<!A \'" --\'-- ', '%a;', 'a<'])('a flood of %j in a subset', (unit) => {
    reachesEnd(withSubset(unit.repeat(COUNT), ''));
  });
});
