import { describe, expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SILENT } from '../../src/base/observer.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { mkdoc } from '../../src/project/mkdoc/mkdoc.ts';
import { check, described, page, signature, structure, val } from './support.ts';

/** The manual is written as SML too, which is easier to read. */
function documentOf(sml) {
  const input = new SourceFile('manual.sml', sml);
  return mkdoc({ input, instances: [], force: false }, new Diagnostics(), SILENT);
}

async function drift(document, sources) {
  const files = typeof sources === 'string' ? { 'src/code.sml': sources } : sources;
  const { findings } = await check({ 'ML-Doc/index.mldoc': document, ...files }, { sources: ['.'] });
  return findings.filter(({ code }) => /^(drift|sml|limit)-/.test(code));
}

const driftCodes = async (document, sources) =>
  (await drift(document, sources)).map(({ code }) => code.replace('drift-', ''));
const S = (specs) => `signature S = sig ${specs} end`;

describe('specs', () => {
  test.each([
    ['val f : int * int -> int', 'val f:((int)*int)\n->(int)'],
    ["val f : 'a -> 'b -> 'a", "val f : 'x -> ('y -> 'x)"],
    ['val f : {a : int, b : real}', 'val f : {b : real, a : int}'],
    ['val f : int * real -> unit', 'val f : {2 : real, 1 : int} -> {}'],
    ['val f : int list', 'val f : Int.int List.list'],
    ['val f : int val g : int', 'val g : int and f : int'],
    ["type ('a, 'b) t = 'a * 'b", "type ('b, 'a) t = 'b * 'a"],
    ["type 'a two = 'a * 'a val f : 'b two -> 'b", "type 'a two = 'a * 'a val f : 'c * 'c -> 'c"],
    ["datatype 'a t = A | B of 'a", "datatype 'x t = B of 'x | A"],
    ['datatype t = A of t list type u = t list', 'datatype t = A of u withtype u = t list'],
    ['datatype t = datatype List.list', 'datatype t = datatype list'],
    ["datatype t = datatype list val x : 'a t", "datatype t = datatype list val x : 'a list"],
    ['type a type b sharing type a = b val x : a', 'type a type b sharing type a = b val x : b'],
    ['type a type b = a val x : b', 'type a type b sharing type b = a val x : a'],
    [
      'structure A : sig type t end structure B : sig type t end sharing A = B val x : A.t',
      'structure A : sig type t end structure B : sig type t end sharing A = B val x : B.t',
    ],
    ['structure A : sig type t end val x : Z.t', 'structure A : sig type t end = Z val x : A.t'],
    ["val scan : (char, 'a) StringCvt.reader", "val scan : 'a -> (char * 'a) option"],
    ['val x : CharVector.vector * CharArray.elem', 'val x : string * char'],
    ['val x : Word8ArraySlice.elem * BinIO.vector', 'val x : Word8.word * Word8Vector.vector'],
    ['val x : Text.Substring.string * TextIO.elem', 'val x : string * Char.char'],
    ['type t val x : t', 'include sig type t end val x : t'],
    [
      'type a type b type c sharing type a = b = c',
      'type a type b type c sharing type c = b sharing type a = c',
    ],
    [
      'structure A : sig type t = int end val x : A.t',
      'structure A : sig type t end where type t = int val x : int',
    ],
  ])('%s agrees with %s', async (manual, code) => {
    expect(await driftCodes(documentOf(S(manual)), S(code))).toEqual([]);
  });

  test.each([
    ['val f : int val g : int', 'val f : int', 'not-in-code'],
    ['val f : int', 'val f : int exception E', 'not-in-manual'],
    ['val x : Word8Vector.vector', 'val x : string', 'type'],
    ['val x : Int32.int', 'val x : Int64.int', 'type'],
    ['type a type b val x : a', 'type a type b val x : b', 'type'],
    ['type f', 'type f val f : f', 'not-in-manual'],
    ['val f : int', 'val f : int val toString : int', 'not-in-manual'],
    ['val f : int * int -> int', 'val f : int -> int -> int', 'type'],
    ['val f : (int * int) * int', 'val f : int * int * int', 'type'],
    ["val f : 'a -> 'b", "val f : 'a -> 'a", 'type'],
    ["val f : 'a -> 'a", "val f : 'a -> 'b", 'type'],
    ["val f : 'a -> bool", "val f : ''a -> bool", 'type'],
    ['val f : {a : int}', 'val f : {b : int}', 'type'],
    ['val f : int', 'val f : IntInf.int', 'type'],
    ['type int val f : int', 'type int val f : Int.int', 'type'],
    ['type t = int val f : t', 'type t = real val f : t', 'type'],
    ['exception E', 'exception E of int', 'type'],
    ['type t', 'type t = int', 'type'],
    ["type ('a, 'b) t = 'a * 'b", "type ('a, 'b) t = 'b * 'a", 'type'],
    ['datatype t = datatype A.t', 'datatype t = datatype B.t', 'type'],
    ['structure A : ORD', 'structure A : HASH', 'type'],
    ['structure A : sig val x : int end', 'structure A : sig val x : real end', 'type'],
    ['type t', "type 'a t", 'arity'],
    ['type t', 'eqtype t', 'equality'],
    ['eqtype t', 'type t', 'equality'],
    ['datatype t = A', 'datatype t = A | B', 'constructors'],
    ['datatype t = A of int', 'datatype t = A of real', 'constructors'],
    ['type t', 'datatype t = A', 'constructors'],
    ['type a type b', 'type a type b sharing type a = b', 'not-in-manual'],
  ])('%s differs from %s', async (manual, code, wanted) => {
    expect(await driftCodes(documentOf(S(manual)), S(code))).toEqual([wanted]);
  });
});

