import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { parseDocument } from '../../src/syntax/sgml/index.ts';
import { corpus, program, REAL_MANUALS } from '../support/requirements.ts';
import { fixture, Workspace } from '../support/workspace.ts';
import { GENERATED_ENTITIES, generateDocument } from './generator.ts';
import { DOCTYPE, diskReader, mlDocDtd, parse, runOnsgmls, toEsis } from './support.ts';
import { FILES, VALID_CASES } from './valid-cases.ts';

const CATALOG = 'ENTITY %document-entities "Entities.sgml"';

function expectSameTrees(root) {
  const read = diskReader(root);
  const diagnostics = new Diagnostics();
  const dtd = mlDocDtd(read, diagnostics);
  const catalog = new Workspace({ CATALOG: `ENTITY %document-entities "${join(root, 'Entities.sgml')}"` });
  const paths = readdirSync(root, { recursive: true }).filter((path) => path.endsWith('.mldoc'));
  const sources = paths.map((path) => read(path)).filter(({ text }) => !text.startsWith('<?xml'));
  expect(sources.length).toBeGreaterThan(0);
  for (const source of sources) {
    const lines = toEsis(parseDocument(source, dtd, read, diagnostics).root);
    expect({ lines, errors: '' }, source.path).toEqual(
      runOnsgmls(root, source.path, catalog.path('CATALOG')),
    );
  }
  expect(diagnostics.all).toEqual([]);
}

describe.skipIf(!program('onsgmls'))('our trees equal those of onsgmls', () => {
  const fixtures = readdirSync(fixture('.')).filter((name) => readdirSync(fixture(name)).includes('ML-Doc'));
  test.each(fixtures)('for the fixture %s', (name) => expectSameTrees(fixture(name)));

  for (const name of REAL_MANUALS) {
    test.skipIf(!corpus(name))(`for the manual ${name}`, () => expectSameTrees(corpus(name, 'manual')));
  }

  const cases = new Workspace({ ...FILES, CATALOG });
  test.each(VALID_CASES)('for $name', ({ source }) => {
    cases.write('page.mldoc', DOCTYPE + source);
    const lines = toEsis(parse(DOCTYPE + source, FILES).root);
    expect({ lines, errors: '' }).toEqual(runOnsgmls(cases.root, 'page.mldoc', 'CATALOG'));
  });

  test('for generated documents', () => {
    const files = { 'Entities.sgml': GENERATED_ENTITIES };
    const workspace = new Workspace({ ...files, CATALOG });
    let valid = 0;
    for (let seed = 1; seed <= 100; seed++) {
      const source = generateDocument(seed * 7919);
      workspace.write('page.mldoc', source);
      const { lines, errors } = runOnsgmls(workspace.root, 'page.mldoc', 'CATALOG');
      if (errors) continue;
      const { root, codes } = parse(source, files);
      expect({ lines: toEsis(root), codes }, source).toEqual({ lines, codes: [] });
      valid++;
    }
    expect(valid).toBeGreaterThan(80);
  });
});
