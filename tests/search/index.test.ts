import { describe, expect, test } from 'vitest';
import { summaryOf } from '../../src/search/summary.ts';
import { searchIndexScript } from '../../src/write/html/search-index.ts';
import { definitionUrl } from '../../src/write/page/urls.ts';
import { loadFolder, page, section, signature } from '../support/manual.ts';
import { fixture, Workspace } from '../support/workspace.ts';
import { indexIn, indexOf, namesOf, searcherOf, structure, values } from './support.ts';

const everyElement = loadFolder(fixture('every-element'));
const everyScript = String(searchIndexScript(everyElement.documents, everyElement.resolver));
const everyIndex = indexIn(everyScript);
const matching = (name, sig) => page(`<STRUCTURE STRID="${name}"><SIGREF/${sig}/</STRUCTURE>`);
const first = async (sources, query) => (await searcherOf(indexOf(sources))).search(query)[0];

test('the index has exactly the definitions that the linker finds', () => {
  const linked = [...everyElement.links.values()].flatMap(({ definitions }) =>
    [...definitions.values()].map(([definition]) => definitionUrl(definition)),
  );
  const indexed = everyIndex.entries.filter(([kind]) => kind !== 'section').map((entry) => entry[5]);
  expect(indexed.sort()).toEqual(linked.sort());
});

test.each(['Layers.insert', 'Layers.Key.compare', 'Key.compare', 'Layers.Inner.Core.depth', 'Reserved.::'])(
  '%s is reached through includes and substructures',
  async (query) => {
    const [name] = namesOf((await searcherOf(everyIndex)).search(query));
    expect(name.slice(-query.length)).toBe(query);
  },
);

describe('a member goes by', () => {
  const sig = page(signature('S', values('x : int')));
  test.each([
    ['its signature, if nothing matches that', { sig }, 'S.'],
    ['the one structure that matches', { sig, a: matching('Alpha', 'S') }, 'Alpha.'],
    ['its signature, if several do', { sig, a: matching('Alpha', 'S'), b: matching('Beta', 'S') }, 'S.'],
    [
      'the structure on its page',
      { a: matching('Alpha', 'ZED'), z: page(structure('Zed', values('x : int'))) },
      'Zed.',
    ],
  ])('%s', async (_, sources, qualifier) => {
    expect((await first(sources, 'x')).qualifier).toBe(qualifier);
  });
});

test('signatures that hold themselves have few names', () => {
  const inner = [...'ABCDEFGH'].map((name) => `<SPEC><SUBSTRUCT>${name}<SIGREF/S/</SPEC>`).join('');
  const { scopes } = indexOf({ s: page(signature('S', `<SPEC><INCLUDE><SIGREF/S/</SPEC>${inner}`)) });
  expect(scopes.flat()).toHaveLength(64);
});

test('values that share a comment each get their own part and prototype', async () => {
  const specs = `<SPEC><VAL>up<TY>int<VAL>down<TY>int<VAL>other<TY>int<COMMENT>
    <PROTOTY>up <ARG/n/</PROTOTY><PP>climbs. Slowly.<PROTOTY><ARG/n/ down <ARG/m/</PROTOTY><PP>falls.</SPEC>`;
  const searcher = await searcherOf(indexOf({ a: page(structure('A', specs)) }));
  expect(['up', 'down', 'other'].map((name) => searcher.search(name)[0])).toMatchObject([
    { call: 'up n', summary: 'climbs.' },
    { call: 'n down m', summary: 'falls.' },
    { call: '', summary: 'climbs.' },
  ]);
});

test('what stands before the only prototype is found', async () => {
  const specs = values('up : int -- <PP>Beware of zebras.<PROTOTY>up</PROTOTY><PP>climbs.');
  expect(await first({ a: page(structure('A', specs)) }, 'zebras')).toMatchObject({ name: 'up' });
});

test('a shared comment is stored once, and a placeholder never', () => {
  const specs = `<SPEC><VAL>a<TY>int<VAL>b<TY>int<COMMENT>Shared.</SPEC>${values('c : int -- To be described.')}`;
  expect(indexOf({ a: page(structure('A', specs)) }).passages).toEqual(['', '\nT', 'Shared.']);
});

test.each([
  ['<ITEMIZE><ITEM>zebra</ITEMIZE>'],
  ['<DESCRIP><DTAG>zebra<ITEM>x</DESCRIP>'],
  ['<CODE>zebra ()</CODE>'],
  ['<INDEX KEY="zebra"></INDEX>'],
  ['<TABLE><COL><TR><TD>zebra</TABLE>'],
])('prose is found in %s', async (markup) => {
  expect(await first({ a: section(`<PP>Text.${markup}`) }, 'zebra')).toMatchObject({
    url: 'a.html#section:0',
  });
});

