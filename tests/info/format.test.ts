import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { describeLocation, SourceFile } from '../../src/base/source-file.ts';
import { mergeInfos } from '../../src/info/merge.ts';
import { readInfo } from '../../src/info/read.ts';
import { writeInfo } from '../../src/info/write.ts';
import { definitionsIn, qualifiedName } from '../../src/modules/targets.ts';
import { loadFolder, loadManual, page, signature } from '../support/manual.ts';
import { mutationsOf } from '../support/mutate.ts';
import { corpus, REAL_MANUALS } from '../support/requirements.ts';
import { fixture } from '../support/workspace.ts';

const read = (text) => readInfo(new SourceFile('x.info', text));
const withoutPlaces = (info) =>
  JSON.parse(JSON.stringify(info, (key, value) => (key === 'at' ? undefined : value)));
const names = (info) =>
  definitionsIn(info)
    .map((found) => `${found.file} ${found.kind} ${qualifiedName(found)}`)
    .sort();

const specimen = loadFolder(fixture('every-element'));
const SPECIMEN = writeInfo(specimen.resolver.info);

/** The text as ML-Doc 2's lexer sees it: `#` begins a comment wherever a token could begin. */
function asMlDoc2Reads(text) {
  const token =
    /#.*\n|\s+|@[A-Z]+|"[^"\n]*"|[[\];]|[A-Za-z][\w'{}]*|(?:\\\|@\w+\\\||[-!%&$#+/:<=>?@\\~`^|*])+/gy;
  const tokens = text.match(token);
  expect(tokens.join('')).toBe(text);
  return tokens.filter((found) => !found.startsWith('#')).join('');
}

test('an index is read back as it was written', () => {
  expect(withoutPlaces(read(SPECIMEN))).toEqual(withoutPlaces(specimen.resolver.info));
});

test('ML-Doc 2 sees a whole index in ours, with none of our keywords', () => {
  const seen = asMlDoc2Reads(SPECIMEN);
  expect(seen).not.toMatch(/@(FROM|PARAMETER|REPLICATES|NONUMBER|NOTOC)\b/);
  const unqualified = {
    ...specimen.resolver.info,
    structures: specimen.resolver.info.structures.filter(({ name }) => !name.includes('.')),
  };
  expect(names(read(seen))).toEqual(names(unqualified));
});

test('symbolic names and awkward titles survive, for ML-Doc 2 too', () => {
  const values = [
    '*',
    '/',
    '<',
    '@',
    '%',
    '##',
    '#+',
    '::',
    '\\',
    '\\|',
    '|',
    "f'",
    'toString',
    'constructor',
  ];
  const source = page(signature('S', values.map((name) => `<SPEC><VAL>${name} <TY>int`).join('')));
  const title = 'a "b" \\| c&DASH;d';
  const text = writeInfo(loadManual({ s: source.replace('<TITLE>T', `<TITLE>${title}`) }).resolver.info);
  for (const info of [read(text), read(asMlDoc2Reads(text))]) {
    expect(info.signatures[0].outline.values.map(({ name }) => name)).toEqual(values);
    expect(info.files[0].title.text).toBe('a "b" \\| c—d');
  }
});

test('the spellings of ML-Doc 2 are read', () => {
  const info = read(
    '# note\n@LABELS ["l"; "f"]\n@SIGNATURE S "f" [\n  @VALS\n    \\|@LT\\|=\n    ##\n    # a comment\n    @\n]',
  );
  expect(info.labels).toMatchObject([{ name: 'l', kind: 'section', file: 'f' }]);
  expect(info.signatures[0].outline.values).toEqual([
    { name: '<=', spelling: '\\|@LT\\|=' },
    { name: '##' },
    { name: '@' },
  ]);
});

test('merging depends neither on order nor on an earlier merge', () => {
  const infos = [...specimen.whole.infos.values()];
  const diagnostics = new Diagnostics();
  expect(writeInfo(mergeInfos(infos.toReversed(), diagnostics))).toBe(SPECIMEN);
  expect(writeInfo(mergeInfos([...infos, read(SPECIMEN)], diagnostics))).toBe(SPECIMEN);
  expect(diagnostics.all).toEqual([]);
});

test.each([
  ['@FILES\n  ["a" "b";]', 'x.info:2:8', 'expected ";", but found "b"'],
  ['@SIGNATURE S "a', 'x.info:1:14', 'this string is not closed'],
  ['@SIGNATURE S "a" [', 'x.info:1:19', 'expected "]", but found the end of the file'],
  [`@STRUCTURE S "a" ${'[@STRUCTURE S '.repeat(300)}`, 'x.info:1:3616', 'nest more than 256 deep'],
])('a bad index is refused at its fault: %#', (text, place, cause) => {
  const diagnostics = new Diagnostics();
  diagnostics.attempt(() => read(text));
  expect(diagnostics.all.map(({ at, message }) => [describeLocation(at), message])).toEqual([
    [place, expect.stringContaining(cause)],
  ]);
});

test('a mutated index is refused, or is read and can be written again', () => {
  const mutated = mutationsOf(SPECIMEN, [
    '[',
    ']',
    '"',
    ';',
    '#',
    '\n#+ ',
    '@',
    '\\|',
    '@SECTION',
    '@EXTERNAL',
    '\0',
  ]);
  const property = fc.property(mutated, (text) => {
    const diagnostics = new Diagnostics();
    const again = diagnostics.attempt(() => writeInfo(read(text)));
    if (again !== undefined) expect(names(read(again))).toEqual(names(read(text)));
    else expect(diagnostics.all).toMatchObject([{ code: 'info-syntax', at: { offset: expect.any(Number) } }]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

describe.skipIf(!corpus()).each(REAL_MANUALS)('%s', (manual) => {
  test("our indexes define what ML-Doc 2's do", () => {
    const folder = corpus(manual, 'expected/Info');
    const { infos } = loadFolder(corpus(manual, 'manual')).whole;
    const files = readdirSync(folder, { recursive: true }).filter((file) =>
      infos.has(file.replace(/\.info$/, '')),
    );
    expect(files).toHaveLength(infos.size);
    for (const file of files) {
      expect(names(infos.get(file.replace(/\.info$/, ''))), file).toEqual(
        names(read(readFileSync(join(folder, file), 'utf8'))),
      );
    }
  });
});