describe('modules', () => {
  const B = 'signature B = sig type t val x : t end\n';
  const M = `${B}signature M = sig structure K : B end\n`;
  const SET = `${B}signature SET = sig structure K : B type item = K.t end\n`;

  test.each([
    ['only the code includes', S('type t val x : t'), B + S('include B'), []],
    ['only the manual includes', B + S('include B'), B + S('type t val x : t'), []],
    ['an include with a where type', S('type t = int val x : t'), B + S('include B where type t = int'), []],
    ['another name for a signature', B + S('include B'), `${B}signature S = B`, []],
    [
      'a signature that extends itself',
      S('val x : int val y : int'),
      `${S('val x : int')} ${S('include S val y : int')}`,
      [],
    ],
    ['the code includes what we cannot see', S('val sub : int'), S('include UNSEEN'), []],
    ['the manual includes what we cannot see', S('include UNSEEN'), S('val sub : int'), []],
    ['the manual has a part of the Basis', S('val sub : int'), S('include MONO_ARRAY'), ['not-in-manual']],
    ['the code has a part of the Basis', S('include MONO_ARRAY'), S('val sub : int'), ['not-in-code']],
    ['both do', S('include MONO_ARRAY'), S('include MONO_ARRAY val x : int'), ['not-in-manual']],
    ['a whole include is missing', S('val x : int'), S('include MONO_ARRAY val x : int'), ['not-in-manual']],
    [
      'where types of an unseen signature',
      S('include X where type t = int'),
      S('include X where type t = real'),
      ['type'],
    ],
    ['a member of an include is missing', S('type t'), B + S('include B'), ['not-in-manual']],
    [
      'drift in a shared signature is told once',
      `${B + S('include B structure A : B')} structure T : S = T`,
      `signature B = sig type t val y : t end ${S('include B structure A : B')} structure T : S = T`,
      ['not-in-manual', 'not-in-code'],
    ],
    ['a substructure written out', S('structure A : sig type t val x : t end'), B + S('structure A : B'), []],
    [
      'an instance',
      `${M}structure A :> M where type K.t = int = A`,
      `${M}structure A :> M where type K.t = real = A`,
      ['type'],
    ],
    [
      'a where type on another name of a type',
      `${SET}structure A :> SET where type item = int = A`,
      `${SET}structure A :> SET where type K.t = int = A`,
      [],
    ],
    [
      'another where type on that name',
      `${SET}structure A :> SET where type item = int = A`,
      `${SET}structure A :> SET where type K.t = real = A`,
      ['type'],
    ],
    [
      'an arity is told once, and not again for each where type',
      `${S("type 'a t")} structure A : S where type t = int = A`,
      `${S('type t')} structure A : S where type t = int = A`,
      ['arity'],
    ],
    [
      'an instance hides a type',
      `${B}structure A :> B where type t = int = A`,
      `${B}structure A :> B = A`,
      ['type'],
    ],
    [
      'a transparent one does not',
      `${B}structure A : B where type t = int = A`,
      `${B}structure A : B = A`,
      [],
    ],
    ...[
      ['val x : int', 'val x = 1 val helper = 2', []],
      ['val x : int', '', ['not-in-code']],
      ['val x : int', 'open Unseen', []],
      ['val x : int', 'val x : real = 1.0', ['type']],
      ['val id : int -> int', "fun id (x : 'a) : 'a = x", []],
      ['type t val x : t', 'type t = int val x : int = 1', []],
      ['type t val A : t', 'datatype t = A', []],
      ['type t = int', 'type t = real', ['type']],
      ["type 'a t", 'type t = real', ['arity']],
      ['structure B : sig val x : int end', 'structure B = Unseen', []],
    ].map(([specs, body, wanted]) => [
      `${specs}, for a structure with no signature that has "${body}"`,
      `structure A : sig ${specs} end = A`,
      `structure A = struct ${body} end`,
      wanted,
    ]),
    [
      "a functor's application",
      `${B}functor F () : B = A structure A : sig val y : int end = A`,
      `${B}functor F () : B = A structure A = F ()`,
      ['not-in-code'],
    ],
    [
      'the types of an alias and of an application',
      `${B}structure A : B = A structure C : B = C functor F (X : B) : B where type t = X.t = F
       structure D : B = D ${S('val x : A.t val y : D.t')}`,
      `${B}structure A : B = A structure C = A functor F (X : B) : B where type t = X.t = F
       structure D = F (struct type t = int end) ${S('val x : C.t val y : int')}`,
      [],
    ],
    [
      'a transparent ascription lets the manual use what a type stands for',
      'structure A : sig type t = int val x : int end = A',
      'structure A : sig type t val x : t end = A',
      [],
    ],
    [
      "a signature's where type is told once, and not again for its structure",
      `${B}${S('include B')} structure A :> S = A`,
      `${B}${S('include B where type t = int')} structure A :> S = A`,
      ['type'],
    ],
    [
      'a structure',
      'structure A : sig val x : int end = A',
      'structure A : sig val x : real end = A',
      ['type'],
    ],
    [
      "another name for a functor's argument",
      `${B}functor F (X : B) : B where type t = X.t = A`,
      `${B}functor F (Y : B) : B where type t = Y.t = A`,
      [],
    ],
    [
      "a functor's result",
      `${B}functor F (X : B) :> sig val y : X.t end = A`,
      `${B}functor F (X : B) :> sig val y : X.t list end = A`,
      ['type'],
    ],
    [
      "a functor's argument",
      'functor F (type t) : sig end = A',
      'functor F (type t val x : t) : sig end = A',
      ['not-in-manual'],
    ],
    [
      'a where type on an argument',
      `${B}functor F (X : B) : B = A`,
      `${B}functor F (X : B where type t = int) : B = A`,
      [],
    ],
    ['an undocumented signature', S(''), B + S(''), ['undocumented-signature']],
    ['an undocumented functor', B, `${B}functor F () = struct end`, ['undocumented-module']],
    ['a signature that is gone', B + S(''), S(''), ['missing-module']],
    [
      'a structure that is gone',
      `${B}structure A : B = A`,
      `${B}structure Z : B = Z`,
      ['missing-module', 'undocumented-module'],
    ],
    ['sources that are only signatures', `${B}structure A : B = A`, B, []],
    ['a syntax error', S('val x : int'), S('val x : ->'), ['sml-syntax']],
  ])('%s', async (_, manual, code, wanted) => {
    expect(await driftCodes(documentOf(manual), code)).toEqual(wanted);
  });
});

