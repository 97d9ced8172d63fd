import { createHash } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { corpus, program } from '../support/requirements.ts';
import { fixture, Workspace } from '../support/workspace.ts';

const source = (body, head = '') =>
  `<TITLE>T</TITLE>${head}<INTERFACE><HEAD>H</HEAD><PP>Stacks.<STRUCTURE STRID="Stack">${body}</SIGBODY></STRUCTURE></INTERFACE>`;
const STACK = source(
  `<SIGBODY SIGID="STACK" FILE=STACK>
<SPEC><TYPE><TYPARAM>'a<ID>stack<COMMENT><PP>To be described.
<SPEC><DATATYPE>depth<CONS>Shallow<COMMENT><PP>Not deep.<CONS>Deep<TY>(int)</DATATYPE>
<SPECBREAK NEWLINE>
<SPEC><VAL>push<TY>('a * 'a stack) -> 'a stack<VAL>&LESSEQ;<TY>'a stack
<COMMENT><PROTOTY>push (<ARG/x/, s)<PP>adds <ARG/x/ (*) to:<ITEMIZE><ITEM>the top</ITEMIZE>`,
  '<VERSION VERID="1.0" YEAR=2012 MONTH=6 DAY=10><COPYRIGHT OWNER="The *) Owner" YEAR=2012>',
);
const HEADER = `(* stack.sig
 *
 * COPYRIGHT (c) 2012 The * ) Owner.
 *
 * extracted from stack.mldoc (v. 1.0; 2012-06-10)
 *)
`;

function extract(files, ...args) {
  const workspace = new Workspace({ 'Entities.sgml': '<!ENTITY STACK SDATA "stack.sig">', ...files });
  return Object.assign(workspace, workspace.run('extract-sig', args));
}

test("a signature goes to its FILE, under its source's folder", () => {
  expect(extract({ 'ML-Doc/a/stack.mldoc': STACK }, 'ML-Doc/a/stack').snapshot('Sigs')).toEqual({
    'a/stack.sig': `${HEADER}
signature STACK =
  sig
    type 'a stack
    datatype depth
      = Shallow
      | Deep of int

    val push : 'a * 'a stack -> 'a stack
    val <=   : 'a stack
  end
`,
  });
});

test('--comments adds descriptions, but no placeholders', () => {
  expect(
    extract({ 'ML-Doc/stack.mldoc': STACK }, '--comments', '-dir', 'Out', 'ML-Doc/stack').read(
      'Out/stack.sig',
    ),
  ).toBe(`${HEADER}
(** Stacks. *)
signature STACK =
  sig
    type 'a stack
    datatype depth
      (** Not deep. *)
      = Shallow
      | Deep of int

    (** [push (x, s)]
     *  adds \`x\` ( * ) to:
     *
     *  - the top
     *)
    val push : 'a * 'a stack -> 'a stack
    val <=   : 'a stack
  end
`);
});

test('an undeclared entity gives its own name, and a warning', () => {
  const result = extract({ 'ML-Doc/x.mldoc': source('<SIGBODY SIGID="S" FILE=Ord-Set>') }, 'ML-Doc/x');
  expect([result.status, result.list('Sigs')]).toEqual([0, ['ord-set.sig']]);
  expect(result.stderr).toMatch(/warning: .*"Ord-Set"/);
});

test('of two sources with one FILE, the first is written', () => {
  const result = extract({ 'ML-Doc/a.mldoc': STACK, 'ML-Doc/b.mldoc': STACK }, 'ML-Doc/b', 'ML-Doc/a');
  expect(result.read('Sigs/stack.sig')).toContain('from a.mldoc');
  expect(result.stderr).toContain('[name-clash]');
});

test.each(['../escaped.sig', 'ROOT/escaped.sig', 'link/escaped.sig', ''])(
  'the FILE %j is refused',
  (name) => {
    const workspace = new Workspace({ 'ML-Doc/x.mldoc': STACK, 'Sigs/.keep': '', 'elsewhere/.keep': '' });
    workspace.write('Entities.sgml', `<!ENTITY STACK SDATA "${name.replace('ROOT', workspace.root)}">`);
    symlinkSync('../elsewhere', workspace.path('Sigs/link'));
    const { status, stderr } = workspace.run('extract-sig', ['ML-Doc/x']);
    expect([status, stderr]).toEqual([1, expect.stringContaining('[outside-output]')]);
    expect(workspace.list().filter((path) => path.endsWith('.sig'))).toEqual([]);
  },
);

test('a build removes the signature of a source that no longer has one', () => {
  const workspace = new Workspace({ 'ML-Doc/x.mldoc': STACK });
  workspace.mldoc('build', '--to', 'sigs');
  expect(workspace.list('Sigs')).toContain('stack.sig');
  workspace.write('ML-Doc/x.mldoc', '<TITLE>T</TITLE>');
  workspace.mldoc('build', '--to', 'sigs');
  expect(workspace.list('Sigs')).not.toContain('stack.sig');
});

describe.skipIf(!corpus('forlan'))('Forlan', () => {
  test('gets the very bytes that ML-Doc 2 gave it', () => {
    const workspace = Workspace.copyOf(corpus('forlan', 'manual'));
    workspace.mldoc('build', '--to', 'sigs');
    const names = workspace.list('Sigs').filter((name) => name.endsWith('.sig'));
    const digest = createHash('sha256').update(names.map((name) => workspace.read(`Sigs/${name}`)).join(''));
    // Of the files with these names in toolset/src of alleystoughton/Forlan, one after another.
    expect([names.length, digest.digest('hex')]).toEqual([
      37,
      '0b9b7cab5e412b56b7c8e83006281319b664a652d27c61d1d176342e5687f568',
    ]);
  });
});

describe.skipIf(!program('poly'))('Poly/ML', () => {
  // In the order in which they depend on each other.
  const SIGNATURES = {
    example: 'edit metric near-set',
    'every-element': 'clock comparable container counter layers operators syntax system',
  };

  test.each(
    Object.keys(SIGNATURES).flatMap((name) => [
      [name, []],
      [name, ['--comments']],
    ]),
  )('compiles the signatures of %s %j', (name, flags) => {
    const workspace = Workspace.copyOf(fixture(name));
    workspace.run('extract-sig', [...flags, ...workspace.list('ML-Doc').map((path) => `ML-Doc/${path}`)]);
    const paths = workspace.list('Sigs');
    expect(paths.map((path) => /([\w-]+)\.sig$/.exec(path)[1]).join(' ')).toBe(SIGNATURES[name]);
    const script = `${paths.map((path) => `use "Sigs/${path}";`).join('\n')}\nprint "compiled";`;
    workspace.write('all.sml', script);
    expect(workspace.exec('poly', ['--script', 'all.sml'])).toMatchObject({ status: 0, stdout: 'compiled' });
  });
});
