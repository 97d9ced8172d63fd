import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linesToText, printDeclaration, printSpecs } from '../../src/syntax/sml/print.ts';
import { signature } from './generator.ts';
import { modulesIn, parse } from './support.ts';

const specsOf = (text) => parse(`signature S = sig ${text} end`).declarations[0].definition.specs;

// Each case is printed just as it is written.
test.each([
  [
    'the colons of one spec line up',
    60,
    `
type ('a,'b) t = ('a, 'b) u
datatype one = One of t
datatype two
  = A
  | B of t
structure M : sig
    type t
  end
include T
  where type t = int`,
  ],
  [
    'arrows line up',
    60,
    `
val find : automaton
             -> symbol set * string * symbol set * int
             -> path option`,
  ],
  [
    'a tuple breaks at every star or none',
    60,
    `
val compose : first_ordering
                * second_ordering
                * the_third_ordering -> relation`,
  ],
  [
    'a record has a line for each field',
    60,
    `
val run : {
            program : string,
            arguments : string list,
            environment : string list
          } -> status`,
  ],
  [
    'a long name sends its type to the next line',
    60,
    `
val reflexiveTransitiveSymmetricClosure :
    'a ordering -> 'a relation -> 'a relation`,
  ],
  [
    'brackets keep their content together',
    60,
    `
val fold : (a_rather_long_element_type * accumulated_value
              -> accumulated_value)
             -> accumulated_value`,
  ],
])('%s', (_what, width, text) => {
  expect(linesToText(printSpecs(specsOf(text), width))).toBe(text.slice(1));
});

test('values joined by "and" align their colons', () => {
  expect(linesToText(printSpecs(specsOf('val push : t and op * : t'), 60))).toBe(
    'val push : t\nval *    : t',
  );
});

test("a functor's argument breaks inside its brackets", () => {
  const [functor] = parse('functor F (type t val x : t) :> S where type u = t = A').declarations;
  expect(linesToText(printDeclaration(functor, 60))).toBe(
    'functor F (\n    type t\n    val x : t\n  ) :> S\n  where type u = t',
  );
});

test('tokens carry the very names of the tree', () => {
  const specs = specsOf('val x : t');
  const [{ name, type }] = specs[0].values;
  const tokens = printSpecs(specs, 60).flat();
  expect(tokens.find(({ kind }) => kind === 'binder').name).toBe(name);
  expect(tokens.find(({ kind }) => kind === 'reference').name).toBe(type.name);
});

test('at any width from 60 up, a signature fits and reads back the same', () => {
  const holds = (text, width) => {
    const printed = linesToText(printDeclaration(parse(text).declarations[0], width));
    expect(printed.split('\n').filter((line) => line.length > width || line.endsWith(' '))).toEqual([]);
    expect(modulesIn(printed)).toEqual(modulesIn(text));
  };
  fc.assert(fc.property(signature, fc.integer({ min: 60, max: 90 }), holds), { seed: 4, numRuns: 400 });
});

test('20,000 specs are read and printed', () => {
  const specs = specsOf(
    Array.from({ length: 20_000 }, (_, index) => `val v${index} : int -> int`).join('\n'),
  );
  expect(printSpecs(specs, 60)).toHaveLength(20_000);
});
