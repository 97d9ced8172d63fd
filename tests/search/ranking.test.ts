import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { page, section, signature } from '../support/manual.ts';
import { indexOf, namesOf, searcherOf, structure, values } from './support.ts';

const index = indexOf({
  bag: page(
    structure(
      'Bag',
      values(
        'sizeOf : bag -> word',
        'resize : bag * word -> bag',
        'size : bag -> int',
        'Size : word',
        'countInts : int Set.set -> int',
        "fromSet : 'x Set.set -> bag",
        'toString : bag -> string',
        'constructor : unit -> bag',
        'valueOf : {from : bag, key : string} -> real',
      ),
    ),
  ),
  number: page(
    signature(
      'NUMBER',
      values('+ : t * t -> t', '++ : t -> t', '<= : t * t -> bool', '* : t * t -> t', "f' : t -> char"),
      '<SIGINSTANCE><ID>Small</ID></SIGINSTANCE><SIGINSTANCE><ID>Int{N}</ID></SIGINSTANCE>',
    ),
  ),
  set: page(
    structure(
      'Set',
      `<SPEC><TYPE><TYPARAM>'a<ID>set</SPEC>
        <SPEC><DATATYPE><TYPARAM>'a<ID>step<CONS>Done<CONS>More<TY>'a * 'a set</DATATYPE></SPEC>
        ${values(
          "flipped : 'a * 'a set -> bool",
          "curried : 'a set -> 'a -> bool",
          "ordered : order -> 'a set * 'a -> bool",
          "member : 'a set * 'a -> bool",
          "size : 'a set -> int -- Counts the elements. It takes constant time.",
          "fold : ('a * 'b -> 'b) -> 'b -> 'a set -> 'b -- Is defined by:<PP>a loop over maps.",
          "inter : 'a set list -> 'a set",
          "same : ('a -> 'a) -> 'a set -> 'a set",
          "map : ('a -> 'b) -> 'a set -> 'b set -- Rebalances the tree, naïvely.",
        )}`,
    ),
  ),
  trees: section(`<PP>Red-black trees keep their balance. See __proto__ too.
    <PP>Most of the calls print Fault: missing key. Note: int.<PP>この関数は配列を並べ替えます。这个函数对列表进行排序。`).replace(
    '>H<',
    '>Balanced trees<',
  ),
});

const searcher = await searcherOf(index);

