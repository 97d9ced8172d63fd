import { describe, expect, test } from 'vitest';
import { describeLocation } from '../../src/base/source-file.ts';
import { walkComment } from '../../src/document/walk.ts';
import { outline, read } from './support.ts';

const signature = (comment) => `signature S = sig type t\n\n${comment}\nval f : table -> string -> t end`;
const described = (comment) => outline(signature(comment)).at(-1).slice('f: '.length);

describe.each(['(**', '(*'])('after %s', (opener) => {
  test.each([
    ['One\n * two.\n *\n * Three.', 'One two. ¶ Three.'],
    ['Does:\n  - a\n    more\n  - b\n    1. c\n    2. d', 'Does: ¶ list(• a more • b ¶ list(1. c 2. d))'],
    ['Codes:\n\n0. none\n1. all', 'Codes: ¶ list(0. none 1. all)'],
    ['Options:\n      * one\n      * two', 'Options: ¶ list(• one • two)'],
    ['The sum a\n- b is small.', 'The sum a - b is small.'],
    ['Try:\n *\n *   if a\n *     then b\n *\n * and so on.', 'Try: ¶ code(if a\n  then b) ¶ and so on.'],
    ['One.\nTry:\n  g x', 'One. Try: ¶ code(g x)'],
    ['Like\n```sml\n- g x\n```', 'Like ¶ sml(- g x)'],
    ['Like\n```\n@param n\n```\nthat.', 'Like ¶ code(@param n) ¶ that.'],
    ['>= 0, and\n> 1 if so.', '>= 0, and > 1 if so.'],
    ['See ![pic](a.png) or [it](a.md).', 'See ![pic](a.png) or [it](a.md).'],
    ['Pre: none\nPost: some', 'Pre: none ¶ Post: some'],
    ['One.\n\n# Costs\n\n| a | b |\n| 1 | 2 |', 'One. ¶ heading(Costs) ¶ code(| a | b |\n| 1 | 2 |)'],
    ['Forms.\n\nin    out\n---------\na*    b_', 'Forms. ¶ code(in    out\n---------\na*    b_)'],
    ['Uses `g x`, `a/b`, `x`, `f` and `t`.', 'Uses ‹g x›, ‹a/b›, ‹x›, ‹f› and ⇢t.'],
    ["Takes 'a * 'b * 'c, a*b*c, (_, _) and a_b_c.", "Takes 'a * 'b * 'c, a*b*c, (_, _) and a_b_c."],
    ['Is a < b, a<b & c&d <!-- é ]]>', 'Is a < b, a<b & c&d <!-- é ]]>'],
    ["Is ``so'' or **not**, *really*.", 'Is “so” or bold(not), emphasis(really).'],
    [
      'See https://example.org/a or [this](https://example.org).',
      'See url(https://example.org/a) or url(this).',
    ],
    ['Gives [1,2,3], [x], [g x], [] or v[i].', 'Gives [1,2,3], [x], [g x], [] or v[i].'],
    ['f [1] = g x', '‹f [1] = g x›'],
    ['f two keys', 'f two keys'],
    ['f a list', 'f a list'],
    ['f finds it at once.', 'f finds it at once.'],
    ['[f tbl key] finds it.', '«f $tbl $key» finds it.'],
    ['`f tbl key`: finds `key`.', '«f $tbl $key» finds $key.'],
    ['(f tbl key) finds it.', '«f $tbl $key» finds it.'],
    ['f t k finds it.', '«f $t $k» finds it.'],
    ['f table key\nFinds it.', '«f $table $key» Finds it.'],
    ['[f x] is [x] as a [t].', '«f $x» is $x as a ⇢t.'],
    ['[f x] is [x].', '«f $x» is [$x].'],
    ["[f e a] is a copy of e, i.e. not e's twin.", "«f $e $a» is a copy of $e, i.e. not e's twin."],
    ['Finds it. @param tbl a table @param k - a key', 'Finds it. ¶ terms($tbl = a table; $k = a key)'],
    ['A <code>g</code>.<p>So.\n@return it', 'A ‹g›. ¶ So. ¶ Returns it'],
    [
      'Doubles.\n@example\n  val a = f 2\n  val b = f a',
      'Doubles. ¶ example(code(val a = f 2\nval b = f a))',
    ],
  ])('%j', (text, expected) => {
    expect(described(`${opener} ${text} *)`)).toBe(expected);
  });
});

test.each([
  ['Like [List.map], [`g`] or [t].', 'Like →List.map, →g or ⇢t.', 'Like ⇢List.map, ⇢g or [⇢t].'],
  [
    'So. Try:\nf "a" [1]\n\nNo more.',
    'So. Try: f "a" [1] ¶ No more.',
    'So. Try: ¶ code(f "a" [1]) ¶ No more.',
  ],
  ['As {@link g this} or {@link g | that}.', 'As →g(this) or →g(that).', 'As ⇢g(this) or ⇢g(that).'],
  [
    '@see A.g, h\n@see the manual',
    'See also →A.g, →h. ¶ See also the manual',
    'See also ⇢A.g, ⇢h. ¶ See also the manual',
  ],
  [
    '@raise A.E if so\n@throws F it is shut',
    'Raises →A.E if so ¶ Raises →F: it is shut',
    'Raises ⇢A.E if so ¶ Raises ⇢F: it is shut',
  ],
  ['Is _so_, <b>so</b> &lt; \\*.', 'Is emphasis(so), bold(so) < *.', 'Is _so_, <b>so</b> &lt; \\*.'],
  ['Options\n- one', 'Options ¶ list(• one)', 'Options - one'],
  ['Is so.\n\n> Or not.', 'Is so. ¶ quotation(Or not.)', 'Is so. ¶ > Or not.'],
  [
    'Is:\n\n| A |\n|---|\n| `a \\| b` |',
    'Is: ¶ table(A; ‹a | b›)',
    'Is: ¶ code(| A |\n|---|\n| `a \\| b` |)',
  ],
  [
    'See [it][1].\n\n[1]: https://example.org',
    'See url(it).',
    'See [it][1]. ¶ [1]: url(https://example.org)',
  ],
])('only a doc comment is Markdown, and sure of its links: %j', (text, doc, ordinary) => {
  expect([described(`(** ${text} *)`), described(`(* ${text} *)`)]).toEqual([doc, ordinary]);
});

test("SMLDoc's tags, and where each link is in the file", () => {
  const comment = `(**
\t * Finds a key,
\t * as [List.find] does.
\t * @params table key
\t * @param key what to find
\t * @exception Missing if there is none
\t * @see insert
\t *)`;
  expect(described(comment)).toBe(
    '«f $table $key» Finds a key, as →List.find does. ¶ terms($key = what to find) ¶ Raises →Missing if there is none ¶ See also →insert.',
  );
  const { file, comments } = read(signature(comment));
  const found = comments.onSpec(file.declarations[0].definition.specs[1].values[0]);
  const links = [];
  walkComment(found.comment, {
    inline: (each) =>
      each.kind === 'name-reference' && links.push(`${each.refersTo} ${describeLocation(each.at)}`),
  });
  expect(links).toEqual(['any a.sml:5:9', 'exception a.sml:8:16', 'any a.sml:9:10']);
  expect(found.raises.map(({ text }) => text)).toEqual(['Missing']);
});
