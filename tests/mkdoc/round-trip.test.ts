import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extractSignatures } from '../../src/write/sig/extract.ts';
import { signature } from '../sml/generator.ts';
import { modulesIn } from '../sml/support.ts';
import { program } from '../support/requirements.ts';
import { onsgmlsComplaints, readDocument, runMkdoc } from './support.ts';

// Whatever means something to one of the readers of comments, or to SGML.
const PIECES = [
  ...[
    'word',
    'f',
    'x',
    ' ',
    ' ',
    '\n',
    '\n\n',
    '\n    ',
    '\n- ',
    '\n1. ',
    '\n  * ',
    '```',
    '`',
    '**',
    ':',
    '.',
    '\t',
    '\f',
  ],
  ...[
    '[f x]',
    '[type t]',
    '[',
    ']',
    '@param ',
    '@params ',
    '@return ',
    '@exception ',
    '@see ',
    '{@link t}',
    '<p>',
    '<pre>',
    '<li>',
  ],
  ...[
    '<',
    '</',
    '<!--',
    '<PP>',
    '<>',
    '&',
    '&amp;',
    '&#60;',
    ']]>',
    '/',
    '"',
    'é',
    'Ü',
    '—',
    'https://example.org/?a&b="c"',
  ],
];
const comment = fc
  .tuple(fc.constantFrom('(*', '(**'), fc.array(fc.constantFrom(...PIECES), { maxLength: 25, size: 'max' }))
  .map(([opener, pieces]) => `${opener} ${pieces.join('')} *)`);
const commented = fc
  .array(comment, { minLength: 7, maxLength: 7 })
  .map(
    ([a, b, c, d, e, f, g]) =>
      `${a} signature S = sig\n${b}\nval f : t -> t ${c}\n${d}\ndatatype t = A ${e}\n| B of {a : t ${f}\n}\nend\n${g}`,
  );

function extracted(text, withComments) {
  return extractSignatures(readDocument(runMkdoc(text, { side: 'before' }).text), withComments)[0].text;
}

test('extract-sig gives back the signature that mkdoc was given', () => {
  const holds = (text) => {
    expect(modulesIn(extracted(text, false))).toEqual(modulesIn(text));
  };
  fc.assert(fc.property(signature, holds), { seed: 4, numRuns: 200 });
});

test('no comment can damage the markup, or the SML that is extracted with comments', () => {
  const holds = (text) => {
    expect(modulesIn(extracted(text, true))).toEqual(modulesIn(text));
  };
  fc.assert(fc.property(commented, holds), { seed: 4, numRuns: 300 });
});

describe.skipIf(!program('onsgmls'))('onsgmls', () => {
  test("finds mkdoc's output valid", () => {
    const sources = [signature, commented].flatMap((each) => fc.sample(each, { seed: 4, numRuns: 40 }));
    expect(onsgmlsComplaints(sources.map((text) => runMkdoc(text, { side: 'before' }).text))).toEqual([]);
  });
});