describe('the results begin with', () => {
  test.each([
    // Names.
    ['size', ['Bag.size', 'Set.size', 'Bag.Size', 'Bag.sizeOf', 'Bag.resize']],
    ['Size', ['Bag.Size', 'Bag.size']],
    ['Set.size', ['Set.size']],
    ['set.size', ['Set.size']],
    ['SET.size', ['SET.size']],
    ['Set size', ['Set.size']],
    ['val size', ['Bag.size', 'Set.size']],
    ['Bag.si', ['Bag.size', 'Bag.Size', 'Bag.sizeOf', 'Bag.resize']],
    ['Se.size', ['Set.size']],
    ['Bag.', ['Bag.sizeOf', 'Bag.resize', 'Bag.size']],
    ['Set', ['Set', 'SET', 'Set.set']],
    ['mebmer', ['Set.member']],
    ['Small.+', ['Small.+', 'Small.++']],
    ['Int32.+', ['Int{N}.+']],
    ['op +', ['Small.+', 'Small.++']],
    ['op+', ['Small.+']],
    ['<=', ['Small.<=']],
    ['*', ['Small.*']],
    ["f'", ["Small.f'"]],
    ['toString', ['Bag.toString']],
    ['constructor', ['Bag.constructor']],
    ['valueOf', ['Bag.valueOf']],
    ['__proto__', ['Balanced trees']],
    ['to string', ['Bag.toString']],
    ['Bag.to_string', ['Bag.toString']],
    ['intersection', ['Set.inter']],
    ['signature set', ['SET']],
    ['type Set', ['Set.set']],
    // Specs.
    ["val size : 'a set -> int", ['Set.size', 'Bag.countInts', 'Bag.size']],
    ["val it = fn : 'a set -> int", ['Set.size']],
    ['countInts: int set -> real', ['Bag.countInts']],
    // Types.
    ['set -> int', ['Set.size', 'Bag.countInts']],
    ["'a bag -> string", ['Bag.toString']],
    ['Bag => string', ['Bag.toString']],
    ['_ -> string', ['Bag.toString']],
    ['bag * word -> _', ['Bag.resize']],
    ["('b -> 'a -> 'b) -> 'b -> 'a set -> 'b", ['Set.fold']],
    ["'a set -> int", ['Set.size', 'Bag.countInts']],
    ["'elem set->int", ['Set.size']],
    ["''k Set.set -> int", ['Set.size']],
    ['’a set → int', ['Set.size']],
    ['int set -> int', ['Bag.countInts', 'Set.size']],
    ['string set -> int', ['Set.size']],
    ["'a set -> bag", ['Bag.fromSet']],
    ["'a set * 'a -> bool", ['Set.member', 'Set.curried', 'Set.flipped', 'Set.ordered']],
    ["'b set -> 'b -> bool", ['Set.curried', 'Set.member', 'Set.flipped']],
    ["'a * 'a set -> bool", ['Set.flipped']],
    ["('x -> 'y) -> 'x set -> 'y set", ['Set.map', 'Set.same']],
    ["('x -> 'x) -> 'x set -> 'x set", ['Set.same', 'Set.map']],
    ['{key : string, from : bag} -> real', ['Bag.valueOf']],
    ['string * bag -> real', ['Bag.valueOf']],
    ["'a * 'a set -> 'a step", ['Set.More']],
    ["'a set", ['Set.set']],
    ['-> bag', ['Bag.fromSet', 'Bag.constructor', 'Bag.resize']],
    ['word ->', ['Bag.resize']],
    // Prose.
    ['constant time', ['Set.size']],
    ['element count', ['Set.size']],
    ['counting elements', ['Set.size']],
    ['looped map', ['Set.fold']],
    ['naively', ['Set.map']],
    ['the balanced tree', ['Balanced trees']],
    ['rebalanses', ['Set.map']],
    // Copied text.
    ['Is defined by: a loop', ['Set.fold']],
    ['Fault: missing key', ['Balanced trees']],
    ['Note: int', ['Balanced trees']],
    ['of the', ['Balanced trees']],
    ['ounts the elem', ['Set.size']],
    ['配列', ['Balanced trees']],
    ['排序', ['Balanced trees']],
    ['序', ['Balanced trees']],
    ['並べ替え 関数', ['Balanced trees']],
  ])('%s', (query, expected) => {
    expect(namesOf(searcher.search(query)).slice(0, expected.length)).toEqual(expected);
  });
});

test.each([
  '',
  '  ',
  '.',
  'hasOwnProperty',
  'Bag.member',
  "'a Other.set -> bag",
  "'a set -> real",
  'constant zebra',
])('"%s" finds nothing', (query) => {
  expect(namesOf(searcher.search(query))).toEqual([]);
});

test('a name shows the first sentence, and a match in prose shows the sentence that matched', () => {
  expect(searcher.search('Set.size')[0]).toMatchObject({
    lead: 'val ',
    trail: " : 'a set -> int",
    summary: 'Counts the elements.',
    url: 'set.html#SIG:SET.size:VAL',
  });
  expect(searcher.search('constant')[0].summary).toBe('It takes constant time.');
});

test('a sentence goes on after a colon', () => {
  expect(searcher.search('fold')[0].summary).toBe('Is defined by: a loop over maps.');
});

test("among equals, the reader's page comes first", async () => {
  const onSet = await searcherOf(index, 'set.html');
  expect(namesOf(onSet.search('size')).slice(0, 3)).toEqual(['Set.size', 'Bag.size', 'Bag.Size']);
  expect(namesOf(onSet.search('val size :')).slice(0, 2)).toEqual(['Set.size', 'Bag.size']);
});

test('a section names its page', () => {
  expect(searcher.search('red black')).toMatchObject([{ name: 'Balanced trees', trail: 'T' }]);
});

test('a result names the other instances', () => {
  expect(searcher.search('Small.+')[0].alsoIn).toEqual(['Int{N}']);
});

test('many arguments of one type are not tried in every order', async () => {
  const ints = Array(30).fill('int').join(' * ');
  const wide = await searcherOf(indexOf({ a: page(structure('A', values(`f : ${ints} * real -> int`))) }));
  expect(wide.search(`${ints} * char -> int`)).toEqual([]);
  expect(namesOf(wide.search(`${ints} * real -> int`))).toEqual(['A.f']);
});

test('any query gives each result once', () => {
  const piece = fc.constantFrom(..."( ) { } -> * , : . 'a ' set Set size int (* \" \\ _ op".split(' '), ' ');
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const urls = searcher.search(pieces.join('')).map(({ url }) => url);
      expect(new Set(urls).size).toBe(urls.length);
    }),
    { seed: 1, numRuns: 500 },
  );
});
