import { expect, test } from 'vitest';
import { build, check, load } from '../../dist/node/api.js';
import { page, section, signature } from '../support/manual.ts';
import { fixture, Workspace } from '../support/workspace.ts';

const manual = () =>
  new Workspace({
    'ML-Doc/index.mldoc': section('\n<PP><VALREF/nothing/<INCLFILE FILE="d/set">'),
    'ML-Doc/d/set.mldoc': page(signature('SET', '<SPEC><VAL>*<TY>int')),
  });
const UNRESOLVED = { file: 'ML-Doc/index.mldoc', line: 2, column: 5, code: 'unresolved-reference' };

test('load lists the pages and definitions, and writes nothing', async () => {
  const workspace = manual();
  expect(await load(workspace.root)).toEqual({
    ok: true,
    diagnostics: [{ ...UNRESOLVED, severity: 'warning', message: expect.stringContaining('nothing') }],
    pages: [
      { name: 'index', title: 'T', url: 'index.html' },
      { name: 'd/set', title: 'T', parent: 'index', url: 'd/set.html' },
    ],
    definitions: [
      { kind: 'signature', name: 'SET', qualifiedName: 'SET', page: 'd/set', url: 'd/set.html#SET:SIG:SPEC' },
      { kind: 'value', name: '*', qualifiedName: 'SET.*', page: 'd/set', url: 'd/set.html#SIG:SET.*:VAL' },
    ],
  });
  expect(workspace.list()).toHaveLength(2);
});

test('build writes what the command does', async () => {
  const [ours, theirs] = [Workspace.copyOf(fixture('example')), Workspace.copyOf(fixture('example'))];
  const result = await build(ours.root, { to: ['sigs', 'html'] });
  expect(result).toEqual({ ok: true, diagnostics: [], outputs: ['HTML/index.html', 'Sigs'] });
  theirs.mldoc('build', '--to', 'html,sigs');
  expect(ours.snapshot('.')).toEqual(theirs.snapshot('.'));
});

test('a warning fails only a strict build', async () => {
  expect((await build(manual().root)).ok).toBe(true);
  expect((await build(manual().root, { strict: true })).ok).toBe(false);
});

test('check gives what the JSON reporter does, and the coverage', async () => {
  const workspace = manual();
  workspace.write('src/set.sig', 'signature SET = sig val * : real end');
  const { ok, diagnostics, coverage } = await check(workspace.root, { sources: ['src'] });
  expect(diagnostics).toEqual(
    JSON.parse(workspace.mldoc('check', '--reporter', 'json', '--sources', 'src').stdout),
  );
  expect(diagnostics).toMatchObject([{ code: 'drift-type' }, { ...UNRESOLVED, severity: 'error' }]);
  expect({ ok, coverage }).toMatchObject({ ok: false, coverage: { described: 0, specs: 1, percent: 0 } });
});

test.each([load, build, check])('a fault of the manual is a diagnostic of $name', async (action) => {
  const { root } = new Workspace({ 'other.cfg': 'HTML {' });
  expect(await action(root)).toMatchObject({ ok: false, diagnostics: [{ code: 'missing-file' }] });
  expect(await action(root, { config: 'other.cfg' })).toMatchObject({
    ok: false,
    diagnostics: [{ file: 'other.cfg', line: 1, column: 6, code: 'config-syntax' }],
  });
});

test('a fault of the caller is thrown', async () => {
  await expect(build('.', { to: ['pfd'] })).rejects.toThrow('"to" cannot hold "pfd"');
  await expect(build('.', { from: 'lib.mlb' })).rejects.toThrow('write ["lib.mlb"]');
});
