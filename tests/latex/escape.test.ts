import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { describeLocation, SourceFile } from '../../src/base/source-file.ts';
import { escapeName, escapePdfString, escapeText, escapeUrl } from '../../src/write/latex/escape.ts';
import { texFile } from '../../src/write/latex/tex.ts';

const set = (text, code = false) => escapeText(text, 'x', { code, diagnostics: new Diagnostics() });
const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'\\{}#$%&_^~[]|"\'`!@ \n\ta'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  ),
  maxLength: 60,
});
const holds = (check) => fc.assert(fc.property(anyText, check), { seed: 1, numRuns: 500 });

describe('text', () => {
  it.each([
    ['# $ % & _', '\\# \\$ \\% \\& \\_'],
    ['\\relax', '\\textbackslash{}relax'],
    ['[a]', '{[}a{]}'],
    ['a--b,,c', 'a-\\/-b,\\/,c'],
    ['é e\u0301 ï ç', "\\'{e} \\'{e} \\\"{\\i} \\c{c}"],
    ['≤ λ', '\\(\\leq\\) \\(\\lambda\\)'],
    ["it's", 'it\\textquoteright{}s'],
    ["an 'a", 'an \\textquotesingle{}a'],
    ["`so'", '\\textquoteleft{}so\\textquoteright{}'],
    ['a\n\nb', 'a b'],
  ])('sets %j', (text, tex) => expect(set(text)).toBe(tex));

  it.each([
    ["f's", 'f\\textquotesingle{}s'],
    [' a  b', '\\ a \\ b'],
    ['a\n    b', 'a b'],
    ['Structure.member', 'Structure.\\mldBreak{}member'],
    ['reflexiveTransitiveClosure', 'reflexive\\-Transitive\\-Closure'],
  ])('sets the code %j', (text, tex) => expect(set(text, true)).toBe(tex));

  it('warns once of the characters that no font has, at the first', () => {
    const source = new SourceFile('a.mldoc', 'one\n   two 漢字');
    const diagnostics = new Diagnostics();
    expect(escapeText('one two 漢字', source.at(0), { code: false, diagnostics })).toBe(
      'one two \\mldMissing{6F22}\\mldMissing{5B57}',
    );
    expect(diagnostics.all.map(({ code, at }) => [code, describeLocation(at)])).toEqual([
      ['unprintable-character', 'a.mldoc:2:8'],
    ]);
  });

  it('leaves no special character bare, whatever the input', () =>
    holds((text) => {
      for (const tex of [set(text), set(text, true), escapePdfString(text)]) {
        expect(tex).toMatch(/^[ -~]*$/);
        const outsideMath = tex.replace(/\\\(.*?\\\)/g, '').replace(/\\./g, '');
        expect(outsideMath).not.toMatch(/[#$%&_^|"]/);
        expect(outsideMath.replace(/\{[^{}]*\}/g, '')).not.toMatch(/[{}[\]]/);
      }
    }));
});

describe('addresses and names', () => {
  it('percent-encodes what an address may not hold', () =>
    expect(escapeUrl('http://h/~é a_b%20#{\\')).toBe('http://h/\\~\\%C3\\%A9\\%20a\\_b\\%20\\#\\%7B\\%5C'));

  it('gives names that can be read back, and so never clash', () =>
    holds((text) => {
      const name = escapeName(text);
      expect(name).toMatch(/^[A-Za-z0-9./+-]*$/);
      expect(name.replace(/\+(.{4})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))).toBe(text);
    }));
});

it("keeps lines within TeX's buffer, and starts no paragraph in doing so", () => {
  const tex = texFile(`${'word  '.repeat(500)}${'\\macro{}x\\ '.repeat(5000)}${'y'.repeat(9000)}`);
  expect(Math.max(...tex.split('\n').map((line) => line.length))).toBeLessThan(2200);
  expect(tex).not.toMatch(/\n\s*\n|\\\n/);
  expect(tex.replaceAll('%\n', '').match(/\\macro\{\}x\\ /g)).toHaveLength(5000);
});
