import { expect, test } from 'vitest';
import { Diagnostics, Refusal } from '../../src/base/diagnostics.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { loadDtd, parseDocument, readCatalog } from '../../src/syntax/sgml/index.ts';
import { diskReader, LIB, memoryReader, refusalOf, show } from './support.ts';

function catalogOf(files, read = memoryReader(files)) {
  const diagnostics = new Diagnostics();
  const catalog = readCatalog(read('CATALOG'), read, diagnostics);
  return {
    catalog,
    entities: Object.fromEntries(catalog.parameterEntities),
    codes: diagnostics.all.map(({ code }) => code),
  };
}

test.each([
  [
    'past prose that line comments leak',
    { CATALOG: `-- one\n-- of the author's base\nENTITY %a "a"\n-- two` },
    { a: 'a' },
  ],
  [
    'comments and either quote',
    { CATALOG: `-- ENTITY %a "no" --\nentity %a 'a.ent' -- c -- ENTITY % b b.ent` },
    { a: 'a.ent', b: 'b.ent' },
  ],
  [
    'the first entry for a name',
    { CATALOG: 'CATALOG "sub/more" ENTITY %a "1" ENTITY %a "2"', 'sub/more': 'ENTITY %a "3"' },
    { a: '1' },
  ],
  [
    'paths from the catalog that gives them',
    { CATALOG: 'CATALOG "sub/more"', 'sub/more': 'ENTITY %a "../x/a" BASE "deep/" ENTITY %b "b"' },
    { a: 'x/a', b: 'sub/deep/b' },
  ],
  [
    'past an installation that is missing',
    { CATALOG: 'CATALOG "/usr/share/ml-doc/lib/catalog" ENTITY %a "a"' },
    { a: 'a' },
  ],
  [
    'nothing from an installation that exists',
    { CATALOG: 'CATALOG "/lib/catalog"', '/lib/catalog': 'DOCTYPE ML-DOC "x" ENTITY %a "a"' },
    {},
  ],
])('reads %s', (_, files, entities) => {
  expect(catalogOf(files).codes).toEqual([]);
  expect(catalogOf(files).entities).toEqual(entities);
});

test('passes over an installation that may not be read', () => {
  const read = (path) => {
    if (path === 'CATALOG') return new SourceFile(path, 'CATALOG "/lib/catalog"');
    throw new Refusal('outside-root', path, 'no');
  };
  expect(catalogOf({}, read).codes).toEqual([]);
});

test.each([
  ['ENTITTY %b "b"', 'catalog-syntax'],
  ['-- one\nENTITY %b "b"\n-- two', 'catalog-syntax'],
  ['CATALOG "gone.cat"', 'catalog-missing'],
])('warns once about %j, and reads on', (line, code) => {
  expect(catalogOf({ CATALOG: `${line}\nENTITY %a "a"` })).toMatchObject({
    entities: { a: 'a' },
    codes: [code],
  });
});

test('refuses a cycle, and a chain with no end', () => {
  expect(refusalOf(() => catalogOf({ CATALOG: 'CATALOG "b"', b: 'CATALOG "./CATALOG"' }))).toBe(
    'recursive-catalog',
  );
  expect(refusalOf(() => catalogOf({}, (path) => new SourceFile(path, 'CATALOG "sub/more"')))).toBe(
    'limit-exceeded',
  );
});

test('finds entities by name, public identifier and system identifier, but never those of our DTD', () => {
  const files = {
    CATALOG:
      'ENTITY %document-entities "e" ENTITY a "1" PUBLIC "-//X//B" "2" SYSTEM "old" "3" SYSTEM "symbols.ent" "e"',
    e: '<!ENTITY a SYSTEM><!ENTITY b PUBLIC " -//X//B"><!ENTITY c SYSTEM "old">',
    1: 'one ',
    2: 'two ',
    3: 'three',
  };
  const [read, readLibrary, diagnostics] = [memoryReader(files), diskReader(LIB), new Diagnostics()];
  const dtd = loadDtd(
    readLibrary('ml-doc.dtd'),
    { catalog: catalogOf(files).catalog, read, readLibrary },
    diagnostics,
  );
  const { root } = parseDocument(
    new SourceFile('page.mldoc', '<TITLE>&a;&b;&c;&LT;'),
    dtd,
    read,
    diagnostics,
  );
  expect([show(root), diagnostics.all]).toEqual(['ML-DOC(TITLE("one two three" |@LT|))', []]);
});
