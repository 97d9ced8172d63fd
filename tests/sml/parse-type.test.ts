import { describe, expect, test } from 'vitest';
import { canonicalType } from '../../src/syntax/sml/canonical-type.ts';
import { parseTypeParameters } from '../../src/syntax/sml/parse-type.ts';
import { linesToText, printType } from '../../src/syntax/sml/print.ts';
import { typeOf } from './support.ts';

describe('types', () => {
  test.each([
    ["(('a))->('b->('c))", "'a -> 'b -> 'c"],
    ["('a -> 'b) -> 'c", "('a -> 'b) -> 'c"],
    ['(int*int)->(int*(int*int))', 'int * int -> int * (int * int)'],
    ["('a * 'b)Set.set list", "('a * 'b) Set.set list"],
    ["((int -> int),'b * 'c) map", "(int -> int, 'b * 'c) map"],
    ['{a:int,2:{},+ : (t)}', '{a : int, 2 : {}, + : t}'],
    ['Int{N}.int * Word{N}Array.array', 'Int{N}.int * Word{N}Array.array'],
    ['int (* a (* nested *) comment *) list (*) and a line', 'int list'],
    ['() -> ()', 'unit -> unit'],
    ["( ** -> 'a ** ) list", "( ** -> 'a ** ) list"],
  ])('%s is %s', (text, printed) => {
    expect(linesToText(printType(typeOf(text), Infinity))).toBe(printed);
  });

  test.each([
    ['', 'the text ends too soon; expected a type'],
    ['int ->', 'the text ends too soon; expected a type'],
    ['(int, int)', 'the text ends too soon; expected the name of the type that takes these arguments'],
    ['int - > int', 'unexpected "-"; expected "->", "*" or the name of a type'],
    ['int => int', 'unexpected "=>"; expected "->", "*" or the name of a type'],
    ['{a = int}', 'unexpected "="; expected ":" after the label'],
    ['{a : int; b : int}', 'unexpected ";"; expected "," or "}"'],
    ['{a : int, a : real}', 'the label "a" comes twice; rename one'],
    ['int (* open', 'this comment never ends; close it with "*)"'],
  ])('%j is refused', (text, message) => {
    expect(() => typeOf(text)).toThrow(message);
  });

  test('each constructor is made with its offset', () => {
    const { from, to } = typeOf("'a List.list -> int");
    expect([from.name.at.offset, to.name.at.offset]).toEqual([3, 16]);
  });

  test.each([
    ['brackets', `${'('.repeat(9999)}t${')'.repeat(9999)}`],
    ['arrows', `${'t -> '.repeat(9999)}t`],
    ['records', '{a : '.repeat(9999)],
    ['applications', `t${' list'.repeat(9999)}`],
    ['applications within brackets', `${'('.repeat(200)}t${`${' list'.repeat(200)})`.repeat(200)}`],
  ])('deep %s meet the limit', (_what, text) => {
    expect(() => typeOf(text)).toThrow('types nest more than 256 deep');
  });
});

test.each([
  ["'a", ["'a"]],
  [" ( 'a,''b ) ", ["'a", "''b"]],
  ["'key, 'value", ["'key", "'value"]],
  ['a', undefined],
  ["('a", undefined],
  ["'a 'b", undefined],
])('the TYPARAM %j', (text, parameters) => {
  expect(parseTypeParameters(text)).toEqual(parameters);
});

test.each([
  ["'a -> 'b", "'x -> ('y)", true],
  ["{b : 'a, a : 'b}", "{a : 'a, b : 'b}", true],
  ["'a -> 'b", "'a -> 'a", false],
  ["'a", "''a", false],
  ['a * b * c', 'a * (b * c)', false],
])('%s against %s: the same is %s', (one, other, same) => {
  expect(canonicalType(typeOf(one)) === canonicalType(typeOf(other))).toBe(same);
});
