import { describe, expect, test } from 'vitest';
import { outline } from './support.ts';

const specs = (text, side?) => outline(`signature S = sig\n${text}\nend`, side).slice(1).join(' | ');

describe('which spec a comment describes', () => {
  test.each([
    ['(* one *)\ntype a\n(* two *)\ntype b', 'a: one | b: two'],
    ['type a\n(* one *)\n\ntype b\n(* two *)\ntype c\n(* three *)', 'a: one | b: two | c: three'],
    ['type a; (* one *)\ntype b (* two *)\n       (* more *)\ntype c', 'a: one | b: two more | c:'],
    ['(*) one\n(*) more\ntype a', 'a: one more'],
    ['(* one *)\n(*     *)\n(* more *)\ntype a', 'a: one ¶ more'],
    ['(** one *)\ntype a\n(*! two *)\ntype b', 'a: one | b: two'],
    ['type a\n(** one *)\n\ntype b\n(** two *)', 'a: one | b: two'],
    ['type a\n(** one *)\ntype b\n(** two *)', 'a: one | b: two'],
    ['(* one *) type a\n(* two *) and b', 'a: one | b: two'],
    ['type a \\<comment> \\<open>one\\<close>\ntype b — ‹two›', 'a: one | b: two'],
    ['(** one **) type a', 'a: one'],
    ['type a\n    (* one *)', 'a: one'],
    ['val f : t -> t\n(* f x is one *)\ntype b', 'f: «f $x» is one | b:'],
    [
      '(* one *)\ntype a\n(* more *)\n\n(* two *)\ntype b\n\ntype c\n(* three *)',
      'a: one ¶ more | b: two | c: three',
    ],
    ['type a\n(** two *)\n(* TODO *)\ntype b\n(** three *)\ntype c', 'a: | b: two ¶ TODO | c: three'],
    [
      '(* the first *)\ntype a\n\nval b : t\n  (* two *)\n\nval c : t\n  (* three *)',
      'a: the first | b: two | c: three',
    ],
    ['include B\n(* a: one *)\ntype a\n(* b: two *)\ntype b\n(* END *)', 'include: | a: a: one | b: b: two'],
    ['(* the lines *)\n\ntype a\n\n(* the columns *)\n\ntype b', 'a: the lines | b: the columns'],
    ['(* maps *)\nval map : t\n(* map with an index *)\nval mapi : t', 'map: maps | mapi: map with an index'],
    ['structure A : sig type t\nend (* structure A *)', 'A: | t:'],
    ['structure A : (* the keys *) sig type t end', 'A: the keys | t:'],
  ])('%j', (text, expected) => {
    expect(specs(text)).toBe(expected);
  });

  const between = '(* one *)\ntype a\n(* two *)\ntype b\n(* three *)';
  test.each([
    ['before', between, 'a: one | b: two | > three'],
    ['after', between, '# one | a: two | b: three'],
    [
      'before',
      'type a\n(* one *)\n\ntype b\n(* two *)\ntype c\n(* three *)',
      'a: | > one | b: | > two | c: | > three',
    ],
    ['after', '(* one *)\ntype a\n\n(* two *)\ntype b', '> one | a: | > two | b:'],
    ['before', '(* one *)\ntype a (* two *)', 'a: one | > two'],
    ['before', 'type a (* one *)', 'a: one'],
    ['after', '(** one *)\ntype a\n(** two *)\ntype b', 'a: one | b: two'],
  ])('only %s: %j', (side, text, expected) => {
    expect(specs(text, side)).toBe(expected);
  });
});

