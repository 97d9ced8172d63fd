import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { readAsciiDocPage } from '../../src/read/asciidoc/document.ts';
import { mutationsOf } from '../support/mutate.ts';
import { fixture } from '../support/workspace.ts';

const PIECES = [
  ...'`*_#[]{}|+\n\x02',
  '::',
  '\n\n',
  '\n== ',
  '\n--\n',
  '\n----\n',
  '\n|===\n',
  '(*',
  '<<',
  'val ',
  'end ',
];
const PAGES = ['str-Counter', 'sig-BAG', 'fun-ListBagFn', 'tutorial'].map((name) =>
  readFileSync(join(fixture('asciidoc'), 'src/Count', `${name}.adoc`), 'utf8'),
);
const MANUAL = { attributes: {}, read: () => undefined, isPage: () => false, exists: () => false };

async function read(text) {
  const diagnostics = new Diagnostics();
  const source = new SourceFile('page.adoc', text);
  const document = await diagnostics.attemptAsync(() =>
    readAsciiDocPage('page', source, MANUAL, diagnostics),
  );
  return { document, diagnostics: diagnostics.all };
}

test('a damaged page is still read, and each fault has a place in it', async () => {
  const damaged = fc.constantFrom(...PAGES).chain((page) => mutationsOf(page, PIECES));
  const property = fc.asyncProperty(damaged, async (text) => {
    const { document, diagnostics } = await read(text);
    expect(document?.body.length).toBeGreaterThan(0);
    for (const { at } of diagnostics) expect(at.offset ?? 0).toBeLessThanOrEqual(text.length);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a fault within a list item is reported at its line', async () => {
  const { diagnostics } = await read('* item\n+\n----\nnever closed\n');
  expect(diagnostics.map(({ code, at }) => [code, at.offset])).toContainEqual(['asciidoc-syntax', 9]);
});

test.each([
  ['blocks', Array.from({ length: 300 }, (_, depth) => `${'='.repeat(depth + 4)}\n`).join('')],
  ['lists', Array.from({ length: 300 }, (_, depth) => `${'*'.repeat(depth + 1)} item\n`).join('')],
  ['a line', ' x'.repeat(20000)],
  ['a paragraph', '+a\n'.repeat(40000)],
  ['columns', '[cols="99999999*"]\n|===\n|a\n|==='],
  ['cells', '|===\n99999999*|a\n|==='],
])('%s beyond the limits: refused', async (_, text) => {
  const { diagnostics } = await read(text);
  expect(diagnostics.map(({ code }) => code)).toContain('limit-exceeded');
});
