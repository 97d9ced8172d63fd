import { expect, test } from 'vitest';
import { extractSignatures } from '../../src/write/sig/extract.ts';
import { oneLine, parse } from '../sml/support.ts';
import { readDocument, runMkdoc } from './support.ts';

function simplify(sml) {
  const { text } = runMkdoc(`signature S = ${sml}`);
  const [declaration] = parse(extractSignatures(readDocument(text), false)[0].text).declarations;
  const leftOut = /also says:\s*<CODE LANG="sml">\n(.*?)\n<\/CODE>/s.exec(text)?.[1].split('\n') ?? [];
  return [oneLine(declaration).replace('signature S = ', ''), leftOut];
}

// The signature, what it becomes, and what that leaves out.
test.each([
  ['sig include sig type t end val x : t end', 'sig type t val x : t end', []],
  [
    "sig datatype t = T of t u u withtype 'a u = 'a list end",
    "sig datatype t = T of t list list type 'a u = 'a list end",
    [],
  ],
  ["sig eqtype 'a t end where type 'b t = 'b list", "sig type 'b t = 'b list end", []],
  ['sig structure A : T end where type A.B.t = int', 'sig structure A : T where type B.t = int end', []],
  ['sig structure A : sig type t end end where type A.t = t', 'sig structure A : sig type t = t end end', []],
  ['sig include T end where type t = int', 'sig include T where type t = int end', []],
  ['sig include T U end where type t = int', 'sig include T include U end', ['where type t = int']],
  ['sig type u type t end where type t = u', 'sig type u type t end', ['where type t = u']],
  [
    'sig type t type u sharing type t = u end where type t = int',
    'sig type t type u sharing type t = u end',
    ['where type t = int'],
  ],
  [
    'sig structure A : sig datatype t = T end end where type A.t = u',
    'sig structure A : sig datatype t = T end end',
    ['where type A.t = u'],
  ],
  [
    'sig structure A : T where B = C = D infix ++ end',
    'sig structure A : T end',
    ['structure A = D', 'where A.B = C', 'infix ++'],
  ],
])('%s', (text, simple, leftOut) => {
  expect(simplify(text)).toEqual([simple, leftOut]);
});

test('a withtype that expands without measure is refused', () => {
  const sml = `signature S = sig datatype t = T of t${' u'.repeat(40)} withtype 'a u = 'a * 'a end`;
  expect(runMkdoc(sml).codes).toEqual(['limit-exceeded']);
});
