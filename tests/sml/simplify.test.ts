import { expect, test } from 'vitest';
import { simplifySignature } from '../../src/syntax/sml/simplify.ts';
import { oneLine, parse } from './support.ts';

function simplify(text) {
  const [declaration] = parse(`signature S = ${text}`).declarations;
  const departures = [];
  const printed = oneLine({
    ...declaration,
    definition: simplifySignature(declaration.definition, departures),
  });
  return [
    printed.replace('signature S = ', ''),
    departures.filter(({ replaced }) => !replaced).map(({ text }) => text),
  ];
}

// The signature, what it becomes, and what that leaves out.
test.each([
  ['sig include sig type t end val x : t end', 'sig type t val x : t end', []],
  [
    "sig datatype t = T of t u u withtype 'a u = 'a list end",
    "sig datatype t = T of t list list type 'a u = 'a list end",
    [],
  ],
  ["sig eqtype 'a t end where type 'b t = 'b list", "sig type 'b t = 'b list end", []],
  ['sig structure A : T end where type A.B.t = int', 'sig structure A : T where type B.t = int end', []],
  ['sig structure A : sig type t end end where type A.t = t', 'sig structure A : sig type t = t end end', []],
  ['sig include T end where type t = int', 'sig include T where type t = int end', []],
  ['sig include T U end where type t = int', 'sig include T include U end', ['where type t = int']],
  ['sig type u type t end where type t = u', 'sig type u type t end', ['where type t = u']],
  [
    'sig type t type u sharing type t = u end where type t = int',
    'sig type t type u sharing type t = u end',
    ['where type t = int'],
  ],
  [
    'sig structure A : sig datatype t = T end end where type A.t = u',
    'sig structure A : sig datatype t = T end end',
    ['where type A.t = u'],
  ],
  [
    'sig structure A : T where B = C = D infix ++ end',
    'sig structure A : T end',
    ['structure A = D', 'where B = C', 'infix ++'],
  ],
])('%s', (text, simple, leftOut) => {
  expect(simplify(text)).toEqual([simple, leftOut]);
});

test('a withtype that expands without measure is refused', () => {
  expect(() => simplify(`sig datatype t = T of t${' u'.repeat(40)} withtype 'a u = 'a * 'a end`)).toThrow(
    'expands to over',
  );
});
