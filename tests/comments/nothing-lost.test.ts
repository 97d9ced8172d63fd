import fc from 'fast-check';
import { expect, test } from 'vitest';
import { walkBlocks } from '../../src/document/walk.ts';
import { outline, read } from './support.ts';

const SETTINGS = { seed: 11, numRuns: 300 };
// Each W becomes a word of its own.
const PIECES = [
  ...[
    'W',
    'W',
    'W',
    'W W W',
    'the W is',
    'W.',
    'W:',
    '`W`',
    '[W]',
    '[f W]',
    '[W, W]',
    '*W*',
    '_W_',
    '<W>',
    'W  =  W',
    'W    W',
  ],
  ...[
    '\n',
    '\n',
    '\n\n',
    '\n * ',
    '\n    ',
    '\n- ',
    '\n1. ',
    '\n# ',
    '\n> ',
    '\n```\n',
    '\n-----\n',
    '\n| W | W |',
    '\t',
  ],
  ...[
    '@param W',
    '@params W',
    '@return',
    '@raise',
    '@see',
    '@example',
    '{@link W W}',
    '***',
    '---',
    '`',
    '[',
    ']',
    '\\',
  ],
];
const space = fc.constantFrom(' ', '\n', '\n', '\n\n', '\n      ');
const comment = fc
  .tuple(fc.constantFrom('(*', '(*', '(**'), fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }), space)
  .map(([opener, pieces, after]) => `${opener} ${pieces.join(' ')} *)${after}`);
const gap = fc.tuple(space, fc.array(comment, { maxLength: 2 })).map(([lead, all]) => lead + all.join(''));
const SPECS = [
  'val f : int § -> § t',
  'val fs : {a : int, § b : t §} -> t',
  'type t',
  'datatype d = § A § | § B of t § * t',
  'exception E',
  'structure M : § sig § val g : t § end',
  'include T',
];
const source = fc
  .array(fc.constantFrom(...SPECS), { maxLength: 4 })
  .map((specs) => `§ signature S = § sig § ${specs.join(' § ')} § end §`.split(/ ?§ ?/))
  .chain((parts) => fc.tuple(...parts.map((part) => gap.map((after) => part + after))))
  .map((parts) => {
    let count = 0;
    return parts
      .slice(0, -1)
      .join('')
      .replaceAll('W', () => `w${count++}w`);
  });

test('no word of a comment is lost', () => {
  fc.assert(
    fc.property(source, fc.constantFrom('before', 'after', 'either'), (text, side) => {
      const shown = outline(text, side).join(' ');
      // A banner outside the signature is dropped.
      const [before, body, after] = text.split(/\s(?=sig\s)(.*\send)/s);
      const kept = body + [before, after].filter((each) => !/\*\*\*|---/.test(each)).join('');
      expect((kept.match(/w\d+w/g) ?? []).filter((word) => !shown.includes(word))).toEqual([]);
    }),
    SETTINGS,
  );
});

test('any text can be read, and its nodes lie in the file', () => {
  const characters = fc.string({ unit: fc.constantFrom(...'f x[]`*_-#@<>|{}:=.1\n\n\t\\'), maxLength: 60 });
  fc.assert(
    fc.property(characters, fc.constantFrom('(*', '(**'), (text, opener) => {
      const { file, comments } = read(`${opener} ${text} *) signature S = sig end`);
      const { introduction } = comments.onModule(file.declarations[0]);
      walkBlocks(introduction, {
        inline: (each) => 'at' in each && expect(file.source.text[each.at.offset]).toBeDefined(),
      });
    }),
    SETTINGS,
  );
});
