import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { program } from '../support/requirements.ts';
import { BIN } from '../support/workspace.ts';
import { INDEX_PAGES, Project, page, SOURCES, STACK } from './support.ts';

const BOTH = 'ML-Doc/index.mldoc ML-Doc/lib/stack.mldoc';
const ALL_PAGES = [`html-gen ${BOTH}`, 'html-index -all', 'html-toc'];
const EVERYTHING = [`extract-info ${BOTH}`, 'merge-info', ...ALL_PAGES];
const TARGETS = ['HTML', 'Hardcopy', 'Proof', 'Sigs'];

function built(files = SOURCES) {
  const project = Project.generated(files);
  project.make();
  return project;
}

describe.skipIf(!program('make'))('the generated Makefile', () => {
  it('builds the site in five processes, and then does nothing', () => {
    const project = Project.generated();
    expect(project.make()).toEqual(EVERYTHING);
    expect(project.list('HTML')).toEqual(
      expect.arrayContaining([...INDEX_PAGES, 'toc.html', 'index.html', 'lib/stack.html']),
    );
    expect(project.make()).toEqual([]);
    expect(project.exec('make', ['-q']).status).toBe(0);
  });

  it('redoes one page for an edit to prose, and all for an edit to the index', () => {
    const project = built();
    project.edit('ML-Doc/lib/stack.mldoc', (text) => text.replace('Some prose', 'Better prose'));
    expect(project.make()).toEqual([
      'extract-info ML-Doc/lib/stack.mldoc',
      'merge-info',
      'html-gen ML-Doc/lib/stack.mldoc',
      'html-index -all',
    ]);
    expect(project.read('HTML/lib/stack.html')).toContain('Better prose');
    project.edit('ML-Doc/lib/stack.mldoc', (text) => text.replace('depth', 'height'));
    expect(project.make()).toEqual(['extract-info ML-Doc/lib/stack.mldoc', 'merge-info', ...ALL_PAGES]);
    expect(project.make()).toEqual([]);
  });

  it('redoes everything when a template changes, entities appear or the config goes', () => {
    const project = built({
      ...SOURCES,
      'Config.cfg': 'HTML-Gen { Template "t" }',
      t: '<body>&body;</body>',
    });
    project.edit('t', '<body>New &body;</body>');
    expect(project.make()).toEqual(EVERYTHING);
    project.edit('Entities.sgml', '');
    expect(project.make()).toEqual(EVERYTHING);
    rmSync(project.path('Config.cfg'));
    expect(project.make()).toEqual(EVERYTHING);
    expect(project.make()).toEqual([]);
  });

  it('brings back any output that was deleted', () => {
    const project = Project.generated();
    project.make('HTML', 'Sigs');
    const before = project.list();
    const asset = project.list('HTML').find((path) => !path.endsWith('.html'));
    for (const paths of [
      ['HTML/lib/stack.html', 'Sigs/lib/stack.sig'],
      [`HTML/${asset}`],
      ['Info/index.info', 'Info/HTML.info'],
    ]) {
      for (const path of paths) rmSync(project.path(path));
      project.make('HTML', 'Sigs');
      expect(project.list()).toEqual(before);
    }
  });

  it('tries a failed step again until it succeeds', () => {
    const project = built();
    project.edit('ML-Doc/lib/stack.mldoc', `${STACK}<PP>More prose.`);
    expect(project.exec('make', ['HTML_INDEX=false']).status).toBe(2);
    expect(project.exec('make', ['HTML_INDEX=false']).status).toBe(2);
    expect(project.make()).toEqual(ALL_PAGES);
  });

  it('makes every target at once under -j, honours !html and !tex, and cleans up', () => {
    const project = new Project({
      ...SOURCES,
      'ML-Doc/web.mldoc': page('Web'),
      'ML-Doc/print.mldoc': page('Print'),
    });
    project.generate([...Object.keys(SOURCES), 'ML-Doc/web.mldoc !tex', 'ML-Doc/print.mldoc !html']);
    const commands = project.make('-j8', ...TARGETS);
    expect(commands.filter((command) => command.startsWith('extract-info'))).toHaveLength(1);
    expect(project.list().filter((path) => /(web|print)\.(html|tex)$|\.sig$/.test(path))).toEqual([
      'HTML/web.html',
      'Hardcopy/print.tex',
      'Proof/print.tex',
      'Proof/web.tex',
      'Sigs/lib/stack.sig',
    ]);
    expect(project.make('-j8', ...TARGETS)).toEqual([]);
    project.write('Hardcopy/book.tex', 'mine');
    project.write('Hardcopy/book.aux', '');
    project.make('clean');
    expect(project.list().filter((path) => /\.(html|tex|aux)$|^Info/.test(path))).toEqual([
      'Hardcopy/book.tex',
    ]);
  });

  it('makes a file that is asked for by name', () => {
    const project = Project.generated();
    expect(project.make('Info/lib/stack.info')).toEqual([`extract-info ${BOTH}`]);
    expect(project.make('HTML/toc.html')).toEqual(['merge-info', ...ALL_PAGES]);
  });

  it('takes names as text, whatever they mean to make or the shell', () => {
    const odd = 'é  "it\'s" $HOME `id` a#b,c&d>e';
    const source = `my docs/${odd}.mldoc`;
    const project = Project.generated({ [source]: STACK, 'my docs/index.mldoc': page('Plain') }, [
      ...['-mldoc', 'my docs', '-html', `site ${odd}`, '-info', `info ${odd}`, '-bin', `bin (${odd}); x`],
    ]);
    symlinkSync(BIN, project.path(`bin (${odd}); x`));
    const make = (...args) => project.exec('make', args);
    expect(make('-j4').status).toBe(0);
    expect(make('-q').status).toBe(0);
    rmSync(project.path(`bin (${odd}); x`));
    project.edit(source, (text) => text.replace('Some prose', 'Better prose'));
    const { status, stdout } = make(`MLDOC_BIN=${BIN}`);
    expect(status).toBe(0);
    expect(stdout).not.toContain('index.mldoc');
    expect(project.read(`site ${odd}/${odd}.html`)).toContain('Better prose');
    expect(make('clean').status).toBe(0);
    expect(
      project.list().filter((path) => !path.startsWith(`site ${odd}/`) || path.endsWith('.html')),
    ).toEqual(['Makefile', 'my docs/index.mldoc', source]);
  });

  it.skipIf(!program('pdflatex'))('makes a PDF of the -root file', () => {
    const book = '\\documentclass{mldoc-book}\n\\begin{document}\n\\input{index}\n\\end{document}\n';
    const project = Project.generated({ ...SOURCES, 'print/book.tex': book }, [
      '-root',
      'book',
      '-latex',
      'print',
      '-bin',
      'tools',
    ]);
    symlinkSync(BIN, project.path('tools'));
    project.make('Hardcopy');
    expect(project.read('print/book.pdf')).toMatch(/^%PDF/);
    expect(project.exec('make', ['-q', 'Hardcopy']).status).toBe(0);
    project.make('clean-latex');
    expect(existsSync(project.path('print/book.pdf'))).toBe(false);
    expect(project.read('print/book.tex')).toBe(book);
  });
});
