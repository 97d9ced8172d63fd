import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { describeLocation, SourceFile } from '../../src/base/source-file.ts';
import { BLOCK_KEYS, COMMON_KEYS, reportUnknownKeys } from '../../src/config/keys.ts';
import { Settings } from '../../src/config/settings.ts';
import { parseConfig } from '../../src/syntax/config/parse.ts';
import { mutationsOf } from '../support/mutate.ts';
import { PROJECT } from '../support/workspace.ts';

const EXAMPLE = readFileSync(join(PROJECT, 'Config.cfg.example'), 'utf8');

function settings(text, files = {}) {
  const read = (path) => (Object.hasOwn(files, path) ? new SourceFile(path, files[path]) : undefined);
  return new Settings(parseConfig(new SourceFile('Config.cfg', text), read), 'Config.cfg');
}

function faults(text, files, use = () => {}) {
  const diagnostics = new Diagnostics();
  diagnostics.attempt(() => {
    const config = settings(text, files);
    use(config);
    reportUnknownKeys(config, diagnostics);
  });
  return diagnostics.all.map(({ at, message }) => `${describeLocation(at)} ${message}`);
}

test.each([
  ['K name-1_x # comment', 'text', 'name-1_x'],
  ['K "a#\\t\\065\\u00e9\\^A\\"\\\n  \\b"', 'text', 'a#\tAé\x01"b'],
  ['K 0x1F', 'number', 31],
  ['K "90"', 'number', 90],
  ['K 1 K 2', 'number', 2],
  ['K TRUE', 'flag', true],
  ['K false', 'flag', false],
  ['K [a "b c", d]', 'list', ['a', 'b c', 'd']],
  ['K "a"', 'list', ['a']],
  ['toString 1', 'text', undefined],
])('%j', (text, type, value) => {
  expect(settings(text)[type]('K')).toEqual(value);
});

test('included files and repeated blocks add up', () => {
  const block = settings('B { X 1 } include "d/a.cfg"', {
    'd/a.cfg': 'B { include "b.cfg" }',
    'd/b.cfg': 'Y 2',
  }).block('B');
  expect([block.number('X'), block.number('Y')]).toEqual([1, 2]);
});

test.each([
  ['HTML {\n PreWid 1', 'Config.cfg:1:6 this "{" is never closed'],
  ['HTML { PreWid }', 'Config.cfg:1:8 PreWid has no value'],
  ['Catalog = "a"', 'Config.cfg:1:9 "=" is out of place'],
  ['Catalog a/b', 'Config.cfg:1:10 "/" is out of place; put such a value in double quotes'],
  ['Catalog "a\nb"', 'Config.cfg:1:9 this string is not closed'],
  ['Catalog "C:\\docs"', 'Config.cfg:1:12 this is not an SML escape'],
  ['include "gone"', 'Config.cfg:1:9 there is no file "gone"'],
  ['include "loop"', 'loop:1:9 "loop" includes itself'],
  [`K ${'['.repeat(300)}`, 'nest more than 256 deep'],
  [
    'HTML-Gen { Tempalte "a" }',
    'Config.cfg:1:12 Tempalte is not a setting of HTML-Gen; did you mean "Template"?',
  ],
  ['HTML-gen { }', 'Config.cfg:1:1 HTML-gen is not a setting; did you mean "HTML-Gen"?'],
  ['Other { InfoFile "a" BaseUrl "b" }', 'did you mean "BaseURL"?'],
])('%j is a fault', (text, message) => {
  expect(faults(text, { loop: 'include "loop"' })).toEqual([expect.stringContaining(message)]);
});

test('a value of the wrong type is refused where it stands', () => {
  expect(faults('K wide', {}, (config) => config.number('K'))).toEqual([
    'Config.cfg:1:3 this value does not suit K; give a number of at least 1',
  ]);
});

test('a value that is no choice is told the choices', () => {
  expect(faults('K false', {}, (config) => config.choice('K', ['off', 'error']))).toEqual([
    'Config.cfg:1:3 this value does not suit K; give one of off, error',
  ]);
});

test('inclusions cannot multiply without bound', () => {
  const files = Object.fromEntries(
    Array.from({ length: 30 }, (_, n) => [`f${n}`, `include "f${n + 1}" include "f${n + 1}"`]),
  );
  expect(faults('include "f0"', { ...files, f30: '' })).toEqual([
    expect.stringContaining('number over 1000'),
  ]);
});

test('Config.cfg.example is valid, and shows every key', () => {
  expect(faults(EXAMPLE)).toEqual([]);
  const keys = [...COMMON_KEYS, ...BLOCK_KEYS.keys(), ...[...BLOCK_KEYS.values()].flat()];
  expect(keys.filter((key) => !new RegExp(`^[ #]*${key}\\b`, 'm').test(EXAMPLE))).toEqual([]);
});

test('a mutated config gives only diagnostics with a place', () => {
  const mutated = mutationsOf(EXAMPLE.replace(/#.*/g, '').replace(/\s+/g, ' '), [
    '{',
    '}',
    '[',
    ']',
    '"',
    '\\',
    'include "x"',
    '0x',
    '\0',
  ]);
  const property = fc.property(mutated, (text) =>
    faults(text).every((fault) => /^Config\.cfg:\d+:\d+ /.test(fault)),
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
