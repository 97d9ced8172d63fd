import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { convertSource } from '../../src/syntax/sgml/convert/convert.ts';
import { emptyCatalog, loadDtd, parseDocument, readCatalog } from '../../src/syntax/sgml/index.ts';
import { fixture } from '../support/workspace.ts';
import { descendants, diskReader, LIB, plainDtd, refusalOf } from './support.ts';
import { ENTITIES } from './valid-cases.ts';

const PIECES = [
  ...'<>/&;"\'%[]-#=()|,?*\n\0',
  '--',
  '</',
  '<!--',
  '<![',
  ']]>',
  '<?',
  '</>',
  '<PP>',
  '<SPEC>',
  '<TY>',
  '</SECTION>',
  '</ML-DOC>',
  '<ML-DOC>',
  '&#',
  '<EM/',
];
const read = () => undefined;
const text = (...path) => readFileSync(join(...path), 'utf8');
const convert = (source, to) =>
  convertSource(source, { to, dtd: plainDtd, read, encoding: 'utf-8', spell: String });
const SOURCES = ['prose/shorthand', 'modules/container', 'notation/math'].map((name) =>
  text(fixture('every-element'), 'ML-Doc', `${name}.mldoc`),
);

/** `check` may pass or refuse; anything else that it throws fails the test. */
function fuzz(originals, numRuns, check) {
  const edit = fc.record({
    at: fc.noBias(fc.nat(1e6)),
    remove: fc.nat(12),
    insert: fc.constantFrom('', ...PIECES),
  });
  const property = fc.property(
    fc.constantFrom(...originals),
    fc.array(edit, { minLength: 1, maxLength: 8 }),
    (original, edits) => {
      const mutate = (now, { at, remove, insert }) =>
        now.slice(0, at % now.length) + insert + now.slice((at % now.length) + remove);
      refusalOf(() => check(new SourceFile('mutant', edits.reduce(mutate, original))));
    },
  );
  fc.assert(property, { seed: 8879, numRuns });
}

function expectSoundTree(source, dtd = plainDtd) {
  const diagnostics = new Diagnostics();
  const elements = [...descendants(parseDocument(source, dtd, read, diagnostics).root)].filter(
    ({ name }) => name,
  );
  const isOrdered = ({ at, contentStart, contentEnd, end }) =>
    at.offset <= contentStart && contentStart <= contentEnd && contentEnd <= end && end <= source.text.length;
  expect(elements.filter((element) => !isOrdered(element)).map(({ name }) => name)).toEqual([]);
  expect(diagnostics.all.filter(({ code }) => !code.startsWith('markup-'))).toEqual([]);
}

test('mutated SGML gives a sound tree, and converts or is refused', () => {
  fuzz([...SOURCES, `<!DOCTYPE ML-DOC [${ENTITIES}]><TITLE>&tagged;&lines;&raw;`], 600, (source) => {
    expectSoundTree(source);
    convert(source, 'xml');
  });
});

test('mutated XML gives a sound tree, and converts or is refused', () => {
  fuzz(
    SOURCES.map((source) => convert(new SourceFile('source', source), 'xml')),
    400,
    (source) => {
      expectSoundTree(source);
      convert(source, 'sgml');
    },
  );
});

test('a mutated DTD is read or refused', () => {
  const declarations = text(LIB, 'ml-doc.dtd').replace(/<!--.*?-->/gs, '');
  fuzz([declarations], 200, (source) => {
    const dtd = loadDtd(
      source,
      { catalog: emptyCatalog(), read, readLibrary: diskReader(LIB) },
      new Diagnostics(),
    );
    expectSoundTree(new SourceFile('source', SOURCES[1]), dtd);
  });
});

test('a mutated catalog is read or refused', () => {
  fuzz(['-- c --\nENTITY %a "a"\nBASE "b/"\nPUBLIC "-//c" \'c\'\nCATALOG "d"\n'.repeat(3)], 300, (source) => {
    const { parameterEntities } = readCatalog(
      source,
      (path) => new SourceFile(path, 'ENTITY %last "z"'),
      new Diagnostics(),
    );
    expect([...parameterEntities.values()]).not.toContain('');
  });
});
