import { cpSync, existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { PROJECT, Workspace } from '../support/workspace.ts';
import { blemishes, codes, hasTex, pdflatex, pdfText, source } from './support.ts';

const MANUAL = {
  'ML-Doc/index.mldoc': source('Top', 'First<INDEX KEY=topical></INDEX>', '<INCLFILE FILE="sub/part">'),
  'ML-Doc/sub/part.mldoc': source('Part', 'See <SECREF LABEL=m> <CITE KEY=k>', '<INCLFILE FILE="m">'),
  'ML-Doc/sub/m.mldoc': `<!DOCTYPE ML-DOC SYSTEM><TITLE>The module</TITLE><INTERFACE LABEL=m><HEAD>The module
<STRUCTURE STRID=M><SIGBODY><SPEC><EXN>E<SPEC><VAL>f<TY>int<RAISES><EXNREF/E/</STRUCTURE>`,
};

const CLASSIC_ROOT = String.raw`\documentclass{mldoc-book}
\mldMakeTopicIndex \mldMakeIdIndex \mldMakeRaisesIndex
\newcommand{\kw}[1]{\textbf{#1}}
\begin{document}
\input{index} The root sees \ref{m}.
\mldPrintTopicIndex \mldPrintIdIndex \mldPrintRaisesIndex
\end{document}
`;

/** Without our class, TeX starts in a fifth of the time. */
const article = (body) => `\\documentclass{article}\\begin{document}\n${body}\n\\end{document}\n`;
const withRoot = (body, files) =>
  new Workspace({
    ...MANUAL,
    'Config.cfg': 'LaTeX-Gen { Root "book.tex" }',
    'book.tex': article(body),
    ...files,
  });
const buildPdf = (workspace, env) => workspace.run('mldoc', ['build', '--to', 'pdf'], { env });

describe.skipIf(!hasTex)('mldoc build --to pdf', () => {
  it('gives the same bytes in any folder, and runs TeX again only after a change', () => {
    const workspace = new Workspace(MANUAL);
    const elsewhere = 'é $HOME: a,b/manual';
    cpSync(workspace.path('ML-Doc'), workspace.path(`${elsewhere}/ML-Doc`), { recursive: true });
    const pdf = workspace.path('Hardcopy/manual.pdf');
    expect(buildPdf(workspace).stderr).toMatch(
      /^(Typesetting manual.tex, pass \d\n)+Built Hardcopy\/manual.pdf\n$/,
    );
    workspace.run('mldoc', ['build', elsewhere, '--to', 'pdf'], { env: { TZ: 'Asia/Tokyo' } });
    expect(workspace.snapshot(`${elsewhere}/Hardcopy`)).toEqual(workspace.snapshot('Hardcopy'));
    expect(readFileSync(workspace.path(`${elsewhere}/Hardcopy/manual.pdf`)).equals(readFileSync(pdf))).toBe(
      true,
    );

    const { mtimeMs } = statSync(pdf);
    expect(buildPdf(workspace).stderr).toBe('Built Hardcopy/manual.pdf\n');
    expect(statSync(pdf).mtimeMs).toBe(mtimeMs);
    workspace.write('ML-Doc/sub/part.mldoc', source('Part', 'Edited'));
    buildPdf(workspace);
    expect(pdfText(workspace, pdf)).toContain('Edited');
  });

  it('follows what the root file reads, and keeps the last good PDF when TeX fails', () => {
    const workspace = withRoot('\\input{words}', { 'words.tex': 'Old' });
    buildPdf(workspace);
    workspace.write('words.tex', 'Page\\newpage\nthen \\oops more');
    const failed = buildPdf(workspace);
    expect(failed.status).toBe(1);
    expect(failed.stderr).toContain(
      'words.tex:2:1: error: pdflatex stopped: Undefined control sequence; see Hardcopy/book.log',
    );
    expect(failed.stderr.split('\n').length).toBeLessThan(8);
    expect(pdfText(workspace, 'Hardcopy/book.pdf')).toContain('Old');

    workspace.write('words.tex', 'New');
    buildPdf(workspace);
    expect(pdfText(workspace, 'Hardcopy/book.pdf')).toContain('New');
    expect(workspace.list('Hardcopy').filter((name) => name.startsWith('book'))).toEqual(['book.pdf']);
  });

  it('warns of a key that the bibliography lacks, on every build', () => {
    const workspace = withRoot('\\cite{a,b}\\bibliographystyle{plain}\\bibliography{refs}', {
      'refs.bib': '@misc{a, author={The authors}, title={Found}}',
    });
    for (const result of [buildPdf(workspace), buildPdf(workspace)])
      expect(codes(result)).toEqual(['tex-undefined']);
    expect(pdfText(workspace, 'Hardcopy/book.pdf')).toContain('Found');
  });

  it.each([
    [
      'a package that is missing',
      '\\input{absent.sty}',
      {},
      /book.tex:2:1: .*not found.*the package that has absent.sty/,
    ],
    ['a question for the user', '\\typein{Well?}', {}, /\[tex-error\]/],
    ['a file outside its folder', '\\input{../words}', { 'words.tex': 'x' }, /not found.*\[tex-error\]/],
    [
      'a write outside its folder',
      '\\immediate\\openout5=../out.tex',
      {},
      /can't write on file.*\[tex-error\]/,
    ],
    [
      'a broken bibliography',
      '\\cite{a}\\bibliographystyle{plain}\\bibliography{r}',
      { 'r.bib': '@misc{a,,' },
      /bibtex stopped: .*r.bib/,
    ],
    [
      'a broken image',
      '\\pdfximage{cut.png}',
      { 'cut.png': Buffer.from('\x89PNG\r\n\x1a\n', 'latin1') },
      /\(file cut.png\): libpng/,
    ],
    ['an empty document', '', {}, /TeX made no pages/],
  ])('stops at %s', (_, body, files, message) => {
    const workspace = withRoot(body, files);
    const { status, stderr } = buildPdf(workspace);
    expect(stderr).toMatch(message);
    expect(status).toBe(1);
    expect(existsSync(workspace.path('Hardcopy/book.pdf'))).toBe(false);
  });

  it('refuses what a symbolic link brings from outside the manual', () => {
    const workspace = withRoot('\\input{linked}');
    symlinkSync(new Workspace({ 'other.tex': 'Text' }).path('other.tex'), workspace.path('linked.tex'));
    expect(codes(buildPdf(workspace))).toEqual(['outside-root']);
    expect(existsSync(workspace.path('Hardcopy/book.pdf'))).toBe(false);
  });

  it('stops an endless run', () => {
    expect(codes(buildPdf(withRoot('\\def\\x{\\x}\\x'), { MLDOC_TEX_TIMEOUT: '0.5' }))).toEqual([
      'tex-timeout',
    ]);
  });

  it('turns shell escape off', () => {
    const workspace = withRoot('Shell escape is \\the\\pdfshellescape.');
    buildPdf(workspace, { shell_escape: 't' });
    expect(pdfText(workspace, 'Hardcopy/book.pdf')).toContain('Shell escape is 0.');
  });
});

describe.skipIf(!hasTex)('run-latex', () => {
  function converted(...args) {
    const workspace = new Workspace(MANUAL);
    workspace.mldoc('build', '--to', 'proof');
    expect(workspace.run('latex-gen', args).status).toBe(0);
    return workspace;
  }
  const ALL = Object.keys(MANUAL);

  it('compiles a root file that was written for ML-Doc 2, with its three indexes', () => {
    const workspace = converted(...ALL);
    workspace.write('Hardcopy/my 100% book.tex', CLASSIC_ROOT);
    expect(workspace.run('run-latex', ['my 100% book'], { cwd: workspace.path('Hardcopy') })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^(Typesetting .*\n)+Built my 100% book.pdf\n$/),
    });
    expect(pdfText(workspace, 'Hardcopy/my 100% book.pdf')).toMatch(
      /See Section 1.1.1 \[k\].*The root sees 1.1.1.*Index of topics.*topical, 1.*Index of identifiers.*f \(M\), 1.*raised exceptions.*M.f, 1/,
    );
    for (const extension of ['idx', 'ind', 'ndx', 'nnd', 'rdx', 'rnd'])
      expect(workspace.list('Hardcopy')).toContain(`my 100% book.${extension}`);
  });

  it('compiles a -doc file in a sub-directory, and the -doc file that it includes', () => {
    const workspace = converted('-doc', '-index', ...ALL);
    expect(workspace.run('run-latex', ['part'], { cwd: workspace.path('Hardcopy/sub') }).status).toBe(0);
    const text = pdfText(workspace, 'Hardcopy/sub/part.pdf');
    expect(text).toMatch(/^Chapter 1 Part See Section 1.1 .*1.1 The module/);
    expect(text.match(/Index of identifiers/g)).toHaveLength(1);
  });

  it('is not needed for a -doc file, even without the sources that it includes', () => {
    const workspace = converted('-doc', 'ML-Doc/sub/part');
    expect(pdflatex(workspace, 'Hardcopy/sub', 'part').status).toBe(0);
    expect(blemishes(workspace.read('Hardcopy/sub/part.log'))).toEqual([]);
    expect(pdfText(workspace, 'Hardcopy/sub/part.pdf')).toContain('See “The module”');
  });

  it('is not needed for a root file with a class and packages of its own', () => {
    const workspace = converted(...ALL);
    const preamble =
      '\\documentclass{article}\\usepackage{mldoc}\\usepackage[table]{xcolor}\\usepackage[colorlinks]{hyperref}';
    workspace.write('Hardcopy/root.tex', CLASSIC_ROOT.replace(/.*/, preamble));
    const env = { TEXINPUTS: `${PROJECT}/lib/LaTeX:` };
    expect(pdflatex(workspace, 'Hardcopy', 'root', env).status).toBe(0);
    expect(pdfText(workspace, 'Hardcopy/root.pdf')).toMatch(/^1 Top .*1.1.1 The module/);
  });

  it('names a root file that is missing', () => {
    expect(new Workspace().run('run-latex', ['absent']).stderr).toMatch(
      /^absent.tex: error: .*\[missing-file\]/,
    );
  });
});
