import { chmodSync, existsSync, mkdirSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { section } from '../support/manual.ts';
import { BIN, Workspace } from '../support/workspace.ts';

const manual = (files = {}) =>
  new Workspace({
    'ML-Doc/index.mldoc': section('<PP>one'),
    'ML-Doc/d/extra.mldoc': section('<PP>two'),
    ...files,
  });

describe('mldoc build', () => {
  test('leaves unchanged files alone', () => {
    const workspace = manual({ 'ML-Doc/index.mldoc': section('<PP>Summary.<PP>one') });
    workspace.mldoc('build');
    const outputs = workspace.list().filter((path) => !path.startsWith('ML-Doc'));
    for (const path of outputs) utimesSync(workspace.path(path), 1, 1);
    workspace.write('ML-Doc/index.mldoc', section('<PP>Summary.<PP>uno'));
    workspace.mldoc('build');
    const touched = outputs.filter((path) => statSync(workspace.path(path)).mtimeMs !== 1000);
    expect(touched.filter((path) => !path.includes('search'))).toEqual(['HTML/index.html']);
  });

  test('removes what it wrote for a source that is gone, and nothing else', () => {
    const workspace = manual({ 'HTML/mine.html': 'mine', 'ML-Doc/replaced.mldoc': section('') });
    workspace.mldoc('build');
    rmSync(workspace.path('ML-Doc/d'), { recursive: true });
    rmSync(workspace.path('ML-Doc/replaced.mldoc'));
    workspace.write('HTML/replaced.html', 'now mine');
    expect(workspace.mldoc('build').status).toBe(0);
    expect(
      ['HTML/d', 'Info/d', 'Info/replaced.info'].filter((path) => existsSync(workspace.path(path))),
    ).toEqual([]);
    expect([workspace.read('HTML/mine.html'), workspace.read('HTML/replaced.html')]).toEqual([
      'mine',
      'now mine',
    ]);
  });

  test('keeps the page of a source that it has to refuse', () => {
    const workspace = manual();
    workspace.mldoc('build');
    workspace.write('ML-Doc/d/extra.mldoc', section(`<PP>${'<EM>'.repeat(1000)}`));
    expect(workspace.mldoc('build').status).toBe(1);
    expect(workspace.read('HTML/d/extra.html')).toContain('two');
  });

  test('does not let a forged record remove a file outside the output', () => {
    const workspace = manual({ precious: 'abc', 'HTML/.mldoc-html': '3 ../precious\n3 link/precious\n' });
    symlinkSync('..', workspace.path('HTML/link'));
    expect(workspace.mldoc('build').status).toBe(0);
    expect(workspace.read('precious')).toBe('abc');
  });

  test('writes through no symbolic link that leaves the output', () => {
    const workspace = manual({ 'elsewhere/index.html': 'precious' });
    mkdirSync(workspace.path('HTML'));
    symlinkSync('../elsewhere/index.html', workspace.path('HTML/index.html'));
    symlinkSync('../elsewhere', workspace.path('HTML/d'));
    expect(workspace.mldoc('build')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('[outside-output]'),
    });
    expect(workspace.snapshot('elsewhere')).toEqual({ 'index.html': 'precious' });
  });
});

test('what a killed run left does not stop a run with the same process id', () => {
  const workspace = manual({ 'Info/.keep': '' });
  const script = 'echo half >Info/.mldoc-$$.tmp; exec "$0" ML-Doc/index';
  expect(workspace.exec('sh', ['-c', script, `${BIN}/extract-info`]).stderr).toBe('');
  expect(workspace.list('Info')).toEqual(['.keep', 'index.info']);
});

describe('a write that fails', () => {
  test('gets one line, and leaves the old file whole and no other', () => {
    const workspace = manual({
      'ML-Doc/index.mldoc': section(`<SECTION><HEAD>${'long '.repeat(5000)}</SECTION>`),
      'Info/index.info': 'old',
    });
    const limited = workspace.exec('sh', [
      '-c',
      'trap "" XFSZ; ulimit -f 4; exec "$0" ML-Doc/index',
      `${BIN}/extract-info`,
    ]);
    expect(limited).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Info\/index.info: error: cannot write .*\n$/),
    });
    expect(workspace.snapshot('Info')).toEqual({ 'index.info': 'old' });
  });

  test('names a file that stands where a folder should', () => {
    expect(manual({ Info: '' }).mldoc('build')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Info\/.*a file stands where a folder is needed.*\n$/),
    });
  });

  test('names an unwritable folder', () => {
    const workspace = manual();
    chmodSync(workspace.root, 0o555);
    // Nothing is unwritable for root, unless it gives up the right to ignore permissions.
    const asUser = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : ['env'];
    const { status, stderr } = workspace.exec(asUser[0], [...asUser.slice(1), `${BIN}/mldoc`, 'build']);
    chmodSync(workspace.root, 0o755);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringMatching(/^Info\/.*permission denied.*\n$/),
    });
  });
});

describe("a file outside the manual's root", () => {
  const entity = `<!DOCTYPE ML-DOC SYSTEM [<!ENTITY x SYSTEM "PATH">]>${section('<PP>&x;')}`;
  const figure = `<!DOCTYPE ML-DOC SYSTEM [<!ENTITY x SDATA "PATH">]>${section('<FLOAT LABEL="f"><FIGURE FILE=x></FLOAT>')}`;
  test.each([
    ['an entity', entity, '../../secret.png'],
    ['an entity through a link', entity, 'link.png'],
    ['a figure', figure, '../secret.png'],
    ['a figure through a link', figure, 'link.png'],
  ])('%s is read only with --allow-outside', (_, source, path) => {
    const workspace = new Workspace({
      'secret.png': 'SECRET',
      'm/ML-Doc/index.mldoc': source.replace('PATH', path),
    });
    symlinkSync('../../secret.png', workspace.path('m/ML-Doc/link.png'));
    const leaks = () =>
      existsSync(workspace.path('m/HTML')) && JSON.stringify(workspace.snapshot('m/HTML')).includes('SECRET');
    expect(workspace.mldoc('build', 'm')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('[outside-root]'),
    });
    expect(leaks()).toBe(false);
    expect(workspace.mldoc('build', 'm', '--allow-outside').status).toBe(0);
    expect(leaks()).toBe(true);
  });
});

test('a source may be a link to a source outside the root, and to no other file', () => {
  const workspace = new Workspace({
    'm/ML-Doc/.keep': '',
    'shared.mldoc': section(''),
    'secret.txt': 'SECRET',
  });
  symlinkSync('../../shared.mldoc', workspace.path('m/ML-Doc/a.mldoc'));
  expect(workspace.mldoc('build', 'm').status).toBe(0);
  symlinkSync('../../secret.txt', workspace.path('m/ML-Doc/b.mldoc'));
  expect(workspace.mldoc('build', 'm').stderr).toMatch(/^m\/ML-Doc\/b.mldoc: error: .*\[outside-root\]\n$/);
});

test("entities outside the root are refused at the catalog's line", () => {
  const catalog = '\nENTITY %document-entities "../e.sgml"';
  const workspace = new Workspace({ 'm/ML-Doc/a.mldoc': section(''), 'm/CATALOG': catalog, 'e.sgml': '' });
  expect(workspace.mldoc('build', 'm').stderr).toMatch(/^m\/CATALOG:2:9: error: .*\[outside-root\]/);
});
