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
const MANUAL = { attributes: {}, read: () => undefined, isPage: () => false };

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
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.N ?? 150) });
});

test.each([
  ['blocks', Array.from({ length: 300 }, (_, depth) => `${'='.repeat(depth + 4)}\n`).join('')],
  ['lists', Array.from({ length: 300 }, (_, depth) => `${'*'.repeat(depth + 1)} item\n`).join('')],
])('%s that nest too deep are refused', async (_, text) => {
  const { diagnostics } = await read(text);
  expect(diagnostics.map(({ code }) => code)).toContain('limit-exceeded');
});
