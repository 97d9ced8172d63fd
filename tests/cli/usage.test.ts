import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { page, section, signature } from '../support/manual.ts';
import { BIN, PROJECT, Workspace } from '../support/workspace.ts';

const metadata = JSON.parse(readFileSync(`${PROJECT}/package.json`, 'utf8'));
const PROGRAMS = readdirSync(BIN).filter((name) => name !== 'package.json');
const empty = new Workspace();

test('the package names every launcher', () => {
  const launchers = Object.fromEntries(PROGRAMS.map((name) => [name, `bin/${name}`]));
  // npx runs the command that has the package's name.
  expect(metadata.bin).toEqual({ ...launchers, [metadata.name]: 'bin/mldoc' });
});

test.each(PROGRAMS)('%s has help and a version, and refuses an unknown flag', (program) => {
  expect(empty.run(program, ['-help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: ${program}`),
  });
  expect(empty.run(program, ['--version'])).toMatchObject({ status: 0, stdout: `${metadata.version}\n` });
  expect(empty.run(program, ['--no-such-flag']).status).toBe(2);
});

test.each([
  ['mldoc', [], 'Usage: mldoc'],
  ['mldoc', ['biuld'], 'Did you mean build?'],
  ['mldoc', ['build', '--stirct'], 'Did you mean --strict?'],
  ['mldoc', ['build', '--to', 'html,pfd'], 'did you mean "pdf"?'],
  ['mldoc', ['build', 'a', 'b'], 'too many arguments'],
  ['extract-info', ['-cofnig', 'x'], 'Did you mean --config?'],
  ['extract-info', ['-dir'], 'argument missing'],
])('%s %j is wrong usage', (program, args, message) => {
  expect(empty.run(program, args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a closed pipe ends quietly', () => {
  // The command starts only once the pipe's one reader has gone.
  const script = 'mkfifo pipe; : <pipe & exec >pipe; wait; exec "$0" --help';
  expect(new Workspace().exec('sh', ['-c', script, `${BIN}/mldoc`])).toMatchObject({ status: 0, stderr: '' });
});

test('warnings fail a build only with --strict, and one run reports them all', () => {
  const workspace = new Workspace({ 'm/ML-Doc/a.mldoc': section('\n<PP><VALREF/nothing/\n<BOLD>x</BOLD>') });
  const { status, stderr } = workspace.mldoc('build', 'm');
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /^m\/ML-Doc\/a.mldoc:2:5: warning: .*\[unresolved-reference\]\n {4}2 \| <PP><VALREF\/nothing\/\n {6}\| {5}\^\n/,
  );
  expect(stderr).toMatch(/m\/ML-Doc\/a.mldoc:3:1: warning: .*BOLD/);
  expect(stderr).toMatch(/Built m\/HTML\/.*html\n$/);
  expect(workspace.mldoc('build', 'm', '--strict').status).toBe(1);
});

describe('extract-info and merge-info', () => {
  const sources = {
    'ML-Doc/a.mldoc': page(signature('A', '')),
    'ML-Doc/d/b.mldoc': page(signature('B', '')),
  };

  test("a flag beats the tool's block, which beats its default, which beats the top level", () => {
    const workspace = new Workspace({
      ...sources,
      'Config.cfg': 'OutDir "Top"',
      'block.cfg': 'Extract-Info { OutDir "Block" }',
    });
    workspace.run('extract-info', ['ML-Doc/a']);
    workspace.run('extract-info', ['-config', 'block.cfg', 'ML-Doc/a']);
    workspace.mldoc('extract-info', '--config', 'block.cfg', '-dir', '-flag', 'ML-Doc/d/b');
    expect(workspace.list().filter((path) => path.endsWith('.info'))).toEqual([
      '-flag/d/b.info',
      'Block/a.info',
      'Info/a.info',
    ]);
  });

  test('together they write what a build does', () => {
    const workspace = new Workspace(sources);
    workspace.run('extract-info', ['-dir', 'Mine', 'ML-Doc/a', 'ML-Doc/d/b']);
    expect(workspace.run('merge-info', ['Mine/d/b.info', 'Mine/a.info']).status).toBe(0);
    workspace.mldoc('build');
    expect(workspace.read('Info/Master.info')).toBe(workspace.read('Info/HTML.info'));
  });

  test('a missing input is an error, and gives no index for make to trust', () => {
    const workspace = new Workspace(sources);
    expect(workspace.run('extract-info', ['ML-Doc/aa', 'ML-Doc/a'])).toMatchObject({
      status: 1,
      stderr: 'ML-Doc/aa.mldoc: error: there is no such source; did you mean "a.mldoc"? [missing-file]\n',
    });
    expect(workspace.run('merge-info', ['Info/a.info', 'Info/b.info']).status).toBe(1);
    expect(workspace.list('Info')).toEqual(['a.info']);
  });

  test('-mldoc names the folder of sources, and -debug lists the files', () => {
    const workspace = new Workspace({ 'src/a.mldoc': section('') });
    expect(workspace.run('extract-info', ['src/a']).stderr).toContain('pass -mldoc');
    expect(workspace.run('extract-info', ['-mldoc', 'src', '-debug', 'src/a']).stderr).toContain(
      'debug: write Info/a.info',
    );
  });
});
