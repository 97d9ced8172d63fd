import { expect, test } from 'vitest';
import { inventCall } from '../../src/project/mkdoc/prototype.ts';
import { typeOf } from '../sml/support.ts';

test.each([
  ['map', "('a -> 'b) -> 'a list -> 'b list", 'map f xs'],
  ['zip', "'a list * 'b list -> ('a * 'b) list", 'zip (xs, ys)'],
  ['foldl', "('a * 'b -> 'b) -> 'b -> 'a set -> 'b", 'foldl f x set'],
  ['sort', "('a * 'a -> order) -> ('a -> bool) -> 'a vector -> unit", 'sort cmp pred vec'],
  ['substring', 'string * int * int -> string', 'substring (s, i, j)'],
  ['union', 't * t -> t', 'union (set1, set2)'],
  ['insert', "('key, 'value) hash_table * ('key * 'value) -> unit", 'insert (table, (key, value))'],
  ['draw', 'Graph.t -> entry list -> box list -> int option -> unit', 'draw graph entries boxList nOpt'],
  ['make', '{width : int, height : int} -> unit -> t', 'make {width, height} ()'],
  ['size', 'size * Fun.t -> t', "size (size', fun')"],
  ['+', 'int * int -> int', 'i + j'],
  ['o', "('b -> 'c) * ('a -> 'b) -> 'a -> 'c", '(f o g) x'],
  ['*', 'real -> real', 'op * r'],
  ['##', 'char * char -> t', '## (c1, c2)'],
  ['empty', "'a list", undefined],
])('val %s : %s', (name, type, call) => {
  expect(inventCall(name, typeOf(type), 'ORD_SET', [])).toBe(call);
});
