import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Project, page, SOURCES } from './support.ts';

const LIST = Object.keys(SOURCES);

describe('mk-mldoc-makefile', () => {
  it('writes the same Makefile from a file as from standard input, in any order and spelling', () => {
    const project = Project.generated();
    const first = project.read('Makefile');
    project.write('input', `# sources\r\n./ML-Doc/lib/stack\r\n${project.path(LIST[0])}\r\n${LIST[0]}`);
    expect(project.run('mk-mldoc-makefile', ['input']).status).toBe(0);
    expect(project.read('Makefile')).toBe(first);
  });

  it('warns of a listed source that is gone, and leaves it out', () => {
    const project = new Project(SOURCES);
    const { status, stderr } = project.generate([...LIST, 'ML-Doc/gone.mldoc']);
    expect(status).toBe(0);
    expect(stderr).toMatch(/<stdin>:3:1.*warning.*"ML-Doc\/gone.mldoc"/);
    expect(project.read('Makefile')).not.toMatch(/^ +gone/m);
  });

  it('takes its folders from Config.cfg, unless a flag gives them', () => {
    const config = 'HTML-Gen { OutDir "site" } Extract-Sig { OutDir "api" }';
    const text = Project.generated({ ...SOURCES, 'Config.cfg': config }, ['-sigs', './out/']).read(
      'Makefile',
    );
    expect(text).toContain('\nHTML_DIR = site\n');
    expect(text).toContain('\nSIGS_DIR = out\n');
  });

  it('watches every file that the manual names', () => {
    const files = {
      'ML-Doc/index.mldoc': page('Front', '<PP>&more;<FLOAT LABEL="f"><FIGURE FILE=PLOT></FLOAT>'),
      'Config.cfg': 'include "site.cfg"',
      'site.cfg': 'HTML-Gen { Template "my page.template" } Other { InfoFile "other.info" }',
      CATALOG: 'ENTITY %document-entities "names.ent"',
      'names.ent': '<!ENTITY more SYSTEM "more.txt"> <!ENTITY PLOT SDATA "plot">',
      'more.txt': 'More.',
      'plot.png': '',
    };
    const text = Project.generated(files, ['-template', 'extra.template']).read('Makefile');
    expect(/^CONFIG =(.*?)\n\n/ms.exec(text)[1].split(' \\\n  ').slice(1)).toEqual([
      ...['CATALOG', 'Config.cfg', 'Entities.sgml', 'more.txt', 'my?page.template', 'names.ent'],
      ...['other.info', 'plot.png', 'site.cfg', 'extra.template'],
    ]);
  });

  it('replaces a Makefile of ML-Doc 2', () => {
    const project = Project.generated({
      ...SOURCES,
      Makefile: '# Generated makefile\n#\n\nMLDOC_BIN = /old\n',
    });
    expect(project.read('Makefile')).not.toContain('/old');
  });

  it('keeps a Makefile that someone wrote', () => {
    const project = new Project({ ...SOURCES, Makefile: 'all:\n' });
    const { status, stderr } = project.generate(LIST);
    expect(status).toBe(1);
    expect(stderr).toContain('would-overwrite');
    expect(project.read('Makefile')).toBe('all:\n');
  });

  it('refuses each source name that make cannot take, in one run', () => {
    const names = [
      'a;b',
      'a:b',
      'a%b',
      'a=b',
      'a*',
      'a?',
      'a[b]',
      'a\\b',
      'a|b',
      'a\tb',
      '$(shell id)',
      'a.mldoc b',
      'HTML',
    ];
    const paths = names.map((name) => `ML-Doc/${name}.mldoc`);
    const project = new Project(Object.fromEntries(paths.map((path) => [path, page('A')])));
    const { status, stderr } = project.generate(paths);
    expect(status).toBe(1);
    expect(stderr.match(/unsafe-name/g)).toHaveLength(names.length);
    expect(existsSync(project.path('Makefile'))).toBe(false);
  });

  it.each([
    ['unsafe-name', ['-html', 'a\nb:'], LIST],
    ['unsafe-name', ['-info', '-rf'], LIST],
    ['unsafe-name', ['-latex', '~'], LIST],
    ['unsafe-name', ['-root', 'a; b'], LIST],
    ['unsafe-name', ['-bin', 'a\\'], LIST],
    ['no-sources', [], ['# nothing']],
    ['source-list-syntax', [], [`${LIST[0]} !htlm`]],
    ['outside-sources', ['-mldoc', 'ML-Doc/lib'], LIST],
    ['missing-file', ['no-such-list'], []],
  ])('reports %s for %j, and writes nothing', (code, flags, list) => {
    const project = new Project(SOURCES);
    const { status, stderr } = project.generate(list, flags);
    expect(status).toBe(1);
    expect(stderr).toContain(code);
    expect(existsSync(project.path('Makefile'))).toBe(false);
  });
});
