import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { parseCm } from '../../src/syntax/build-files/cm.ts';
import { parseMlb } from '../../src/syntax/build-files/mlb.ts';
import { mutationsOf } from '../support/mutate.ts';

const MLB = `local $(SML_LIB)/basis/basis.mlb (* the Basis *)
  basis B = let a.sml in bas "b c.sml" end end and C = B
  ann "warnUnused true" in open B C ; d.mlb end
in structure A = Z and Y signature S functor F end`;
const CM = `Library (1.0) structure A (source(-) - signature S) * group(g.cm) library($/x.cm)
is $/basis.cm
#if defined(OPSYS_UNIX) andalso not (SMLNJ_VERSION * 100 + 1 < 3)
  a.sml (* one *) "b c.sml"
#elif X = 1
  p.grm : MLYacc
#else
  g.cm (bind:(anchor:a value:b))
#endif`;
const FRAGMENTS = [
  '(',
  ')',
  '(*',
  '*)',
  '"',
  '\\',
  '\n#if 1\n',
  '\n#endif\n',
  ' end ',
  ' in ',
  ' local ',
  '$(',
  '\0',
  ':',
];

function faultsOf(parse, text) {
  const diagnostics = new Diagnostics();
  diagnostics.attempt(() => parse(new SourceFile('f', text)));
  return diagnostics.all;
}

test.each([
  ['ML Basis', parseMlb, MLB],
  ['CM', parseCm, CM],
])('a mutated %s file is read, or refused at a place', (_, parse, sample) => {
  expect(faultsOf(parse, sample)).toEqual([]);
  const property = fc.property(mutationsOf(sample, FRAGMENTS), (text) =>
    faultsOf(parse, text).every(({ at }) => at.offset <= text.length),
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([
  [parseMlb, (depth) => `${'local '.repeat(depth)}${'in end '.repeat(depth)}`],
  [parseMlb, (depth) => `basis B = ${'let in '.repeat(depth)}A${' end'.repeat(depth)}`],
  [parseCm, (depth) => `Library ${'( '.repeat(depth)}structure A${' )'.repeat(depth)} is`],
  [parseCm, (depth) => `Group is\n#if ${'('.repeat(depth)}1${')'.repeat(depth)}\n#endif`],
  [parseCm, (depth) => `Group is\n#if ${'not '.repeat(depth)}1\n#endif`],
])('nesting is read up to the limit, and refused beyond it (%#)', (parse, nested) => {
  expect(faultsOf(parse, nested(255))).toEqual([]);
  expect(faultsOf(parse, nested(50_000)).map(({ code }) => code)).toEqual(['limit-exceeded']);
});