test('a message shows both versions and both places', async () => {
  const [{ message, line, severity }] = await drift(
    page(signature('S', `\n${val('f', 'int -> int')}`)),
    S('\n\nval f : int'),
  );
  expect({ line, severity }).toEqual({ line: 3, severity: 'error' });
  expect(message.split('\n')).toEqual([
    'value "f" of signature S has another type in the code; correct the manual or the code',
    '  manual: val f : int -> int  (ML-Doc/index.mldoc:3:12)',
    '  code:   val f : int  (src/code.sml:3:5)',
  ]);
});

test('of several signatures with one name, the closest counts, also where it is included', async () => {
  const document = documentOf(
    `${S('val x : int val y : int')} signature T = sig val x : int val y : int end`,
  );
  const sources = {
    'a.sig': S('type other'),
    'b.sig': S('val x : int val y : int'),
    't.sig': 'signature T = S',
  };
  expect(await driftCodes(document, sources)).toEqual([]);
  expect(await driftCodes(document, { ...sources, 'b.sig': S('val x : int val y : real') })).toEqual([
    'type',
    'type',
  ]);
});

test('a draft with the documented signature loses to a structure that matches the manual', async () => {
  const document = documentOf(`${S('val x : int')} structure A : S = A`);
  const sources = {
    'draft.sml': `${S('val y : int')} structure A : S = A`,
    'a.sml': 'structure A : sig val x : int end = A',
  };
  expect(await driftCodes(document, sources)).toEqual([]);
});

