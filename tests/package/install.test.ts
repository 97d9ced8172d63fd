import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { serve } from '../serve/support.ts';
import { program } from '../support/requirements.ts';
import { fixture, PROJECT, Workspace } from '../support/workspace.ts';

// npm may need its registry, and so the certificates that other tests leave out.
const npm = (workspace, ...args) =>
  succeed(workspace.exec('npm', [...args, '--prefer-offline', '--no-audit'], { env: process.env }));

function succeed({ status, stdout, stderr }) {
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** The work tree as a new repository, so that packing builds there and leaves our own dist/ alone. */
function cloneProject() {
  const clone = new Workspace();
  const git = (...args) => succeed(clone.exec('git', args));
  git('init');
  git('--work-tree', PROJECT, 'add', '--all');
  git('checkout-index', '--all');
  git('-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '--no-gpg-sign', '-m', 'Test');
  return clone;
}

const gitUrl = () => `git+${pathToFileURL(cloneProject().root)}`;
const INSTALL_TIMEOUT = 900_000;

describe.skipIf(!program('git'))('with no package.json', () => {
  const library = () =>
    new Workspace({ 'bell.sml': 'structure Bell = struct (** Rings *once*. *) fun ring () = () end' });

  test('one command installs it globally', { timeout: INSTALL_TIMEOUT }, () => {
    const [user, prefix] = [library(), new Workspace()];
    npm(user, 'install', '--global', '--prefix', prefix.root, gitUrl());
    succeed(user.exec(prefix.path('bin/mldoc'), ['build', '--strict']));
    expect(user.read('HTML/Bell.html')).toContain('Rings');
  });

  test('one command builds a site with nothing installed', { timeout: INSTALL_TIMEOUT }, () => {
    const user = library();
    const env = { ...process.env, npm_config_prefer_offline: 'true' };
    succeed(user.exec('npx', ['--yes', gitUrl(), 'build'], { env }));
    expect(user.read('HTML/Bell.html')).toContain('Rings');
  });
});

describe.skipIf(!program('git'))('installed in a project', () => {
  const user = Workspace.copyOf(fixture('example'));
  const run = (command, ...args) => succeed(user.exec(user.path(`node_modules/.bin/${command}`), args));

  beforeAll(() => {
    user.write('package.json', '{ "type": "module" }');
    npm(user, 'install', gitUrl());
  }, INSTALL_TIMEOUT);

  test('the package holds only what it needs', () => {
    const tops = user.list('node_modules/ml-doc-tools').map((path) => path.split('/')[0]);
    expect([...new Set(tops)].join(' ')).toBe(
      'Config.cfg.example LICENSE README.md bin dist docs lib package.json templates',
    );
  });

  test('the classic commands work', () => {
    const pages = user.list('ML-Doc').map((path) => path.replace('.mldoc', ''));
    const sources = pages.map((name) => `ML-Doc/${name}.mldoc`);
    run('extract-info', ...sources);
    for (const index of ['HTML', 'LaTeX'])
      run('merge-info', '-o', `Info/${index}.info`, ...pages.map((name) => `Info/${name}.info`));
    for (const command of ['html-gen', 'latex-gen', 'proof', 'proof-latex', 'extract-sig'])
      run(command, ...sources);
    run('html-index', '-all');
    run('html-toc');
    user.write('input', sources.join('\n'));
    run('mk-mldoc-makefile', 'input');
    const outputs = [
      'HTML/toc.html',
      'HTML/index-all.html',
      'Hardcopy/index.tex',
      'Proof/index.tex',
      'Makefile',
    ];
    expect(outputs.filter((path) => !existsSync(user.path(path)))).toEqual([]);
    expect(user.list('Sigs')).toContain('metric.sig');
    expect(run('mkdoc', 'src/metric.sig')).toContain('<SIGNATURE SIGID="METRIC">');
    const input = '\\indexentry {a}{1}\n';
    expect(user.exec(user.path('node_modules/.bin/filter-index'), [], { input }).stdout).toBe(input);
  });

  test('so do those that load a dependency when they need it', () => {
    run('mldoc', 'init', 'new');
    run('mldoc', 'convert', '--to', 'xml', 'new');
    user.write('new/theme/footer.hbs', 'My footer');
    user.write('new/Config.cfg', 'HTML { Theme "theme" }');
    run('mldoc', 'build', 'new', '--strict');
    expect(user.read('new/HTML/index.html')).toContain('My footer');
    user.write('pages/index.adoc', '= Sums\n:stem: latexmath\n\nstem:[x^2]\n');
    run('mldoc', 'build', '--mldoc', 'pages', '--out', 'sums', '--exclude', 'old', '--strict');
    expect(user.read('sums/HTML/index.html')).toContain('<msup>');
  });

  test('serve starts', async () => {
    const { shows } = await serve(user, ['--port', '0'], user.path('node_modules/.bin/mldoc'));
    await shows('/index.html', 'Nearby');
  });

  test.skipIf(!program('poly'))('check runs a compiler', () => {
    expect(run('mldoc', 'check', '--compile', '--strict', '--reporter', 'json').trim()).toBe('[]');
  });

  test.skipIf(!program('pdflatex'))('TeX finds the styles', () => {
    user.write('note.tex', '\\documentclass{mldoc-book}\\begin{document}Note\\end{document}');
    run('run-latex', 'note');
    expect(user.read('note.pdf')).toMatch(/^%PDF/);
  });

  test('the API loads, and has types', () => {
    user.write(
      'use.ts',
      `import { build, type LoadResult, load } from 'ml-doc-tools';
      const { pages }: LoadResult = await load();
      // @ts-expect-error
      export const wrong = () => build('.', { to: ['rtf'] });
      console.log(pages[0]?.url);`,
    );
    const tsc = join(PROJECT, 'node_modules/typescript/bin/tsc');
    succeed(user.exec(process.execPath, [tsc, '--strict', '--module', 'nodenext', 'use.ts']));
    expect(succeed(user.exec(process.execPath, ['use.js']))).toBe('index.html\n');
  });
});
