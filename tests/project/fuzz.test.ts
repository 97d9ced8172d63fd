import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { build, check } from '../../dist/node/api.js';
import { linkFaults } from '../html/support.ts';
import { plainDtd } from '../sgml/support.ts';
import { mutationsOf } from '../support/mutate.ts';
import { fixture, Workspace } from '../support/workspace.ts';

// The parser recovers from anything, so every later stage must cope with any element anywhere.
const ELEMENTS = [...plainDtd.elements.keys()];
const FRAGMENTS = [
  ...ELEMENTS.flatMap((name) => [`<${name}>`, `</${name}>`]),
  ...'<>/&"\'{}.*\\#%',
  '&LT;',
  '𝔸',
];

test('a mutated manual builds with no crash and no dead link', async () => {
  const specimen = Workspace.copyOf(fixture('every-element'));
  const mutants = specimen.list('ML-Doc').map((name) => {
    const path = `ML-Doc/${name}`;
    const original = specimen.read(path);
    return fc.record({
      path: fc.constant(path),
      original: fc.constant(original),
      text: mutationsOf(original, FRAGMENTS),
    });
  });
  const property = fc.asyncProperty(
    fc.noBias(fc.array(fc.oneof(...mutants), { minLength: 12 })),
    async (edits) => {
      for (const { path, text } of edits) specimen.write(path, text);
      rmSync(specimen.path('HTML'), { recursive: true, force: true });
      await build(specimen.root, { to: ['html', 'latex', 'proof', 'sigs'] });
      await check(specimen.root);
      // A mutated URL is the author's own link.
      expect(linkFaults(specimen).filter((fault) => /\.html(#|$)| id /.test(fault))).toEqual([]);
      for (const { path, original } of edits) specimen.write(path, original);
    },
  );
  await fc.assert(property, {
    seed: 1,
    numRuns: 20,
    endOnFailure: true,
  });
});
