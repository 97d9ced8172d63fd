import { mkdirSync, readFileSync, renameSync, symlinkSync, truncateSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { page, signature } from '../support/manual.ts';
import { fixture, Workspace } from '../support/workspace.ts';

const DOCTYPE = '<!DOCTYPE ML-DOC SYSTEM>\n';
const FILES = {
  'ML-Doc/index.mldoc': `${DOCTYPE}${page(signature('S', '\n<SPEC><VAL>f<TY>int\n'), 'café &NAME;\n<CODE>\na\n b\n</CODE>')}\n`,
  'ML-Doc/print.mldoc': `${DOCTYPE}<TITLE>Only in print</TITLE>\n`,
  'Entities.sgml': '<!ENTITY NAME SDATA "Zoë">\n',
  CATALOG: '-- à la carte --\nENTITY %document-entities "Entities.sgml"\n',
  'Config.cfg': '# Réglages\nHTML-Gen {\n  Template "modèle.template"\n}\n',
  'modèle.template': '<HTML>\n<HEAD><TITLE>&title;</TITLE>\n<BODY>“déjà”\n&body;\n',
  input: '# Liste\nML-Doc/print.mldoc !html\n',
};

const windows1252 = (text) => Buffer.from(text.replace('“', '\x93').replace('”', '\x94'), 'latin1');
const outputs = (workspace, root = '.') => ({
  html: workspace.snapshot(`${root}/HTML`),
  info: workspace.snapshot(`${root}/Info`),
});

describe('files as people save them', () => {
  const reference = new Workspace(FILES);
  beforeAll(() => expect(reference.mldoc('build', '--strict').status).toBe(0));

  test('the reference shows every input', () => {
    expect(reference.read('HTML/index.html')).toMatch(/“déjà”.*café Zoë/s);
    expect(reference.list('HTML')).not.toContain('print.html');
  });

  test.each([
    ['UTF-8 with a mark', (text) => `\uFEFF${text}`],
    ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['Windows-1252', windows1252],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['no DOCTYPE', (text) => text.replace(DOCTYPE, '')],
    ['no final newline', (text) => text.trimEnd()],
  ])('%s', (_, save) => {
    const workspace = new Workspace(
      Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, save(text)])),
    );
    expect(workspace.mldoc('build', '--strict').status).toBe(0);
    expect(outputs(workspace)).toEqual(outputs(reference));
  });

  test('under an awkward path, through symbolic links', () => {
    const root = 'mes docs/é $x';
    const workspace = new Workspace(
      Object.fromEntries(Object.entries(FILES).map(([path, text]) => [`${root}/${path}`, text])),
    );
    renameSync(workspace.path(`${root}/ML-Doc`), workspace.path('real'));
    symlinkSync(workspace.path('real'), workspace.path(`${root}/ML-Doc`));
    symlinkSync('.', workspace.path('real/loop'));
    symlinkSync(root, workspace.path('link'));
    expect(workspace.mldoc('build', './link/', '--strict').status).toBe(0);
    expect(outputs(workspace, root)).toEqual(outputs(reference));
  });

  test.each([
    () => 'ML-Doc/index',
    () => './ML-Doc//index.mldoc',
    () => 'alias/index.mldoc',
    (workspace) => workspace.path('ML-Doc/index.mldoc'),
  ])('a source may be named as %s', (name) => {
    const workspace = new Workspace(FILES);
    symlinkSync('ML-Doc', workspace.path('alias'));
    expect(workspace.run('extract-info', [name(workspace)])).toMatchObject({ status: 0, stderr: '' });
    expect(workspace.snapshot('Info')).toEqual({ 'index.info': reference.read('Info/index.info') });
  });
});

test('output does not depend on the locale, the time zone or the folder', () => {
  const [first, second] = [
    { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8' },
    { TZ: 'America/Adak', LC_ALL: 'C' },
  ].map((env) => {
    const workspace = Workspace.copyOf(fixture('every-element'));
    workspace.write('Config.cfg', `${workspace.read('Config.cfg')}\nHTML-TOC { Template "toc.template" }`);
    workspace.write('toc.template', '&today.date; &body;');
    expect(workspace.run('mldoc', ['build', '--to', 'html,latex,proof,sigs'], { env }).status).toBe(0);
    return Object.fromEntries(
      workspace.list().map((path) => [path, readFileSync(workspace.path(path), 'latin1')]),
    );
  });
  expect(first['HTML/toc.html']).toContain('November 14, 2023');
  expect(second).toEqual(first);
});

test('a catalog of another machine gives way to Entities.sgml', () => {
  const { CATALOG: _, ...files } = FILES;
  const workspace = new Workspace({ ...files, 'Config.cfg': 'Catalog "/Users/nobody/CATALOG"' });
  expect(workspace.mldoc('build', '--strict').status).toBe(0);
  expect(workspace.read('HTML/index.html')).toContain('Zoë');
});

test('a source that is too large is refused unread', () => {
  const workspace = new Workspace(FILES);
  truncateSync(workspace.path('ML-Doc/print.mldoc'), 40 << 20);
  expect(workspace.mldoc('build')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('larger than 32 MB'),
  });
});

test('a folder with no sources is an error that says how to start', () => {
  const workspace = new Workspace();
  mkdirSync(workspace.path('empty'));
  expect(workspace.mldoc('build', 'empty')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^empty\/ML-Doc: .*mldoc init/),
  });
});
