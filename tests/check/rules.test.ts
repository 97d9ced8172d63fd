import { describe, expect, test } from 'vitest';
import { check, codesOf, described, page, proto, section, signature, structure, val } from './support.ts';

const checkPage = (...parts) => check({ 'ML-Doc/index.mldoc': page(...parts) });
const checkSpecs = (specs) => checkPage(signature('S', specs));

describe('the mistakes on the page for HashSetFn', () => {
  const checkSet = (specs) => checkSpecs(`<SPEC><TYPE>set<SPEC><TYPE>item${specs}`);

  test('delete is described by a call of subtract', async () => {
    const { findings } = await checkSet(
      val('subtract', 'set * item -> unit', proto('subtract (<ARG/set/, <ARG/item/)')) +
        val('delete', 'set * item -> bool', `\n${proto('subtract (<ARG/set/, <ARG/item/)')}`),
    );
    expect(findings).toMatchObject([
      { code: 'prototype-name', severity: 'warning', line: 3, message: expect.stringContaining('"delete"') },
    ]);
  });

  test('the calls of all and exists are swapped', async () => {
    const type = '(item -> bool) -> set -> bool';
    const result = await checkSet(
      val('exists', type, proto('all <ARG/pred/ <ARG/set/')) +
        val('all', type, proto('exists <ARG/pred/ <ARG/set/')),
    );
    expect(codesOf(result)).toEqual(['prototype-name', 'prototype-name']);
  });

  test('a tupled function is called curried', async () => {
    const { findings } = await checkSet(
      val('subtractList', 'set * item list -> unit', proto('subtractList <ARG/set/ <ARG/items/')),
    );
    expect(findings).toMatchObject([
      {
        code: 'prototype-shape',
        message:
          '"subtractList" takes 1 argument, but this prototype gives it 2; make it agree with val subtractList : set * item list -> unit',
      },
    ]);
  });
});

