import { expect, test } from 'vitest';
import { decode, decodeSource, encode } from '../../src/base/encoding.ts';
import { formatDiagnostic } from '../../src/base/format.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { nearest } from '../../src/base/suggest.ts';

const TEXT = 'a é€\r\nb';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
  ['UTF-16BE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('a \xe9\x80\r\nb', 'latin1')],
  ['lines that end in CR', Buffer.from('a é€\rb')],
])('%s is read, and written back as it was', (_, bytes) => {
  expect(decodeSource('x', bytes).text).toBe('a é€\nb');
  const { text, format } = decode(bytes);
  expect(encode(text, format)).toEqual(bytes);
});

test.each([
  ['a stray byte in UTF-8', 'na\xc3\xafve caf\xe9 \xe2\x89\xa4', 'naïve café ≤'],
  ['Windows-1252 that is partly UTF-8 by chance', '\x84gro\xdf\x93', '„groß“'],
])('%s is read as meant', (_, bytes, text) => {
  expect(decodeSource('x', Buffer.from(bytes, 'latin1')).text).toBe(text);
});

test('a diagnostic shows its place, its code and its line, without control characters', () => {
  const at = new SourceFile('a.mldoc', 'one\n\ttwo \x1bthree').at(9);
  expect(
    formatDiagnostic(
      { severity: 'warning', code: 'some-code', at, message: 'cause; remedy' },
      (path) => `m/${path}`,
    ),
  ).toBe('m/a.mldoc:2:6: warning: cause; remedy [some-code]\n    2 | \ttwo \uFFFDthree\n      | \t    ^');
});

test.each([
  ['foldrr', ['foldl', 'foldr'], 'foldr'],
  ['lenght', ['length'], 'length'],
  ['UREF', ['uRef'], 'uRef'],
  ['map', ['app', 'all'], undefined],
  ['hd', ['id'], undefined],
])('%s among %j suggests %s', (name, candidates, suggestion) => {
  expect(nearest(name, candidates)).toBe(suggestion);
});

test.each([
  ['ISO-8859-2', '\xa3', 'Ł', '\xa3'],
  ['ISO-8859-1', '\xe9', 'é', '\xe9'],
  ['Shift_JIS', '\x95\x5c', '表', '\x95\x5c'],
  ['ISO-2022-JP', '\x1b$BI=\x1b(B', '表', '&#34920;'],
])(
  'XML that declares %s is rewritten in it, with references for new characters',
  (name, saved, meant, kept) => {
    const head = `<?xml version="1.0" encoding="${name}"?>`;
    const { text, format } = decode(Buffer.from(head + saved, 'latin1'));
    expect(text).toBe(head + meant);
    expect(encode(`${text}—${meant}`, format).toString('latin1')).toBe(`${head}${kept}&#8212;${kept}`);
  },
);
