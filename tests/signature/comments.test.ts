import { describe, expect, test } from 'vitest';
import { PLACEHOLDER } from '../../src/document/placeholder.ts';
import { readDocument, runMkdoc, squeezed } from './support.ts';

function document(text, side) {
  const markup = runMkdoc(text, { side }).text;
  readDocument(markup);
  return squeezed(markup).replaceAll(PLACEHOLDER, '?');
}

/** The text of each COMMENT, without its tags. */
function descriptions(specs, side, after = '') {
  const markup = document(`signature S = sig\n${specs}\nend\n${after}`, side);
  return Array.from(
    markup.matchAll(/<COMMENT>(.*?)(?=<SPEC>|<CONS>|<\/DATATYPE>|<\/SIGBODY>)/g),
    ([, text]) =>
      text
        .replace(/<ARG\/(\w+)\//g, '$1')
        .replace(/<\/?[A-Z]+>/g, ' ')
        .replace(/ +/g, ' ')
        .trim(),
  );
}

describe('which spec a comment describes', () => {
  const between = '(* one *)\ntype a\n(* two *)\ntype b\n(* three *)';
  test.each([
    ['no flag', undefined, between, ['?', '?']],
    ['-b', 'before', between, ['one', 'two']],
    ['-a', 'after', between, ['two', 'three']],
    [
      'one on the same line',
      'before',
      'type a; (* one *)\ntype b (* two *)\n       (* more *)\ntype c',
      ['one', 'two more', '?'],
    ],
    ['a heading', 'before', '(* Types *)\n\n(* one *)\n(* more *)\ntype a', ['one more']],
    ['line comments', 'before', '(*) one\n(*) more\ntype a', ['one more']],
    ['doc comments', undefined, '(** one *)\ntype a\n(*! two *)\ntype b', ['one', 'two']],
    ['doc comments after', undefined, 'type a\n(** one *)\n\ntype b\n(** two *)', ['one', 'two']],
    ['and', 'before', '(* one *) type a\n(* two *) and b', ['one', 'two']],
    [
      'constructors',
      'before',
      '(* t *) datatype d\n= A (* a *)\n(* b *)\n| B\n| C (* c *)',
      ['a', 'b', 'c', 't'],
    ],
    ['a datatype on one line', 'after', 'datatype d = A | B (* whole *)', ['whole']],
    ['the end of a structure', 'after', 'structure A : sig type t\nend (* structure A *)', ['?']],
    [
      'banners',
      'before',
      '(*** Sets ***)\ntype a\n(* ---- Maps ---- *)\ntype b\n(******)\n(* Bags *)\n(******)\ntype c',
      ['?', '?', '?'],
    ],
    [
      'a boxed banner',
      'before',
      '(**********\n * Sets\n **********)\ntype a\n(** Maps **)\n\ntype b',
      ['?', '?'],
    ],
    [
      'disused code',
      'before',
      '(* val old : int *)\ntype a\n(* type of keys *)\ntype b',
      ['?', 'type of keys'],
    ],
    [
      'both flags, in a file whose comments come after',
      'either',
      'type a\n(* one *)\n\ntype b\n(* two *)\ntype c\n(* three *)',
      ['one', 'two', 'three'],
    ],
    [
      'both flags, in a file whose comments come before',
      'either',
      '(* one *)\ntype a\n(* two *)\ntype b\n\n(* three *)\ntype c',
      ['one', 'two', 'three'],
    ],
    [
      'doc comments packed under their specs',
      undefined,
      'type a\n(** one *)\ntype b\n(** two *)',
      ['one', 'two'],
    ],
    [
      'a stray one on the other side',
      'either',
      '(* one *)\ntype a\n(* not this *)\n\n(* two *)\ntype b\n\ntype c\n(* three *)\n\n(* four *)\ntype d',
      ['one', 'two', 'three', 'four'],
    ],
    ['one indented under the last spec', 'either', 'type a\n    (* one *)', ['one']],
    ['one that names its value', 'either', 'val f : t -> t\n(* f x is one *)\ntype b', ['f x is one', '?']],
    [
      '-b shifts no comment that comes after',
      'before',
      'type a\n(* one *)\n\ntype b\n(* two *)\ntype c\n(* three *)',
      ['?', '?', '?'],
    ],
    ['-a takes none that comes before', 'after', '(* one *)\ntype a\n\n(* two *)\ntype b', ['?', '?']],
    ['-b, with one on each side', 'before', '(* one *)\ntype a (* two *)', ['one']],
    ['-a, with one on each side', 'after', '(* one *)\ntype a (* two *)', ['two']],
    [
      '-a leaves doc comments where they are',
      'after',
      '(** one *)\ntype a\n(** two *)\ntype b',
      ['one', 'two'],
    ],
    [
      'a note between a doc comment and its spec',
      undefined,
      'type a\n(** two *)\n(* TODO *)\ntype b\n(** three *)\ntype c',
      ['?', 'two', 'three'],
    ],
    ['one between a bar and its constructor', undefined, 'datatype d\n= A\n| (** b *)\n  B', ['b', '?']],
    ['a short one with stars at both ends', undefined, '(** one **) type a', ['one']],
    ['one on disused code', 'before', '(* old *)\n(* val old : int *)\ntype a', ['?']],
    [
      'headings',
      'before',
      'type a\n\n(* Other types *)\n\ntype b\ntype c\n\n(* OLD TYPES *)\ntype d',
      ['?', '?', '?', '?'],
    ],
  ])('%s', (_what, side, specs, expected) => {
    expect(descriptions(specs, side)).toEqual(expected);
  });
});

describe('the text of a comment', () => {
  test.each([
    ['One\n * two.\n *\n * Three.', '<PP>One two.<PP>Three.'],
    [
      'Does:\n  - a\n    more\n  - b\n    1. c\n    2. d',
      '<PP>Does:<ITEMIZE><ITEM>a more<ITEM>b<ENUM><ITEM>c<ITEM>d</ENUM></ITEMIZE>',
    ],
    ['The sum a\n- b is small.', '<PP>The sum a - b is small.'],
    ['Like:\n *\n *   g x\n *\n * and so on.', '<PP>Like:<CODE> g x</CODE><PP>and so on.'],
    ['Like\n```sml\n- g x\n```', '<PP>Like<CODE LANG="sml"> - g x</CODE>'],
    ['Uses `g x`, `a/b`, `x` and `t`.', '<PP>Uses <CD>g <ARG/x/</CD>, <CD>a/b</CD>, <ARG/x/ and <TYREF/t/.'],
    ['a < b, a<b & c&d <!-- é — ]]>', '<PP>a < b, a&LT;b & c&AMP;d &LT;!-- &eacute; &DASH; ]]&GT;'],
    ['f [1] = g x', '<PP><CD>f [1] = g <ARG/x/</CD>'],
    ['See https://example.org/a.', '<PP>See <URL HREF="https://example.org/a">https://example.org/a</URL>.'],
    ['A <code>g</code> is <b>so</b>.<p>Not &lt; <em>it</em>.', '<PP>A <CD/g/ is <BF/so/.<PP>Not < <EM/it/.'],
    ['Writes `<p>` or `&lt;`.', '<PP>Writes <CD/&LT;p>/ or <CD/&AMP;lt;/.'],
    ["Is ``so'' or ``not'', *really*.", '<PP>Is "so" or "not", <EM/really/.'],
    ['f doc', '<PP>f doc'],
    ['f two keys', '<PP>f two keys'],
    ['f a list', '<PP>f a list'],
    ['Options:\n      * one\n      * two', '<PP>Options:<ITEMIZE><ITEM>one<ITEM>two</ITEMIZE>'],
    ['Pre: none\nPost: some', '<PP>Pre: none<PP>Post: some'],
    ['# Costs\n\n| a | b |\n| 1 | 2 |', '<PP><BF/Costs/<CODE> | a | b | | 1 | 2 |</CODE>'],
    ['[f x] is [x] as a [t].', '<PP>is <ARG/x/ as a <TYREF/t/.'],
    ['[f x] is [x].', '<PP>is [<ARG/x/].'],
    ["[f e] is a copy of e, i.e. not e's twin.", "<PP>is a copy of <ARG/e/, i.e. not e's twin."],
    ['[f a] is a copy of a.', '<PP>is a copy of a.'],
  ])('%j', (comment, markup) => {
    expect(document(`signature S = sig type t\n\n(** ${comment} *)\nval f : 'a -> t end`)).toContain(
      `</PROTOTY>${markup}</SIGBODY>`,
    );
  });

  test('code keeps its lines and their indentation', () => {
    const { text } = runMkdoc(
      'signature S = sig\n  (** Try:\n   *\n   *    if a\n   *      then b\n   *)\n  type t end',
    );
    expect(text).toContain('<CODE>\nif a\n  then b\n</CODE>');
  });

  test('comments on fields become a list', () => {
    expect(
      document('signature S = sig type t = {\n(** the key *)\nkey : int,\nsize : int (** in bytes *)\n} end'),
    ).toContain('<DESCRIP><DTAG><CD/key/<ITEM>the key<DTAG><CD/size/<ITEM>in bytes</DESCRIP>');
  });

  test.each([
    ['[get tbl key] finds it.', 'get tbl key finds it.'],
    ['`get tbl key`: finds it.', 'get tbl key finds it.'],
    ['(get tbl key) finds it.', 'get tbl key finds it.'],
    ['get t k finds it.', 'get t k finds it.'],
    ['get table key\nFinds it.', 'get table key Finds it.'],
    ['get t k = find t k', 'get t k get t k = find t k'],
    ['get finds it at once.', 'get table s get finds it at once.'],
    ['Finds it. @param tbl a table @param k a key', 'get tbl k Finds it. tbl a table k a key'],
  ])('the prototype in %j', (comment, expected) => {
    expect(descriptions(`(** ${comment} *)\nval get : table -> string -> int`)).toEqual([expected]);
  });
});

describe('introductions', () => {
  const introduction = (comment) =>
    /<\/HEAD>(.*)<SIGNATURE/.exec(document(`${comment}\n\nsignature S = sig end`, 'before'))[1];
  test.each([
    [
      '(* s.sig\n *\n * COPYRIGHT (c) 2020 The S authors\n * All rights reserved.\n *\n * Finite sets.\n *)',
      '<PP>Finite sets.',
    ],
    [
      '(* Copyright 2020 The S authors\n\nPermission is granted, provided that:\n\n1. This stays.\n*)',
      '<PP>?',
    ],
    [
      '(* S is released under a BSD-style license. *)\n\n(** Sets.\n@copyright 2020 The S authors\n@version 3 *)',
      '<PP>Sets.',
    ],
    ['(* s.sig\n * Copyright 2020 The S authors.\n * Finite sets. *)', '<PP>Finite sets.'],
    [
      '(* Title: Finite sets\n   Copyright 2020 The S authors\n\n   This is free software. *)',
      '<PP>Finite sets',
    ],
    ['(* Permission is granted.\n\n   There is no warranty.\n\n   Finite sets. *)', '<PP>Finite sets.'],
    ['(* The S library (c) 1989 The S authors *)', '<PP>?'],
  ])('%j', (comment, expected) => {
    expect(introduction(comment)).toBe(expected);
  });

  test.each([
    ['signature S =\n(* Sets. *)\nsig end', 'before'],
    ['signature S = sig end\n(* Sets. *)\n\nsignature T = sig end', 'after'],
    ['signature S = sig end;\n\n(** Sets. *)\n', undefined],
  ])('%j', (text, side) => {
    expect(document(text, side)).toContain('<CD/S/ signature</HEAD><PP>Sets.<SIGNATURE');
  });

  test('an instance does not repeat that of its signature', () => {
    const text = '(** Sets. *)\nsignature S = sig end\n\n(** Sets.\n\nAs lists. *)\nstructure A : S = B';
    expect(document(text)).toContain('<SIGINSTANCE>A<COMMENT><PP>As lists.</SIGNATURE>');
  });
});

test("SMLDoc's tags", () => {
  const markup = document(`signature S = sig
  exception Missing
  (**
   * Finds a key.
   * @params (table, key)
   * @param key what to find
   * @return its value
   * @exception Missing if there is none
   * @exception Db.Closed the table is closed
   * @see insert
   *)
  val find : t * string -> int
  val insert : t end`);
  expect(markup).toContain(
    [
      '<RAISES><EXNREF/Missing/<EXNREF NOLINK/Db.Closed/<COMMENT><PROTOTY>find (<ARG/table/, <ARG/key/)</PROTOTY><PP>Finds a key.',
      '<PP><DESCRIP><DTAG><ARG/key/<ITEM>what to find</DESCRIP><PP>Returns its value<PP>Raises <EXNREF/Missing/ if there is none',
      '<PP>Raises <CD/Db.Closed/: the table is closed<PP>See also <VALREF/insert/.',
    ].join(''),
  );
});

describe('entries after the signature', () => {
  const specs =
    "type 'a array\nval array : int -> 'a array\nval + : t * t -> t\nval a : t\nval b : t\nstructure M : sig val f : t -> t end";
  const entries = `
   [type 'a array] The arrays.

   [array n] makes one.

   It is
   [not an entry].

   [array 0] is empty.

   [a + b] adds.

   [a]
   [b] are constants.

   [M.f x] is inside.

   [Discussion]

   That is all.
*)`;

  test.each([
    ['of one line each', '[a] is one\n[b] : is two', ['a is one', 'b is two']],
    ['about HTML', '[a] makes <P>.\n\n[b] Two.', ['a makes &LT;P>.', 'Two.']],
    ['with a list on a new line', '[a] is in\n[-b,b], too.', ['a is in [-b,b], too.', '?']],
    [
      'under a substructure',
      '[b] Two.\n\n[structure M] Inner.\n\n    [a] One.',
      ['?', 'Two.', 'One.', 'Inner.'],
    ],
  ])('%s', (_what, text, expected) => {
    const values = 'val a : t\nval b : t\nstructure M : sig val a : t end';
    expect(descriptions(values, undefined, `(*\n${text}\n*)`).slice(0, expected.length)).toEqual(expected);
  });

  test.each(['(**', '(*'])('in a comment that opens with %s', (opener) => {
    expect(descriptions(specs, undefined, opener + entries)).toEqual([
      'The arrays.',
      'array n makes one. It is [not an entry]. array 0 is empty.',
      'a + b adds.',
      'a are constants.',
      'b are constants.',
      'M.f x is inside.',
    ]);
    expect(document(`signature S = sig ${specs} end\n${opener}${entries}`)).toContain(
      '</SIGNATURE><PP>That is all.</INTERFACE>',
    );
  });
});