test.each([
  ['One. Two.', 'One.'],
  ['Is it? Yes.', 'Is it?'],
  ['Uses List.map, i.e. Order. Two.', 'Uses List.map, i.e. Order.'],
  ['By D. Knuth. Two.', 'By D. Knuth.'],
  ['No stop\nTwo.', 'No stop'],
  ['word '.repeat(100), `${'word '.repeat(48)}…`],
])('the first sentence of %j', (passage, sentence) => {
  expect(summaryOf(passage).text).toBe(sentence);
});

test('the script is ASCII, whatever the manual is', () => {
  expect(everyScript).toMatch(/^[ -~]*\n$/);
  expect(everyIndex.passages.join()).toMatch(/[^\n -~]/);
});

describe('search by type sees through', () => {
  const instance = (name, key) =>
    `<SIGINSTANCE><ID>${name}</ID><WHERETYPE><ID>Key.key</ID><TY>${key}</TY></WHERETYPE></SIGINSTANCE>`;
  const searching = searcherOf(
    indexOf({
      key: page(signature('KEY', '<SPEC><TYPE><ID>key</SPEC>')),
      map: page(
        signature(
          'MAP',
          `<SPEC><SUBSTRUCT>Key<SIGREF/KEY/</SPEC><SPEC><TYPE><TYPARAM>'a<ID>map</SPEC>${values("find : 'a map * Key.key -> 'a option")}`,
          instance('IntMap', 'int') + instance('NameMap', 'string') + instance('WordMap', 'string'),
        ),
      ),
      plane: page(
        structure(
          'Plane',
          `<SPEC><TYPE><TYPARAM>'a<ID>pair<TY>'a * 'a</SPEC><SPEC><TYPE><ID>point<TY>real pair</SPEC>${values(
            'norm : point -> real',
            'angle : real * real -> word',
            "scan : (char, 's) StringCvt.reader -> (word, 's) StringCvt.reader",
          )}`,
        ),
      ),
    }),
  );

  test.each([
    ["'a map * int -> 'a option", 'IntMap.find', []],
    ["'a map * string -> 'a option", 'NameMap.find', ['WordMap']],
    ['real * real -> real', 'Plane.norm', []],
    ['real pair -> real', 'Plane.norm', []],
    ['Plane.point -> word', 'Plane.angle', []],
    ["('a -> (char * 'a) option) -> 'a -> (word * 'a) option", 'Plane.scan', []],
  ])('%s', async (query, name, alsoIn) => {
    const results = (await searching).search(query);
    expect([namesOf(results)[0], results[0].alsoIn]).toEqual([name, alsoIn]);
  });
});

test('headings, notes and comments on an include are found', async () => {
  const workspace = new Workspace({
    'bag.sig': `signature BAG =
sig
  (** Brings the orderly part. *)
  include ORDER

  val some : int

  (** ## Making bags *)

  val empty : int

  val full : int

  (* Everything above shares storage.
     It is never copied, so take care with it. *)

  (* That is all there is to say of bags. *)
end`,
  });
  workspace.mldoc('build', '--from', 'bag.sig', '--out', '.');
  const searcher = await searcherOf(indexIn(workspace.read('HTML/mldoc-search-index.js')));
  const found = ['the orderly part', 'Making bags', 'shares storage'].map(
    (query) => searcher.search(query)[0],
  );
  expect(found.map(({ name }) => name)).toEqual(['include ORDER', 'Making bags', 'Making bags']);
  expect(workspace.read('HTML/BAG-sig.html')).toContain(`id="${found[1].url.split('#')[1]}"`);
});

test('a value with no stated type is shown as it is written, and has no type to match', async () => {
  const workspace = new Workspace({ 'a.sml': 'structure A = struct fun twice x = x + x val one = 1 end' });
  workspace.mldoc('build', '--from', 'a.sml', '--out', '.');
  const searcher = await searcherOf(indexIn(workspace.read('HTML/mldoc-search-index.js')));
  expect(searcher.search('fun twice x')[0]).toMatchObject({ lead: 'fun ', name: 'twice', trail: ' x' });
  expect(searcher.search('A.one')[0]).toMatchObject({ lead: 'val ', trail: '' });
  expect(searcher.search('-> _').map(({ name }) => name)).toEqual([]);
});