describe('groups', () => {
  test.each([
    ['(* Queries *)\nval lit : t\nval watts : t', '# Queries | lit: | watts:'],
    [
      '(* sets (as in POSIX) *)\nval a : t (* one *)\nval b : t (* two *)',
      '# sets (as in POSIX) | a: one | b: two',
    ],
    [
      '(* It is as in POSIX. *)\nval a : t (* one *)\nval b : t (* two *)',
      '> It is as in POSIX. | a: one | b: two',
    ],
    ['val up : t\nval down : t\n(** These move it. *)', 'up: These move it. | + down'],
    ['(* Types *)\n\n(* one *)\ntype a', '# Types | a: one'],
    [
      'type a\n\n(* Other types *)\n\ntype b\ntype c\n\n(* OLD TYPES *)\ntype d',
      'a: | # Other types | b: | c: | # OLD TYPES | d:',
    ],
    ['(* Reading the fields of a row *)\n\nval a : t\nval b : t', '# Reading the fields of a row | a: | b:'],
    [
      '(*** Sets ***)\ntype a\n(* ---- Maps ---- *)\ntype b\n(******)\n(* Bags *)\n(******)\ntype c',
      '# Sets | a: | # Maps | b: | # Bags | c:',
    ],
    ['(**********\n * Sets\n **********)\ntype a\n(** Maps **)\n\ntype b', '# Sets | a: | # Maps | b:'],
    ['(** # Sets *)\n(** one *)\ntype a', '# Sets | a: one'],
    ['(*** Sets ***\n *\n * They are finite.\n *)\n\ntype a', '# Sets | > They are finite. | a:'],
    [
      '(* CAUTION: all overwrite\n * their array. *)\n\n(* mixes *)\nval mix : t',
      '> CAUTION: all overwrite their array. | mix: mixes',
    ],
    ['(** The following may fail. *)\nval a : t\nval b : t', '> The following may fail. | a: | b:'],
    [
      '(* Fold over the keys. *)\nval foldl : t\nval foldr : t\nval size : t',
      'foldl: Fold over the keys. | + foldr | size:',
    ],
    ["val size : t\nval add : t\nval add' : t\n  (* Adds a key. *)", "size: | add: Adds a key. | + add'"],
    ['(* tests for kinds *)\nval a : t\nval b : t\nval c : t', '> tests for kinds | a: | b: | c:'],
    ['(** All take constant time. *)\n\n(** one *)\nval a : t', '> All take constant time. | a: one'],
    ['type a\n(** one *)\n\n(** == Filling == *)\n\nval b : t\n(** two *)', 'a: one | # Filling | b: two'],
    ['type a\n(** one *)\n\n(** It is slow. *)\n\nval b : t\n(** two *)', 'a: one | > It is slow. | b: two'],
    ['(* Decide equality of terms *)\nval eq : t\nval eqAbs : t', 'eq: Decide equality of terms | + eqAbs'],
    [
      '(* Short for the above. *)\ntype var\ntype metavar\ntype a\ntype b',
      '> Short for the above. | var: | metavar: | a: | b:',
    ],
    [
      '(* Keeps {x | f x} or { f, g }, then {y | f y}. *)\nval f : t',
      'f: Keeps {x | f x} or { f, g }, then {y | f y}.',
    ],
    [
      '(* ------- *)\n(*   A  B  *)\n(* ---- fA *)\n(*   AB    *)\n(* ------- *)\n\nval f : t',
      'f: code(  A  B\n---- fA\n  AB)',
    ],
    ['(*<<*)\ntype a (* <= *)', 'a: <='],
    [
      'val f : t -> t\n(** {f x} is {g\n {a = x}}, not {a = 1, b = 2}:\n\n> f {x} *)',
      'f: «f $x» is ‹g {a = $x}›, not {a = 1, b = 2}: ¶ code(f {x})',
    ],
    [
      '(** closes it.\n@params lid\n@param lid which *)\nval f : t',
      'f: closes it. ¶ «f $lid» terms($lid = which)',
    ],
    [
      'val aNew : t\nval aOld : t\nval aNext : t\n(* [aNe*] make one. *)',
      'aNew: make one. | aOld: | aNext: make one.',
    ],
    ['type a\n\n(* [type a] drinking vessel. *)', 'a: drinking vessel.'],
    ['(* These are total. *)\nval a : t\nval b : t', 'a: These are total. | + b'],
    ['(* Counts the keys. *)\nval size : t\nval clear : t', 'size: Counts the keys. | clear:'],
    ['(* `add x` is new. *)\nval add : t\nval addAll : t', 'add: «add $x» is new. | addAll:'],
    ['(** Adds a key. *)\nval add : t\nval addAll : t', 'add: Adds a key. | addAll:'],
    ['type a\n\n(* More is to come. *)', 'a: | > More is to come.'],
  ])('%j', (text, expected) => {
    expect(specs(text)).toBe(expected);
  });
});

