import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fixture, Workspace } from '../support/workspace.ts';
import { codes, source } from './support.ts';

const USERS_ROOT = '\\documentclass{mldoc-book}\\begin{document}Mine\\end{document}\n';
const TREE = {
  'ML-Doc/top.mldoc':
    '<!DOCTYPE ML-DOC SYSTEM><TITLE>The title</TITLE><INCLFILE FILE="z"><INCLFILE FILE="sub/a">',
  'ML-Doc/z.mldoc': source('Z', 'Text.', '<INCLFILE FILE="sub/b">'),
  'ML-Doc/sub/a.mldoc': source('A'),
  'ML-Doc/sub/b.mldoc': source('B'),
  'ML-Doc/orphan.mldoc': source('Orphan'),
};

const inputs = (tex) => [...tex.matchAll(/\\input\{(.*?)\}/g)].map(([, name]) => name);

function built(files) {
  const workspace = new Workspace({ ...TREE, ...files });
  return { workspace, result: workspace.mldoc('build', '--to', 'latex') };
}

it.each([
  ['latex-gen', 'latex', 'Hardcopy'],
  ['proof', 'proof', 'Proof'],
  ['proof-latex', 'proof', 'Proof'],
])('%s writes the bytes that mldoc build does', (command, format, folder) => {
  const workspace = Workspace.copyOf(fixture('every-element'));
  expect(workspace.mldoc('build', '--to', format).status).toBe(0);
  const sources = workspace.list('ML-Doc');
  const result = workspace.run(command, ['-dir', 'Classic', ...sources.map((path) => `ML-Doc/${path}`)]);
  expect(result).toMatchObject({ status: 0, stderr: '' });
  expect(workspace.list('Classic')).toEqual(
    expect.arrayContaining(sources.map((path) => path.replace('.mldoc', '.tex'))),
  );
  expect(workspace.snapshot(folder)).toMatchObject(workspace.snapshot('Classic'));
});

describe('the root file that a build writes', () => {
  it('reads the include tree, then the sources outside it', () => {
    const { workspace } = built({});
    expect(inputs(workspace.read('Hardcopy/manual.tex'))).toEqual(['top', 'orphan']);
    expect(inputs(workspace.read('Hardcopy/z.tex'))).toEqual(['sub/b']);
  });

  it('keeps the title and the order of a root that is marked !tex', () => {
    const { workspace } = built({ input: 'ML-Doc/top.mldoc !tex\nML-Doc/sub/b.mldoc !tex\n' });
    const root = workspace.read('Hardcopy/manual.tex');
    expect(inputs(root)).toEqual(['z', 'sub/a', 'orphan']);
    expect(root).toContain('\\mldTitlePage{The title}');
    expect(inputs(workspace.read('Hardcopy/z.tex'))).toEqual([]);
    expect(workspace.list('Hardcopy')).not.toContain('top.tex');
  });

  it("takes a name that no source and no file of the user's has", () => {
    const { workspace, result } = built({
      'ML-Doc/Manual.mldoc': source('M'),
      'Hardcopy/manual-2.tex': 'Mine',
    });
    expect(result.stderr).toBe('Built Hardcopy/manual-3.tex\n');
    expect(workspace.read('Hardcopy/manual-2.tex')).toBe('Mine');
  });

  it('survives being named as Root', () => {
    const { workspace } = built({});
    workspace.write('Config.cfg', 'LaTeX-Gen { Root "manual" }');
    expect(workspace.mldoc('build', '--to', 'latex').status).toBe(0);
    expect(workspace.list('Hardcopy')).toContain('manual.tex');
  });
});

it("leaves the user's root file alone when a source has its name, but replaces a fragment of ML-Doc 2", () => {
  const { workspace, result } = built({
    'Hardcopy/z.tex': USERS_ROOT,
    'Hardcopy/orphan.tex': '\\chapter{Old}',
  });
  expect(codes(result)).toEqual(['root-file-clash']);
  expect(workspace.read('Hardcopy/z.tex')).toBe(USERS_ROOT);
  expect(workspace.read(`Hardcopy/${inputs(workspace.read('Hardcopy/top.tex'))[0]}.tex`)).toContain('{Z}');
  expect(workspace.read('Hardcopy/orphan.tex')).toContain('{Orphan}');
});

it('removes what it wrote for a source that is gone, and nothing else', () => {
  const { workspace } = built({ 'ML-Doc/odd name.mldoc': source('Odd'), 'Hardcopy/macros.tex': 'Mine' });
  rmSync(workspace.path('ML-Doc/odd name.mldoc'));
  workspace.mldoc('build', '--to', 'latex');
  expect(workspace.list('Hardcopy').filter((name) => /odd|macros/.test(name))).toEqual(['macros.tex']);
});

it.each([
  ['', 'Hardcopy/z.tex', '\\mldHeading\\chapter'],
  ['', 'Hardcopy/sub/b.tex', '\\mldHeading\\section'],
  ['LaTeX-Gen { TopLevelSection "Part" }', 'Hardcopy/z.tex', '\\mldHeading\\part'],
  ['TopLevelSection "Section"', 'Hardcopy/sub/b.tex', '\\mldHeading\\subsection'],
  ['Proof-LaTeX { TopLevelSection "Part" }', 'Hardcopy/z.tex', '\\mldHeading\\chapter'],
  ['LaTeX-Gen { OutDir "Book" Paper "a4" }', 'Book/manual.tex', '\\documentclass[a4paper]'],
  ['LaTeX-Gen { Standalone TRUE Index TRUE }', 'Hardcopy/z.tex', '\\mldPrintIdIndex'],
])('with the config %j, %s has %s', (config, path, expected) => {
  expect(built({ 'Config.cfg': config }).workspace.read(path)).toContain(expected);
});

it.each([
  ['LaTeX-Gen { Root "absent" }', 'missing-file'],
  ['LaTeX-Gen { Bibliography "absent.bib" }', 'missing-file'],
  ['LaTeX-Gen { TopLevelSection "Volume" }', 'config-value'],
])('refuses the config %j', (config, code) => {
  const { result } = built({ 'Config.cfg': config });
  expect([result.status, codes(result)]).toEqual([1, [code]]);
  expect(result.stderr).toMatch(/^Config.cfg:1:\d+: /);
});

it('says what to install when there is no TeX', () => {
  const workspace = new Workspace(TREE);
  const args = [`${fixture('..')}/bin/mldoc`, 'build', '--to', 'pdf'];
  const result = workspace.exec(process.execPath, args, { env: { PATH: workspace.root } });
  expect([result.status, codes(result)]).toEqual([1, ['tex-missing']]);
  expect(result.stderr).toContain('texlive-latex-recommended');
});