describe('the shape of a prototype', () => {
  const TYPES = `<SPEC><TYPE>t<SPEC><TYPE>pair<TY>int * int
    <SPEC><TYPE><TYPARAM>'a<ID>reader<TY>string -> 'a<SPEC><TYPE><TYPARAM>'a<ID>same<TY>'a
    <SPEC><SUBSTRUCT>Sub<SIGBODY><SPEC><TYPE>map<TY>t -> t</SIGBODY>`;
  const OTHER = structure(
    'Other',
    '<SPEC><TYPE>t<SPEC><TYPE>test<TY>t -> bool<SPEC><TYPE>loop<TY>Other.loop',
  );
  const shapeCodes = async (name, type, call) =>
    codesOf(await checkPage(OTHER, signature('S', TYPES + val(name, type, proto(call)))));

  test.each([
    ['int * int -> int', 'f (a, b)'],
    ['int * int -> int', 'f pair'],
    ['int * int -> int', 'f ((a, b))'],
    ['int -> int -> int', 'f a'],
    ['int -> int', 'f (g (a, b))'],
    ['int -> int', 'f a + f b'],
    ['int -> int', 'f a div b'],
    ['int -> int', 'f a = b'],
    ['int -> int', 'g (f a) b'],
    ['int -> int', 'f <ARG/the count/'],
    ['int -> int', 'f <ARG/x/<MATH><SUB>i+1</SUB></MATH>'],
    ['int -> int', 'f (a'],
    ['int list -> int', 'f [a, b, c]'],
    ['int * int * int * int -> int', 'f (a, ..., z)'],
    ['string * char -> int', 'f ("a, b", #",")'],
    ['unit -> int', 'f <ARG/()/'],
    ['pair -> int', 'f (a, b)'],
    ['pair same -> int', 'f (a, b)'],
    ['int -> int reader', 'f a s'],
    ['int -> int reader reader', 'f a s s2'],
    ['int -> Sub.map', 'f a b'],
    ['int -> Other.test', 'f a b'],
    ['int -> Other.loop', 'f a b'],
    ["int -> ('a, 'b) StringCvt.reader", 'f a s'],
    ["'a -> 'a", 'f (a, b) c'],
    ["('a -> 'a) -> 'a", 'f g x'],
    ['Elsewhere.t -> int', 'f (a, b)'],
    ['int Array2.region -> int', 'f {base, row, col, nrows, ncols}'],
    ['t -> int', 'f {a, b}'],
    ['{a : int, b : int} -> int', 'f {b, a = x}'],
    ['{a : int, b : int} -> int', 'f {a, ...}'],
    ['int', 'f'],
    ['int', 'S.f'],
  ])('%s allows %s', async (type, call) => {
    expect(await shapeCodes('f', type, call)).toEqual([]);
  });

  test.each([
    ['int', 'f a'],
    ["'a list * int -> 'a", 'f l i'],
    ["'a list -> 'a", 'f l i'],
    ['int * int -> t', 'f a b'],
    ['int * int -> t', 'S.f a b'],
    ['int * int -> Other.t', 'f a b'],
    ['int * int -> int list', 'f a b'],
    ['int * int -> Time.time', 'f a b'],
    ['Word8.word -> int', 'f (a, b)'],
    ['int * int -> int', 'f {a, b}'],
    ['int -> int reader', 'f a s extra'],
    ['int -> int -> int', 'f (a, b)'],
    ['int * int -> int', 'f (a, b, c)'],
    ['pair -> int', 'f (a, b, c)'],
    ['pair * int -> int', 'f ((a, b, c), d)'],
    ['int -> int', 'f ()'],
    ['unit -> int', 'f (a, b)'],
    ['{a : int, b : int} -> int', 'f (a, b)'],
    ['{a : int, b : int} -> int', 'f {a, c}'],
    ['{a : int, b : int} -> int', 'f {a}'],
  ])('%s contradicts %s', async (type, call) => {
    expect(await shapeCodes('f', type, call)).toEqual(['prototype-shape']);
  });

  test.each([
    ['*', 'int * int -> int', '<ARG/a/*<ARG/b/', []],
    ['*', 'int * int -> int', 'op * (a, b)', []],
    ['&LTE;', 'int * int -> bool', 'a &LTE; b', []],
    ['~', 'int -> int', '~1', []],
    ['quot', 'int * int -> int', 'a quot b', []],
    ['toString', 'int -> string', 'constructor a', ['prototype-name']],
    ['size', 'int -> int', 'length <ARG/size/', ['prototype-name']],
    ['size', 'int -> int', '<ARG/size/ <ARG/x/', []],
    ['+', 'int * int -> int', 'a - b', ['prototype-name']],
    ['+', 'int -> int -> int', 'a + b', ['prototype-shape']],
  ])('%s : %s, shown as %s', async (name, type, call, codes) => {
    expect(await shapeCodes(name, type, call)).toEqual(codes);
  });

  test('types come through an include, its where type, and the argument of a functor', async () => {
    const result = await checkPage(
      signature('BASE', '<SPEC><TYPE>step<SPEC><TYPE>t'),
      described(`<FUNCTOR FCTID="F"><ID>A</ID><SIGREF/BASE/<SIGBODY>
        <SPEC><INCLUDE><SIGREF/BASE/<WHERETYPE><ID>step<TY>t -> t
        ${val('f', 'int -> step', proto('f a b'))}
        ${val('g', 'int -> A.step', proto('g a b'))}</SIGBODY></FUNCTOR>`),
    );
    expect(result.findings).toMatchObject([
      { code: 'prototype-shape', message: expect.stringContaining('"g"') },
    ]);
  });
});

test.each([
  ['radius', 'raduis', 'radius'],
  ['radius', 'radius raduis', 'radius'],
  ['concr', 'conr conr', 'concr'],
  ['fa', 'dfa', 'fa'],
  ['radius', 'centre', undefined],
  ['x', 'y', undefined],
  ['gram', "gram'", undefined],
  ['xss', 'xss yss', undefined],
  ['items', 'items item items2', undefined],
  ['left', 'left lift lift', undefined],
])('with the argument %s, a text that uses %s means %s', async (argument, uses, meant) => {
  const text = uses.replace(/\S+/g, '<ARG/$&/');
  const { findings } = await checkSpecs(val('f', 'int -> int', proto(`f <ARG/${argument}/`, text)));
  const wanted = meant ? [`prototype-argument: did you mean "${meant}"?`] : [];
  expect([...new Set(findings.map(({ code, message }) => `${code}: ${message.split('; ')[1]}`))]).toEqual(
    wanted,
  );
});

