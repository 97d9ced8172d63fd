import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { walkBlocks, walkDocument } from '../../src/document/walk.ts';
import { readAsGuide, readComment } from './support.ts';

/** Text as it is, and anything else as `kind(what it holds)`. */
function sketch(node) {
  if (Array.isArray(node)) return node.map(sketch).join(Array.isArray(node[0]) || node[0]?.span ? '|' : '');
  if (node.kind === 'text') return node.text;
  if (node.kind === 'paragraph') return `${sketch(node.content)}¶`;
  if (node.span) return sketch(node.content);
  const name = node.style ?? node.href ?? node.text ?? node.numbers ?? node.language ?? node.kind;
  return `${name}‹${sketch(node.label ?? node.content ?? node.items ?? node.rows ?? node.body ?? [])}›`;
}

describe('a doc comment', () => {
  it.each([
    "int * int -> 'a t * 'b",
    "a*b*c and 'a*'b*'c and (a+b)*(c+d)*(e), 2**n + 2**m",
    'foo_bar_ and (_,_) and _',
    'x < y && y > z, <a> <i> </b> <script>x</script>',
    String.raw`"\\" and "\"" and a /\ b and \<alpha>`,
    'a[i](x), v[i][j] and [1, 2]',
  ])('loses no character of %s', (text) => expect(sketch(readComment(text))).toBe(`${text}¶`));

  it.each([
    ['*a* **b** ~~c~~ \\*d\\* &lt;', 'emphasis‹a› bold‹b› struck‹c› *d* <¶'],
    ['[List.map] [`x`] [it][List.map]', 'List.map‹› x‹› List.map‹it›¶'],
    ['{@link x} {@link x the `end`} {@link x|y} {@code a b}', 'x‹› x‹the code‹end›› x‹y› code‹a b›¶'],
    ["``so'' `x' and `y', `x' + 1`", "“so” code‹x› and code‹y›, code‹x' + 1›¶"],
    ["``x'' + 1``", "code‹x'' + 1›¶"],
    ['<a> at http://x.org/a_b.', '<a> at http://x.org/a_b‹http://x.org/a_b›.¶'],
    ['[x]: one', 'x‹›: one¶'],
    ['# Head\n0. a\n2. b', 'subheading‹Head›0,2‹a¶|b¶›'],
    ['1. a\n1. b', 'list‹a¶|b¶›'],
    ['a|b\n-|-\n`x \\| y`|[z]', 'table‹a|b|code‹x | y›|z‹››'],
    ['a|b\n-|-\nor|`x || y`', 'table‹a|b|or|code‹x || y››'],
    ['```SML\n@param\n\n[x]\n```', 'sml‹@param\n\n[x]›'],
    ['a<p>b <b>c</b>\n<ul><li>d<li>e</ul>', 'a¶b bold‹c›¶list‹d¶|e¶›'],
    ['<pre>\na &lt; *b*\n\nc\n</pre> d\n<!-- e\n\nf -->', 'code-block‹a < *b*\n\nc›d¶'],
    ['See <pre>a *b* c</pre> d', 'See¶code-block‹a *b* c›d¶'],
    ['<a href="javascript:x()">a</a> [b](javascript://x)', 'a b¶'],
  ])('reads %j', (text, expected) => expect(sketch(readComment(text))).toBe(expected));

  it('has only plain markup where it is literal', () =>
    expect(sketch(readComment('_a_ \\* &lt; <b>x</b> ~~y~~ *so* `z`', { literal: true }))).toBe(
      '_a_ \\* &lt; <b>x</b> ~~y~~ emphasis‹so› code‹z›¶',
    ));

  it('knows where each name is', () => {
    const text = '> 1. a *b\n>    c* [One]\n\n| [Two] | x [Two] |\n|-|-|\n|\t[`Three`] | {@link Four} |';
    const offsets = [];
    walkBlocks(readComment(text), {
      inline: ({ kind, at }) => kind === 'name-reference' && offsets.push(at.offset),
    });
    expect(offsets).toEqual(Array.from(text.matchAll(/[A-Z]/g), ({ index }) => index));
  });

  it.each(['> ', '- ', '<b>'])('refuses %j nested too deeply, and does not drop it', (opening) =>
    expect(() => readComment(`${opening.repeat(300)}x`)).toThrow(/nest more than 256 deep/),
  );
});

const PIECES = [
  ...'\n\n\n  \t*_`[]()<>|\\#-!&',
  ...[
    '\n\n',
    '\n- ',
    '\n1. ',
    '\n> ',
    '\n# ',
    '\n|-|-|\n',
    '~~',
    '{@link x}',
    '</pre>',
    '<pre>',
    '<br>',
    '<hr>',
  ],
  ...['b', 'p', 'ul', 'li', 'table', 'tr', 'td', 'dl', 'dt', 'dd', 'h2', 'code'].flatMap((tag) => [
    `<${tag}>`,
    `</${tag}>`,
  ]),
];

it('reads any text, keeps its words, and places them within the file', () =>
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...PIECES, ...Array(9).fill(' w w ')), { maxLength: 40, size: 'max' }),
      (pieces) => {
        const text = pieces.join('');
        let kept = '';
        const inline = ({ text: words = '', description = '', at }) => {
          kept += words + description;
          if (at) expect(at.offset).toBeLessThanOrEqual(text.length);
        };
        walkDocument(readAsGuide(text), { inline });
        // The words after a fence name its language.
        if (!/~~~|```/.test(text)) expect(kept.split('w').length).toBe(text.split('w').length);
      },
    ),
    { seed: 11, numRuns: 500 },
  ));
