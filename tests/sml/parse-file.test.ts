import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { highlight } from '../../src/syntax/sml/highlight.ts';
import { mutationsOf } from '../support/mutate.ts';
import { modulesIn, oneLine, parse } from './support.ts';

describe('specs', () => {
  test.each([
    ['val a : t and op + : t; val op = : t', 'val a : t val + : t val = : t'],
    ["type a and 'x b = 'x eqtype ('x, 'y) c", "type a type 'x b = 'x eqtype ('x,'y) c"],
    [
      'datatype a = A | op :: of b and b = | B withtype c = a and d = b',
      'datatype a = A | :: of b and b = B withtype c = a and d = b',
    ],
    ['datatype a = datatype M.b', 'datatype a = datatype M.b'],
    ['exception A and B of int', 'exception A exception B of int'],
    ['include A B include sig type t end', 'include A include B include sig type t end'],
    [
      'structure A : S where type t = int and type B.u = t and B : sig end',
      'structure A : S where type t = int where type B.u = t structure B : sig end',
    ],
    [
      'sharing A = B.C = D sharing type t = A.t and u = v',
      'sharing A = B.C = D sharing type t = A.t sharing type u = v',
    ],
    ['(*) val a : t\n(**) (* (* *) (*) *) val b : t', 'val b : t'],
    [
      'structure A : S where B = C and D = E and F : S = G',
      'structure A : S where B = C where D = E structure F : S = G',
    ],
    [
      'functor F (type t) : S where type t = t infix 3 ++ val a : t',
      'functor F (type t) : S where type t = t infix 3 ++ val a : t',
    ],
  ])('%s', (specs, expected) => {
    expect(modulesIn(`signature S = sig ${specs} end`)).toEqual([`signature S = sig ${expected} end`]);
  });
});

describe('modules', () => {
  test.each([
    [
      'signature A = B where type t = int and C = sig end',
      ['signature A = B where type t = int', 'signature C = sig end'],
    ],
    ['structure A :> S = B and C = struct val x : int = 1 end : T', ['structure A :> S', 'structure C : T']],
    ['structure A = F (structure B : S = C) val x : int = 1', ['structure A']],
    [
      'functor F (K : KEY) :> S where type k = K.t = struct end',
      ['functor F (K : KEY) :> S where type k = K.t'],
    ],
    ['functor F (type t) = let in A end and G () : S = A', ['functor F (type t)', 'functor G () : S']],
    [
      'local structure A : S = B in structure C : S = A end; structure D = C',
      ['structure C : S', 'structure D'],
    ],
    ['structure A = struct structure B : S = C abstype t = T with end end', ['structure A']],
    ['val s = "end (* \\" \\\n  \\ \\^\\" val c = #"\\"" signature A = B', ['signature A = B']],
    [
      'val f = _import "f" : int -> int; val v = #[0wx1F, ~1.0e~3] do f 1 signature A = B',
      ['signature A = B'],
    ],
  ])('%s', (text, expected) => {
    expect(modulesIn(text)).toEqual(expected);
  });

  test('higher-order modules are kept as written', () => {
    const file = parse(
      'funsig T (X : S) = sig end functor F (A : S) (B : S) = A functor G = F structure H = G (A)',
    );
    expect(file.faults).toEqual([]);
    expect(file.declarations.map(oneLine)).toEqual([
      'funsig T (X : S) = sig end',
      'functor F (A : S) (B : S)',
      'functor G',
      'structure H',
    ]);
  });

  test('a .sig file of bare specs is a signature named after it', () => {
    expect(modulesIn('type t val a : t', 'lib/Unit.sig')).toEqual([
      'signature Unit = sig type t val a : t end',
    ]);
    expect(modulesIn('type t = int\nsignature S = T', 'lib/Unit.sig')).toEqual(['signature S = T']);
  });
});