describe('code that was commented out', () => {
  test.each([
    ['(* val old : int *)\ntype a\n(* type of keys *)\ntype b', 'a: | b: type of keys'],
    ['(* We cannot offer it. *)\n(* val old : int *)\ntype a', '> We cannot offer it. | a:'],
    [
      '(* type definitions *)\n\ntype a (* type name *)\n(* type old *)\ntype b',
      '# type definitions | a: type name | b:',
    ],
    ['(* structure A: finite sets *)\ntype a', 'a: structure A: finite sets'],
    ['(* the old way *)\n(* val old : int *)\ntype a', '> Of code that is commented out: the old way | a:'],
    ['(* For example: *)\n(* val one = a *)\ntype a', 'a: For example: ¶ code(val one = a)'],
    [
      '(* fun old x = *)\n(* let val y = x *)\n(* in *)\n(* step (x, y) *)\n(* end *)\n(* one *)\ntype a',
      'a: one',
    ],
    ['(* use "a.sml"; *)\n(*@findex a*)\ntype a\n(* vim: set ft=sml: *)', 'a:'],
    ['(*BasicDebug\nval check : int\n*)\ntype a', 'a:'],
    ['(* TODO\nval old : int (* this is the way of it *)\n*)\ntype a', 'a:'],
    [
      '(* val old : int\n   is gone, since it was slow. *)\n\n(* one *)\ntype a',
      '> val old : int is gone, since it was slow. | a: one',
    ],
    ['(* exception raised by the parser *)\nexception E', 'E: exception raised by the parser'],
  ])('%j', (text, expected) => {
    expect(specs(text)).toBe(expected);
  });
});

describe('inside a spec', () => {
  test.each([
    ['(* t *) datatype d\n= A (* a *)\n(* b *)\n| B\n| C (* c *)', 'd: t | A: a | B: b | C: c'],
    ['datatype d = A | B (* whole *)', 'd: whole | A: | B:'],
    ['datatype d\n= A\n| (** b *)\n  B', 'd: | A: | B: b'],
    ['datatype d =\n  | A\n  (** a *)\n  | B\n  (** b *)', 'd: | A: a | B: b'],
    ['datatype d = A of {x : int, (* wide *)\n y : int}', 'd: | A: terms(‹x› = wide)'],
    [
      'type t = {\n(** the key *)\nkey : int,\nsize : int (** in bytes *)\n}',
      't: terms(‹key› = the key; ‹size› = in bytes)',
    ],
    ['type t = {\na : int,\n(* one *)\nb : int\n(* two *)\n}', 't: terms(‹a› = one; ‹b› = two)'],
    [
      'val f : {a : int (* one *)\n, b : t -> t (* two *)\n} -> t (* whole *)',
      'f: whole ¶ terms(‹a› = one; ‹b› = two)',
    ],
    [
      'val f : int (* from *)\n-> t list (* to *)\n-> bool (* done? *)',
      'f: terms(‹int› = from; ‹t list› = to; ‹bool› = done?)',
    ],
    ['val f : int * (* from *)\n(t -> t) -> (* how *)\nt', 'f: terms(‹int› = from; ‹(t -> t)› = how)'],
    ['val f : (* from *) int * (* to *) real -> t', 'f: terms(‹int› = from; ‹real› = to)'],
    ['val f : {a : (* one *) int,\nb : int} (* two *)\n-> t', 'f: terms(‹a› = one; ‹b› = two)'],
    [
      'datatype d = A of {x : int, (* one *)\ny : int} (* two *)\n| B',
      'd: | A: terms(‹x› = one; ‹y› = two) | B:',
    ],
    ['type t = {x : int (* one *)\n, y : int} (* two *)', 't: terms(‹x› = one; ‹y› = two)'],
    ['datatype d =\n    (* a *)\n    A\n    (* b *)\n|   B', 'd: | A: a | B: b'],
    ['val f : (* whole *)\nint -> t', 'f: whole'],
  ])('%j', (text, expected) => {
    expect(specs(text)).toBe(expected);
  });
});

