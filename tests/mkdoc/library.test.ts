import { describe, expect, test } from 'vitest';
import { loadFolder } from '../support/manual.ts';
import { fixture, Workspace } from '../support/workspace.ts';
import { squeezed } from './support.ts';

const LIBRARY = {
  'sets/src/SET.sig': 'signature SET = sig type set include ORDERED val size : set -> int end',
  'sets/src/Set.fun': 'functor SetFn (K : ORDERED) :> SET = struct end',
  'sets/src/impl/list-set.sml': '(** Small sets. *)\nstructure ListSet :> SET = struct end',
  'sets/src/impl/helpers.sml': 'structure Helpers = struct end',
  'sets/src/Util é/set.sig': 'signature ORDERED = sig type t end',
  'sets/src/index.sig': 'signature INDEX = sig structure S : SET end',
  'sets/src/toc.ML': 'structure Toc : sig end = struct end',
  'sets/src/notes.txt': 'signature NOT_SML',
};

describe('mkdoc -dir', () => {
  test('makes a manual with no fault, whatever the files are called', () => {
    const workspace = new Workspace(LIBRARY);
    expect(workspace.run('mkdoc', ['-dir', 'ML-Doc', 'sets']).status).toBe(0);
    expect(workspace.list('ML-Doc')).toEqual([
      'impl/helpers.mldoc',
      'index.mldoc',
      'index_.mldoc',
      'set.mldoc',
      'toc_.mldoc',
      'util-e/set.mldoc',
    ]);
    expect(workspace.read('ML-Doc/index.mldoc')).toContain('<TITLE>The sets library</TITLE>');
    expect(squeezed(workspace.read('ML-Doc/set.mldoc'))).toMatch(
      /<SIGREF\/ORDERED\/.*<SIGINSTANCE OPAQUE>ListSet<COMMENT><PP>Small sets\..*<FUNCTOR FCTID="SetFn">/,
    );
    expect(loadFolder(workspace.root).findings).toEqual([]);
    expect(workspace.mldoc('build', '--strict', '--to', 'sigs').status).toBe(0);
    expect(workspace.list('Sigs')).toEqual(['.mldoc-sigs', 'index_.sig', 'set.sig', 'util-e/set.sig']);
  });

  test('takes the example library to a site in two commands', () => {
    const workspace = new Workspace();
    expect(workspace.run('mkdoc', ['--strict', '-b', '-dir', 'ML-Doc', fixture('example/src')]).status).toBe(
      0,
    );
    expect(workspace.mldoc('build', '--strict').status).toBe(0);
    expect(workspace.read('HTML/edit.html')).toContain('id="EDIT:SIG:SPEC"');
  });

  test('of two signatures with one name, documents the one that has descriptions', () => {
    const workspace = new Workspace({
      'a.sig': 'signature S = sig type a end',
      'b.sig': 'signature S = sig (** Keys. *) type b end',
    });
    workspace.run('mkdoc', ['-dir', 'ML-Doc', '.']);
    expect(workspace.read('ML-Doc/b.mldoc')).toContain('<PP>Keys.');
  });

  test('does not depend on the order of its arguments', () => {
    const paths = Object.keys(LIBRARY).filter((path) => !path.endsWith('.txt'));
    const [one, other] = [paths, paths.toReversed()].map((order) => {
      const workspace = new Workspace(LIBRARY);
      workspace.run('mkdoc', ['-dir', 'ML-Doc', ...order]);
      return workspace.snapshot('ML-Doc');
    });
    expect(Object.keys(one)).toHaveLength(6);
    expect(other).toEqual(one);
  });

  test('quotes the second of two modules with one name, and goes on past a broken file', () => {
    const workspace = new Workspace({
      'a/s.sig': 'signature S = sig type a end',
      'b/s.sig': 'signature S = sig type b end',
      'c/s.sig': 'signature S = sig type a end',
      '0/exports.sml': 'signature S = S',
      'd/s.sig': 'signature T = sig type end',
    });
    const { status, stderr } = workspace.run('mkdoc', ['-dir', 'docs/ML-Doc', '.']);
    expect([status, stderr.match(/\[[a-z-]+\]/g)]).toEqual([1, ['[duplicate-module]', '[sml-syntax]']]);
    expect(workspace.list('docs')).toEqual([
      'Entities.sgml',
      'ML-Doc/a/s.mldoc',
      'ML-Doc/b/s.mldoc',
      'ML-Doc/index.mldoc',
    ]);
    expect(loadFolder(workspace.path('docs')).findings).toEqual([]);
  });

  test("adds to a manual's entities, and leaves its root page and its prose", () => {
    const root = '<TITLE>Mine</TITLE><SECTION><HEAD>Mine</HEAD><INCLFILE FILE="a"></SECTION>';
    const workspace = new Workspace({
      'src/a.sig': 'signature A = sig end',
      'src/b.sig': 'signature B = sig end',
      'Entities.sgml': '<!ENTITY A-SIG SDATA "mine.sig">\r\n<!ENTITY x "y">',
      'ML-Doc/index.mldoc': root,
      'ML-Doc/a.mldoc': '<TITLE>My own A</TITLE>',
    });
    const { stderr } = workspace.run('mkdoc', ['-dir', 'ML-Doc', 'src']);
    expect(stderr).toMatch(
      /a\.mldoc:1:1: error.*would-lose-prose.*add <INCLFILE FILE="b"> \[page-not-listed\]/s,
    );
    expect(workspace.read('Entities.sgml')).toBe(
      '<!ENTITY A-SIG SDATA "mine.sig">\r\n<!ENTITY x "y">\r\n<!ENTITY B-SIG SDATA "b.sig">\r\n',
    );
    expect(workspace.snapshot('ML-Doc')).toMatchObject({
      'index.mldoc': root,
      'a.mldoc': '<TITLE>My own A</TITLE>',
    });
  });

  test('writes nothing outside a folder that is not called ML-Doc', () => {
    const workspace = new Workspace({ 'a.sig': 'signature A = sig end' });
    workspace.run('mkdoc', ['-dir', 'out', 'a.sig']);
    expect(workspace.list()).toEqual(['a.sig', 'out/a.mldoc', 'out/index.mldoc']);
    expect(workspace.mldoc('build', '--strict', '--to', 'sigs', '-mldoc', 'out').status).toBe(0);
  });
});