test('a file with a syntax error excuses only the modules that it may define', async () => {
  const document = documentOf('signature BROKEN = sig end signature GONE = sig end');
  expect(await drift(document, 'signature BROKEN = sig val x : -> end')).toMatchObject([
    { code: 'drift-missing-module', message: expect.stringContaining('"GONE"') },
    { code: 'sml-syntax' },
  ]);
});

test('what extract-sig wrote does not hide the code', async () => {
  const sources = { 'Sigs/s.sig': S('val x : int'), 'src/s.sig': S('val x : real') };
  expect(await driftCodes(documentOf(S('val x : int')), sources)).toEqual(['type']);
});

test('a SIGID may name a signature that the code writes out in a header', async () => {
  const document = page(described(`<STRUCTURE STRID="A"><SIGBODY SIGID="S">${val('x', 'int')}</STRUCTURE>`));
  expect(await driftCodes(document, 'structure A : sig val x : int end = A')).toEqual([]);
  expect(await driftCodes(document, 'structure A : sig val x : real end = A')).toEqual(['type']);
});

test('a substructure on a page of its own', async () => {
  const code = (type) => `structure A : sig structure B : sig val x : ${type} end end = A`;
  const document = page(structure('A.B', val('x', 'int')));
  const undocumented = 'undocumented-module';
  expect(await driftCodes(document, code('int'))).toEqual([undocumented]);
  expect(await driftCodes(document, code('real'))).toEqual(['type', undocumented]);
});

test("a TYREF's home qualifies its name", async () => {
  const document = page(signature('S', val('x', '<TYREF STRID="Atom" NOLINK/atom/')));
  expect(await driftCodes(document, S('val x : Atom.atom'))).toEqual([]);
});

test('signatures that double at each level, or hold themselves, come to an end', async () => {
  const tower = (name) =>
    Array.from({ length: 40 }, (_, level) => {
      const inner = level === 0 ? 'sig end' : name + (level - 1);
      return `signature ${name}${level} = sig structure L : ${inner} structure R : ${inner} end\n`;
    }).join('');
  const codes = await driftCodes(
    documentOf(`${tower('M')} signature S = M39`),
    `${tower('C')} signature S = C39`,
  );
  expect(new Set(codes)).toEqual(new Set(['missing-module']));
  const circular = page(signature('S', '<SPEC><INCLUDE><SIGREF/S/<SPEC><SUBSTRUCT>A<SIGREF/S/'));
  expect(await driftCodes(circular, S('structure A : sig end'))).toEqual(['not-in-code']);
});
