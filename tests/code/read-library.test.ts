import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { synopsisOf } from '../../src/document/to-sml.ts';
import { modulesOf } from '../../src/document/walk.ts';
import { readLibrary } from '../../src/read/code/index.ts';
import { parseSml } from '../../src/syntax/sml/parse-file.ts';
import { mutationsOf } from '../support/mutate.ts';

function read(...texts) {
  const diagnostics = new Diagnostics();
  const files = texts.map((text, index) => parseSml(new SourceFile(`f${index}.sml`, text), diagnostics));
  const documents = readLibrary({ files, dependencies: new Set() }, {}, diagnostics);
  const keyOf = ({ kind, name }) => `${kind} ${name.text}`;
  const shown = documents.flatMap(modulesOf).flatMap(synopsisOf);
  return {
    documents,
    declared: files.flatMap(({ declarations }) => declarations.map(keyOf)),
    shown: shown.map(({ declaration }) => keyOf(declaration)),
    messages: [...new Set(diagnostics.all.map(({ message }) => message))],
  };
}

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index));

test('whatever the code, each module that was read is shown once, on pages with distinct names', () => {
  const sample = `signature S = sig type t (* of t *) structure M : sig val x : t end end
functor F (K : S) :> S where type t = K.t = K
local structure H = struct fun f (x : int, {y, ...}) = x datatype d = D withtype w = d end in
structure A = struct open H val (a, b) : int * t = c infix ++ fun x ++ y = @{term x} end
end
structure B = F (struct type t = A.d structure M = A end)
structure C = B.M
functor G = F`;
  const fragments = [
    '(*)',
    '*)',
    ' open A ',
    '\nstructure A = ',
    ' end',
    ' and ',
    '(',
    ' : S ',
    '\\<open>',
    ' in ',
    '\nsignature S = ',
  ];
  const holds = (first, second) => {
    const { documents, declared, shown } = read(first, second);
    expect(declared.filter((key) => !shown.includes(key))).toEqual([]);
    expect(new Set(shown).size).toBe(shown.length);
    expect(new Set(documents.map(({ name }) => name.toLowerCase())).size).toBe(documents.length);
  };
  const mutants = mutationsOf(sample, fragments);
  fc.assert(fc.property(mutants, mutants, holds), { seed: 11, numRuns: 200 });
});

test.each([
  ['signatures', (depth) => `signature S = ${'sig structure A : '.repeat(depth)}T${' end'.repeat(depth)}`],
  ['structures', (depth) => `${'structure A = struct '.repeat(depth)}${' end'.repeat(depth)}`],
  ['locals', (depth) => `${'local in '.repeat(depth)}val x = 1${' end'.repeat(depth)}`],
  ['patterns', (depth) => `val ${'('.repeat(depth)}x${')'.repeat(depth)} = 1`],
])('%s nest 256 deep, and no deeper', (_what, nest) => {
  expect(read(nest(256)).messages).toEqual([]);
  expect(read(nest(257)).messages).toEqual([expect.stringContaining('nest more than 256 deep')]);
});

test.each([
  [
    'aliases',
    'structure A0 = struct end',
    (n) => `structure A${n + 1} = struct structure X = A${n} structure Y = A${n} end`,
  ],
  [
    'applications',
    'functor F0 (type t) = struct type u = t end',
    (n) => `functor F${n + 1} (type t) = F${n} (type t = t * t)`,
  ],
])('%s that double a module at each step are refused', (_what, first, step) => {
  const { messages } = read(`local ${first} ${times(40, step).join('\n')} in end`);
  expect(messages).toEqual([expect.stringContaining('give it a smaller signature')]);
});

test('files that pass on or extend a signature under its own name do not lead to each other', () => {
  const passing = times(3, () => 'signature S = S');
  const extending = times(3, (n) => `signature T = sig include T val x${n} : int end`);
  const { shown, messages } = read(...passing, 'signature S = sig end', ...extending);
  expect(shown).toEqual(['signature S', 'signature T']);
  expect(messages).toEqual([expect.stringContaining('another signature T')]);
});

test('a long chain of files, each using the next, is cut with a warning', () => {
  const { shown, messages } = read(...times(3000, (n) => `structure A${n} = A${n + 1}`));
  expect(shown).toHaveLength(3000);
  expect(messages[0]).toContain('A256 ends a chain of over 256 modules');
});
