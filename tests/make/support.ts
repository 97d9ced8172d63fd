import { statSync, utimesSync } from 'node:fs';
import { expect } from 'vitest';
import { Workspace } from '../support/workspace.ts';

export const page = (title, body = '') =>
  `<!DOCTYPE ML-DOC SYSTEM>\n<TITLE>${title}</TITLE>\n<SECTION><HEAD>${title}</HEAD><PP>Some prose.\n${body}</SECTION>\n`;

export const STACK = `<!DOCTYPE ML-DOC SYSTEM [<!ENTITY STACK SDATA "stack.sig">]>
<TITLE>Stack</TITLE>
<INTERFACE><HEAD>Stack</HEAD><PP>A summary, which the index holds. Some prose.
<STRUCTURE STRID="Stack"><SIGBODY SIGID="STACK" FILE=STACK><SPEC><VAL>depth<TY>int</SIGBODY></STRUCTURE>
`;

export const SOURCES = {
  'ML-Doc/index.mldoc': page('Front', '<INCLFILE FILE="lib/stack">'),
  'ML-Doc/lib/stack.mldoc': STACK,
};

export const INDEX_PAGES = ['all', 'exn', 'sig', 'struct', 'type', 'val'].map((kind) => `index-${kind}.html`);

/** A manual that is built with make. */
export class Project extends Workspace {
  /** Lists every source, and writes the Makefile. */
  static generated(files = SOURCES, flags = []) {
    const project = new Project(files);
    const { status, stderr } = project.generate(
      Object.keys(files).filter((path) => path.endsWith('.mldoc')),
      flags,
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return project;
  }

  generate(lines, flags = []) {
    return this.run('mk-mldoc-makefile', flags, { input: lines.join('\n') });
  }

  /** Runs make, which must succeed, and gives each command that it ran without its folders: `html-gen ML-Doc/a.mldoc`. */
  make(...args) {
    const { status, stdout, stderr } = this.exec('make', args);
    expect(status, stderr).toBe(0);
    expect(stderr).not.toMatch(/^(make|Makefile)/m);
    return stdout
      .split('\n')
      .filter((line) => line.startsWith("'"))
      .map((line) => line.replace(/^'[^']*\/| -(mldoc|dir|info) '[^']*'| '[^']*\.info'| -o|'/g, ''));
  }

  /** Ages every other file first, since two writes in a row may get one time stamp. */
  edit(path, change) {
    for (const file of this.list()) {
      const earlier = new Date(statSync(this.path(file)).mtimeMs - 10_000);
      utimesSync(this.path(file), earlier, earlier);
    }
    this.write(path, typeof change === 'string' ? change : change(this.read(path)));
  }
}