test.each([
  ['error markup-unknown-element', section('<PP>a <BLINK>b')],
  ['error bad-type', signature('S', val('f', 'int ->'))],
  ['error unresolved-reference', section('<PP><STRREF/Nowhere/')],
  ['error duplicate-definition', signature('S', '') + signature('S', '')],
  ['error duplicate-definition', signature('S', `<SPEC><TYPE>f${val('f', 'int')}${val('f', 'real')}`)],
  ['error duplicate-definition', signature('S', '<SPEC><TYPE>t<SPEC><DATATYPE>t<CONS>A</DATATYPE>')],
  ['error duplicate-definition', signature('S', '<SPEC><EXN>A<SPEC><DATATYPE>t<CONS>A</DATATYPE>')],
  [
    'error duplicate-definition',
    signature('S', '<SPEC><EXN>E<SPEC><SUBSTRUCT>A<SIGBODY><SPEC><EXN>E<EXN>E</SIGBODY>'),
  ],
  ['error duplicate-label', section('<PP><ADEF TAG="a">a</ADEF><ADEF TAG="a">b</ADEF>')],
  ['error missing-inclusion', '<INCLFILE FILE="gone">'],
  ['error inclusion-cycle', '<INCLFILE FILE="index">'],
  ['warning markup-undeclared-entity', described('<SIGNATURE SIGID="S"><SIGBODY FILE=S></SIGNATURE>')],
  ['warning placeholder-text', signature('S', val('f', 'int', '<PP>To be described.'))],
  ['warning placeholder-text', signature('S', val('f', 'int', 'explain the use and semantics of f HERE.'))],
])('%s', async (wanted, markup) => {
  const { findings } = await checkPage(markup);
  expect(findings.map(({ severity, code }) => `${severity} ${code}`)).toEqual([wanted]);
});

test('a figure needs an image for some medium', async () => {
  const float = (name) => `<FLOAT LABEL="${name}"><FIGURE FILE=${name}></FLOAT>`;
  const { findings } = await check({
    'Entities.sgml': '<!ENTITY HERE SDATA "here.pdf"><!ENTITY GONE SDATA "gone.png">',
    'here.pdf': '%PDF',
    'ML-Doc/index.mldoc': page(section(float('HERE') + float('GONE'))),
  });
  expect(findings).toMatchObject([
    { severity: 'error', code: 'missing-figure', message: expect.stringContaining('gone') },
  ]);
});

test('each file outside the include tree is a warning', async () => {
  const { findings } = await check({
    'ML-Doc/index.mldoc': page('<INCLFILE FILE="a"><INCLFILE FILE="b">'),
    'ML-Doc/a.mldoc': page(),
    'ML-Doc/b.mldoc': page(),
    'ML-Doc/old/part.mldoc': page('<INCLFILE FILE="leaf">'),
    'ML-Doc/old/leaf.mldoc': page(),
  });
  expect(findings.map(({ file, code }) => `${file} ${code}`)).toEqual([
    'ML-Doc/old/leaf.mldoc orphan-file',
    'ML-Doc/old/part.mldoc orphan-file',
  ]);
});

test.each([
  [1, 1, val('f', 'int', 'Words.')],
  [2, 2, '<SPEC><VAL>f<TY>int<VAL>g<TY>int<COMMENT>Both.'],
  [0, 1, val('f', 'int')],
  [0, 1, val('f', 'int', '<PROTOTY>f</PROTOTY><PP>')],
  [0, 1, val('f', 'int', proto('f', 'To be described.'))],
  [1, 1, '<SPEC><DATATYPE>d<CONS>A<COMMENT>One.<CONS>B<COMMENT>Two.</DATATYPE>'],
  [0, 1, '<SPEC><DATATYPE>d<CONS>A<COMMENT>One.<CONS>B</DATATYPE>'],
  [1, 2, `<SPEC><SUBSTRUCT>A<SIGBODY>${val('f', 'int', 'Words.')}${val('g', 'int')}</SIGBODY>`],
  [0, 0, '<SPEC><INCLUDE><SIGREF/INTEGER/'],
])('%i of %i specs are described in %s', async (described, specs, markup) => {
  expect((await checkSpecs(markup)).coverage).toMatchObject({ described, specs });
});
