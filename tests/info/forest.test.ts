import { expect, test } from 'vitest';
import { loadManual, section } from '../support/manual.ts';

const including = (...files) => section(files.map((file) => `<INCLFILE FILE="${file}">`).join(''));
const outline = ({ pages }) =>
  pages.map(({ name, parent, depth }) => `${name}<${parent?.name ?? ''}@${depth}`);

test.each([
  [
    'the largest tree comes first',
    { a: including(), z: including('y'), y: including() },
    ['z<@0', 'y<z@1', 'a<@0'],
    [],
  ],
  ['index wins a tie', { a: including(), index: including() }, ['index<@0', 'a<@0'], []],
  [
    'paths are relative to the including file',
    { top: including('d/a'), 'd/a': including('../e/b'), 'e/b': including() },
    ['top<@0', 'd/a<top@1', 'e/b<d/a@2'],
    [],
  ],
  ['a cycle is cut', { a: including('b'), b: including('a') }, ['a<@0', 'b<a@1'], ['inclusion-cycle']],
  [
    'a cycle is cut at its own member',
    { a: including(), y: including('z', 'a'), z: including('y') },
    ['y<@0', 'z<y@1', 'a<y@1'],
    ['inclusion-cycle'],
  ],
  ['a file may not include itself', { a: including('a') }, ['a<@0'], ['inclusion-cycle']],
  [
    'a file is placed once',
    { a: including('b', 'b'), b: including() },
    ['a<@0', 'b<a@1'],
    ['repeated-inclusion'],
  ],
  [
    'a missing file is reported',
    { a: including('gone', '../../out', '/etc/x') },
    ['a<@0'],
    Array(3).fill('missing-inclusion'),
  ],
  ['names may differ only in case', { a: including('A'), A: including() }, ['a<@0', 'A<a@1'], ['name-clash']],
])('%s', (_, sources, expected, codes) => {
  const { resolver, findings } = loadManual(sources);
  expect(outline(resolver.forest)).toEqual(expected);
  expect(findings.map(({ code }) => code)).toEqual(codes);
});

test('floats are numbered by kind, in reading order', () => {
  const code = (label) => `<FLOAT LABEL="${label}"><CODE>x</CODE></FLOAT>`;
  const table = '<FLOAT LABEL="t"><TABLE><COL><TR><TD>x</TABLE></FLOAT>';
  const { resolver } = loadManual({
    z: section(`${code('first')}${table}<INCLFILE FILE="a">`),
    a: section(code('second')),
  });
  expect(resolver.forest.floatNumber('z', 'first')).toBe(1);
  expect(resolver.forest.floatNumber('z', 't')).toBe(1);
  expect(resolver.forest.floatNumber('a', 'second')).toBe(2);
});

test('a chain of inclusions that is too deep is refused', () => {
  const chain = Array.from({ length: 300 }, (_, index) => [`f${index}`, including(`f${index + 1}`)]);
  expect(() => loadManual(Object.fromEntries(chain))).toThrow('nest more than 256 deep');
});