describe('introductions', () => {
  test.each([
    [
      '(* s.sig\n *\n * COPYRIGHT (c) 2020 The S authors\n * All rights reserved.\n *\n *   Finite sets.\n *)',
      'Finite sets.',
    ],
    ['(* Copyright 2020 The S authors\n\nPermission is granted, provided that:\n\n1. This stays.\n*)', ''],
    [
      '(* S is released under a BSD-style license. *)\n\n(** Sets.\n@copyright 2020 The S authors\n@version 3 *)',
      'Sets. ¶ Version: 3',
    ],
    ['(* s.sig\n * Copyright 2020 The S authors.\n * Finite sets. *)', 'Finite sets.'],
    ['(* Title: Finite sets\n   Copyright 2020 The S authors\n\n   This is free software. *)', 'Finite sets'],
    ['(* Permission is granted.\n\n   There is no warranty.\n\n   Finite sets. *)', 'Finite sets.'],
    ['(* The S library (c) 1989 The S authors *)', ''],
    ['(*\n * Copyright (c) 2024 The S authors\n *)\n(* Finite sets. *)', 'Finite sets.'],
    ['(* Author: the S team\n\n   Finite sets. *)', 'Finite sets. ¶ Author: the S team'],
    ['(* S -- finite sets *)', 'finite sets'],
    [
      '(* Checks for permission to read a licence plate. *)',
      'Checks for permission to read a licence plate.',
    ],
    ['(* Finite sets. *)\n\nval x = 1', 'Finite sets.'],
  ])('%j', (comment, expected) => {
    expect(outline(`${comment}\n\nsignature S = sig end`)).toEqual([`S: ${expected}`.trim()]);
  });

  test.each([
    'signature S =\n(* Sets. *)\nsig end',
    'signature S = sig (* Sets. *)\nend (* signature S *)',
    'signature S = sig end\n(* Sets. *)\n\nsignature T = sig end',
    'signature S = sig end;\n\n(** Sets. *)\n',
    '(* Sets. *)\nlocal val x = 1 in structure S = T end',
  ])('%j', (text) => {
    expect(outline(text)[0]).toBe('S: Sets.');
  });
});

test('a comment on a `where type`', () => {
  const text = 'signature S = sig type t end\nwhere type t = int (* small *)\nwhere type u = t';
  expect(outline(text)).toEqual(['S:', 't:', '> terms(‹where type t = int› = small)']);
});

test("a signature's own habit counts for more than its file's", () => {
  const after = 'signature A = sig\ntype a\n(** one *)\n\ntype b\n(** two *)\nend';
  const before = 'signature B = sig\n(** three *)\ntype c\n(** four *)\ntype d\nend';
  expect(outline(`${after}\n${before}`).join(' ')).toBe('A: a: one b: two B: c: three d: four');
});

test("a file's header introduces the module that is named like it", () => {
  const text =
    '(* Title:   scan.ML\n   Author:  the team\n\nScanners. *)\n\nsignature BASIC = S\nsignature SCAN = S';
  expect(outline(text, undefined, 'src/scan.ML')).toEqual(['BASIC:', 'SCAN: Scanners. ¶ Author: the team']);
});

test('a structure with no signature', () => {
  const text = `structure A = struct
  (* Counting *)

  (* Adds \`n\`. *)
  fun add n (m (* so far *)) =
    (* in the body *)
    n + m (* on the last line *)
  val zero = 0 (* none *)
  (* for its effect *)
  val _ = print "a"
  (* Doubles. *)
  local (* private *) val two = 2 in fun double x = two * x end (* local *)
end`;
  expect(outline(text).join(' | ')).toBe(
    'A: | # Counting | add: Adds $n. ¶ terms(‹m› = so far) | zero: none | two: private | double: Doubles.',
  );
});

