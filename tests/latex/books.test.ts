import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { corpus, REAL_MANUALS } from '../support/requirements.ts';
import { fixture, Workspace } from '../support/workspace.ts';
import { AWKWARD_MANUAL, FILE_NAMES, SIGNS } from './awkward-manual.ts';
import { blemishes, codes, hasTex, pdflatex, pdfText } from './support.ts';

/** One pass finds every error and every overfull line. */
function expectCleanPass(workspace, folder, name) {
  expect(pdflatex(workspace, folder, name).status, workspace.read(`${folder}/${name}.log`).slice(-1500)).toBe(
    0,
  );
  expect(blemishes(workspace.read(`${folder}/${name}.log`))).toEqual([]);
}

describe.skipIf(!hasTex)('the book of every element', () => {
  const PDF = 'Hardcopy/manual.pdf';
  let workspace: Workspace;
  let text: string;
  beforeAll(() => {
    workspace = Workspace.copyOf(fixture('every-element'));
    workspace.write('Config.cfg', `${workspace.read('Config.cfg')}\nBibliography "references.bib"`);
    expect(workspace.mldoc('build', '--to', 'latex,proof').status).toBe(0);
    const result = workspace.run('run-latex', ['Hardcopy/manual']);
    expect([result.status, codes(result)]).toEqual([0, []]);
    text = pdfText(workspace, PDF);
  });

  it('has no blemish', () => expect(blemishes(workspace.read('Hardcopy/manual.log'))).toEqual([]));

  it.each([
    /^ML-Doc Specimens Version 1.0, March 10, 2026 The ml-doc-tools authors/,
    /Contents Preface 1 1 Prose 2/,
    /Prose is in Chapter 1/,
    /Figure 1 is a picture, Table 1 is a table, and Listing 1 is code/,
    /one \[2\] or several \[1, 3\]/,
    /\\end\{verbatim\} \\end\{alltt\} \\end\{document\}/,
    /Index of topics .*a!b@c\|d"e, \d+ .*lambda, see fn/,
    /Index of identifiers .*\|\| \(OPERATORS\), \d+/,
    /Index of raised exceptions .*Empty \(CONTAINER\) CONTAINER.nth, \d+/,
  ])('reads %s', (pattern) => expect(text).toMatch(pattern));

  it('has only outline fonts', () =>
    expect(workspace.exec('pdffonts', [PDF]).stdout).not.toContain('Type 3'));

  it('has bookmarks and live links', () => {
    const xml = workspace.exec('pdftohtml', ['-xml', '-i', '-stdout', PDF]).stdout;
    expect(xml).toMatch(/<item page="\d+">3.2 The CONTAINER signature</);
    expect(xml).toMatch(/<a href="manual.html#\d+">back to it/);
    expect(workspace.exec('pdfinfo', ['-url', PDF]).stdout).toContain(
      'https://example.org/~sml/a_b%20c?x=1#top',
    );
  });

  it('has a proof that compiles', () => {
    expectCleanPass(workspace, 'Proof', 'proof');
    expect(pdfText(workspace, 'Proof/proof.pdf')).toMatch(
      /ML-Doc\/prose\/text.mldoc .*Question\. Is a question kept/,
    );
  });
});

describe.skipIf(!hasTex)('a manual that is hard on TeX', () => {
  it('compiles, and keeps its text', () => {
    const workspace = new Workspace(AWKWARD_MANUAL);
    const built = workspace.mldoc('build', '--to', 'latex,proof');
    expect([built.status, codes(built)]).toEqual([0, ['unprintable-character']]);
    const result = workspace.run('run-latex', ['Hardcopy/manual-2.tex']);
    expect([result.status, codes(result)]).toEqual([0, []]);
    expect(blemishes(readFileSync(workspace.path('Hardcopy/manual-2.log'), 'latin1'))).toEqual([]);
    const text = pdfText(workspace, 'Hardcopy/manual-2.pdf');
    const sources = FILE_NAMES.map((_, n) => `Source${n}here`);
    for (const words of [
      SIGNS,
      ...sources,
      'Orphanhere U+6F22',
      'deepstyle',
      'deeplist',
      'deepaside',
      'c, fourth',
    ])
      expect(text).toContain(words);
    expectCleanPass(workspace, 'Proof', 'proof');
  });
});

describe.skipIf(!hasTex || !corpus()).each(REAL_MANUALS)('the real manual %s', (name) => {
  it('has a book and a proof with no blemish', () => {
    const workspace = Workspace.copyOf(corpus(name, 'manual'));
    const built = workspace.mldoc('build', '--to', 'latex,proof');
    expect([built.status, codes(built).filter((code) => code !== 'unresolved-reference')]).toEqual([0, []]);
    expectCleanPass(workspace, 'Hardcopy', 'manual');
    expectCleanPass(workspace, 'Proof', 'proof');
  });
});