describe('errors', () => {
  test.each([
    ['signature S = sig\n  val x int\nend', '2:9 unexpected "int"; expected ":" and the type of "x"'],
    [
      'signature S = sig\n  fun f : t\nend',
      '2:3 unexpected "fun"; expected a spec, such as "val" or "type", or "end"',
    ],
    ['signature S = sig val x : t', '1:28 the text ends too soon; expected a spec or "end"'],
    ['signature S = T where t list = u', '1:23 unexpected "t"; expected "type" after "where"'],
    ['signature S = sig\n  (* open\nend', '2:3 this comment never ends; close it with "*)"'],
    ['val s = "open\n', '1:9 this string does not end on its line; close it with a quotation mark'],
    [
      'structure A = struct\n  val x = (1]\nend',
      '2:13 unexpected "]"; expected ")" to close the "(" on line 2',
    ],
    ['local in val x = 1', '1:1 this "local" is never closed; add its "end"'],
    ['val π = 3', '1:5 unexpected "π"; expected SML code'],
  ])('%j', (text, fault) => {
    expect(parse(text).faults).toEqual([fault]);
  });

  test('one error does not hide the rest of the file', () => {
    const { declarations, faults } = parse(
      `signature A = sig val a : val b : t type = val c : t end
signature B = sig val unclosed : t
structure C = struct val x = let in 1 end
signature D = sig end`.replace('\nstructure', '\nsignature E = A\nstructure'),
    );
    expect(faults.map((fault) => fault.split(' ')[0])).toEqual(['1:27', '1:42', '3:1', '4:15']);
    expect(declarations.map(oneLine)).toEqual([
      'signature A = sig val b : t val c : t end',
      'signature B = sig val unclosed : t end',
      'signature E = A',
      'structure C',
      'signature D = sig end',
    ]);
  });

  test('deep signatures meet the limit, but deep code is only skipped', () => {
    expect(parse(`signature S = ${'sig structure A : '.repeat(9999)}`).faults).toEqual([
      expect.stringContaining('signatures nest more than 256 deep'),
    ]);
    expect(modulesIn(`structure A = struct val a = ${'('.repeat(99_999)}b${')'.repeat(99_999)} end`)).toEqual(
      ['structure A'],
    );
  });
});

describe('mutated SML', () => {
  const sample = `(* a (* nested *) comment *) local val s = "a\\"\\  \\b" in
signature S = sig
  type ('a, 'b) t = {a : 'a list, b : 'b * int -> unit}
  datatype d = A | B of e withtype e = d list
  structure M : sig eqtype t end where type t = int
  include T sharing type t = M.t
  val * : t * t -> t
end
functor F (structure K : S) :> S = struct fun f #"c" = let in [1] end end
end`;
  const fragments = [
    '(*',
    '*)',
    '(*)',
    '"',
    '\\',
    'sig ',
    ' end',
    ' and ',
    ' where ',
    '\nfunctor ',
    'local ',
    '(',
    '{',
    '\0',
    '😀',
  ];
  const mutants = mutationsOf(sample, fragments);

  test('is refused at a position, or prints as SML that means the same', () => {
    const holds = (text) => {
      const { declarations, faults } = parse(text);
      for (const fault of faults) expect(fault).toMatch(/^\d+:\d+ [a-z]/);
      for (const printed of declarations.filter(({ kind }) => kind === 'signature').map(oneLine)) {
        if (faults.length === 0 && !printed.includes('(*')) expect(modulesIn(printed)).toEqual([printed]);
      }
    };
    fc.assert(fc.property(mutants, holds), { seed: 4, numRuns: 2000 });
  });

  test('is highlighted without loss', () => {
    const rejoined = (text) =>
      highlight(text)
        .map((token) => token.text)
        .join('');
    fc.assert(
      fc.property(mutants, (text) => rejoined(text) === text),
      { seed: 4, numRuns: 500 },
    );
  });
});

test('highlighting tags each kind of token', () => {
  const tokens = highlight(`fun f (x : 'a) = M.g 0wx1F #"c" (* c *) "open`).filter(
    ({ kind }) => kind !== 'space',
  );
  expect(tokens.map(({ kind }) => kind).join(' ')).toBe(
    'keyword text punctuation text punctuation type-variable punctuation punctuation text number string comment string',
  );
});