describe('entries after the specs', () => {
  const entries = `
   About arrays.

   [type 'a array] The arrays.

   [array n] makes one.

   It is
   [not an entry].

   [array 0] is empty.

   Arithmetic:

   [(a +++ b) f] adds.

   [a]
   [b] are constants.

   The following functions are slow.

   [M.f x] is inside.

   [Discussion]

   That is all.
*)`;
  const body =
    "type 'a array\nval array : int -> 'a array\nval +++ : t\nval a : t\nval b : t\nstructure M : sig val f : t -> t end";

  test.each([
    ['a.sml', `signature S = sig ${body} end\n(**${entries}`],
    ['a.sml', `signature S = sig ${body}\n(*${entries} end`],
    ['S.sig', `${body}\n\n(*${entries}`],
  ])('%s %#', (path, text) => {
    expect(outline(text, undefined, path)).toEqual([
      'S: About arrays.',
      'array: The arrays.',
      'array: «array $n» makes one. ¶ It is [not an entry]. ¶ «array 0» is empty.',
      '# Arithmetic',
      '+++: «($a +++ $b) $f» adds.',
      'a: «a» are constants.',
      'b: «b» are constants.',
      'M:',
      '> The following functions are slow.',
      'f: «M.f $x» is inside.',
      'discussion: That is all.',
    ]);
  });

  test.each([
    ['[a] is one\n[b] : is two', 'a: «a» is one | b: «b» is two | M: | a:'],
    ['[a] makes <P>.\n\n[b] Two.', 'a: «a» makes <P>. | b: Two. | M: | a:'],
    ['[a] One.\n\nSuch as:\n\n  1 + 1\n\n[b] Two.', 'a: One. ¶ Such as: ¶ code(1 + 1) | b: Two. | M: | a:'],
    ['[a] : one\n[b] : two\n\nUse either.', 'a: one | b: two | M: | a: | discussion: Use either.'],
    ['[a] is in\n[-b,b], too.', 'a: «a» is in [-b,b], too. | b: | M: | a:'],
    ['[b] Two.\n\n[structure M] Inner.\n\n    [a] One.', 'a: | b: Two. | M: Inner. | a: One.'],
    ['[a] One.\n\n[c x] is gone.', 'a: One. | b: | M: | a: | discussion: ‹c x› is gone.'],
    [
      '[a] One.\n\nAll these operations are total.',
      'a: One. | b: | M: | a: | discussion: All these operations are total.',
    ],
  ])('%j', (text, expected) => {
    const signature = 'signature S = sig val a : t\nval b : t\nstructure M : sig val a : t end end';
    expect(outline(`${signature}\n(*\n${text}\n*)`).slice(1).join(' | ')).toBe(expected);
  });
});

test.each([
  ['Records of facts about datatypes.', 'S: Records of facts about datatypes.'],
  ['Signatures', 'S:'],
])('a box that opens a file, around %j', (text, expected) => {
  expect(outline(`(*--------*\n * ${text} *\n *--------*)\n\nsignature S = sig end`)).toEqual([expected]);
});

describe('the comment on a module', () => {
  const box = (...rows) => rows.map((row) => `(*${row}*)\n`).join('');
  const rule = '-'.repeat(40);
  test.each([
    ['structure M : S =\n  (* Counts. *)\nstruct end', 'M: Counts.'],
    ['structure M : S =\n  (* M structure body *)\nstruct end', 'M:'],
    ['(*\nrequire "a";\nrequire "b";\n*)\nstructure M = struct end', 'M:'],
    ['(* m.sml\n *\n * =======\n * Copyright 2020 A\n * =======\n *)\nstructure M = struct end', 'M:'],
    [
      '(* Counts.\n\n   Permission is hereby granted.\n\n   Except as contained in this notice, no. *)\nstructure M = struct end',
      'M: Counts.',
    ],
    [
      `${box(rule, ' Structure: M'.padEnd(40), rule, ' Counts up.'.padEnd(39), rule, ' And down.'.padEnd(40), rule)}structure M = struct end`,
      'M: Counts up. ¶ And down.',
    ],
    [
      'structure M = struct\nend (* use it so:\n    structure K =\n    struct\n      type k = int\n    end\n\n    structure N = F(K)\n    That is all. *)',
      'M: use it so: ¶ code(structure K =\nstruct\n  type k = int\nend\n\nstructure N = F(K)) ¶ That is all.',
    ],
  ])('%j', (text, expected) => {
    expect(outline(text)).toEqual([expected]);
  });
});

test.each([
  ['(*------*)\n(* get the value for a key *)\n(*------*)\nval get : t', 'get: get the value for a key'],
  ['(*------*)\n(* Queries *)\n(*------*)\nval get : t', '# Queries | get:'],
  ['(*\ninfix 3 &&\ninfix 2 wth suchthat return guard when\n*)\n\nval a : t', 'a:'],
])('a boxed sentence describes, and a fixity in a comment is code: %j', (text, expected) => {
  expect(specs(text)).toBe(expected);
});
