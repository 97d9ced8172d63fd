import { readlinkSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Workspace } from '../support/workspace.ts';

const STARTER = ['Config.cfg', 'Entities.sgml', 'ML-Doc/index.mldoc', 'ML-Doc/stack.mldoc'];

describe('mldoc init', () => {
  it('makes a folder and its parents, and says what to run there', () => {
    const workspace = new Workspace();
    const { status, stderr } = workspace.mldoc('init', "docs/it's new");
    expect(status).toBe(0);
    expect(workspace.list("docs/it's new")).toEqual(STARTER);
    expect(stderr).toContain("mldoc build 'docs/it'\\''s new'");
  });

  it.each([
    ['an empty folder', {}],
    [
      'a folder with a config and entities of its own',
      { 'Config.cfg': '# mine\n', 'Entities.sgml': '<!-- mine -->\n' },
    ],
  ])('makes a manual that builds and checks with no warning, in %s', (_, files) => {
    const workspace = new Workspace(files);
    expect(workspace.mldoc('init').status).toBe(0);
    expect(workspace.snapshot('.')).toMatchObject(files);
    for (const args of [['build', '--to', 'html,latex,sigs'], ['check']]) {
      const { status, stderr } = workspace.mldoc(...args, '--strict');
      expect(status, stderr).toBe(0);
    }
    expect(workspace.read('HTML/stack.html')).toContain('SIG:STACK.push:VAL');
    expect(workspace.read('Sigs/stack.sig')).toContain('signature STACK');
  });

  it('adds nothing to a manual that has pages', () => {
    const files = { 'ML-Doc/part/mine.mldoc': '<TITLE>Mine' };
    const workspace = new Workspace(files);
    const { status, stderr } = workspace.mldoc('init');
    expect(status).toBe(0);
    expect(stderr).toContain('nothing was changed');
    expect(workspace.snapshot('.')).toEqual(files);
  });

  it('keeps a link that leads nowhere', () => {
    const workspace = new Workspace();
    symlinkSync('elsewhere.cfg', workspace.path('Config.cfg'));
    expect(workspace.mldoc('init').status).toBe(0);
    expect(readlinkSync(workspace.path('Config.cfg'))).toBe('elsewhere.cfg');
  });

  it('reports a file that stands where the folder should be', () => {
    const workspace = new Workspace({ docs: 'text' });
    const { status, stderr } = workspace.mldoc('init', 'docs');
    expect(status).toBe(1);
    expect(stderr).toContain('a file stands where a folder is needed');
    expect(workspace.snapshot('.')).toEqual({ docs: 'text' });
  });
});
