import { describe, expect, test } from 'vitest';
import { loadFolder } from '../support/manual.ts';
import { program } from '../support/requirements.ts';
import { Workspace } from '../support/workspace.ts';
import { onsgmlsComplaints, readDocument, runMkdoc, squeezed } from './support.ts';

const STACK =
  "signature STACK = sig\n  type 'a stack\n  (* adds one *)\n  val push : 'a * 'a stack -> 'a stack\nend\n";

test('a document, from standard input', () => {
  const { stdout, stderr } = new Workspace().run('mkdoc', ['-b', '-c', 'A & "B"'], { input: STACK });
  expect(stderr).toBe('');
  expect(stdout).toBe(`<!DOCTYPE ML-DOC SYSTEM [
  <!ENTITY STACK-SIG SDATA "stack.sig">
]>

<TITLE>The STACK signature</TITLE>
<COPYRIGHT OWNER="A &#38; &#34;B&#34;" YEAR=2023>

<INTERFACE>
<HEAD>The <CD/STACK/ signature</HEAD>

<PP>To be described.

<SIGNATURE SIGID="STACK">
<SIGBODY FILE=STACK-SIG>
  <SPEC>
    <TYPE><TYPARAM>'a<ID>stack
    <COMMENT>
      <PP>To be described.

  <SPEC>
    <VAL>push<TY>'a * 'a stack -> 'a stack
    <COMMENT>
      <PROTOTY>push (<ARG/x/, <ARG/stack/)</PROTOTY>
      <PP>adds one
</SIGBODY>
</SIGNATURE>
</INTERFACE>
`);
});

describe("ML-Doc 2's flags", () => {
  const workspace = new Workspace({ 'stack.sig': STACK });
  test.each([
    ['-s Stack', '<STRUCTURE STRID="Stack"><SIGBODY SIGID="STACK" FILE=STACK-SIG>'],
    ['+sStack -before', '<STRUCTURE STRID="Stack"><OPAQUE><SIGBODY SIGID="STACK"'],
    ['-i A +i B', '<SIGINSTANCE>A<SIGINSTANCE OPAQUE>B</SIGNATURE>'],
    ['+f StackFn K KEY', '<FUNCTOR FCTID="StackFn"><ID>K<SIGREF NOLINK/KEY/<OPAQUE><SIGBODY SIGID="STACK"'],
    ['-s Stack -i A', '<STRUCTURE STRID="A"><SIGREF/STACK/</STRUCTURE>'],
    ['-a', '<ID>stack<COMMENT><PP>adds one'],
    ['-b -a', '<ARG/stack/)</PROTOTY><PP>adds one'],
    ['-?', 'Usage: mkdoc'],
  ])('%s', (flags, markup) => {
    const { status, stdout } = workspace.run('mkdoc', [...flags.split(' '), 'stack.sig']);
    expect([status, squeezed(stdout)]).toEqual([0, expect.stringContaining(markup)]);
  });

  test.each(['-f F K', '-s a-b', '-dir D -o x', '-forse'])('%s is wrong usage', (flags) => {
    expect(workspace.run('mkdoc', ['stack.sig', ...flags.split(' ')]).status).toBe(2);
  });
});

// The SML, some of its markup, and the warnings.
const MODULES = [
  [
    'signature S = sig end structure A :> S where type t = int = B',
    '<SIGINSTANCE OPAQUE>A<WHERETYPE><ID>t<TY>int</SIGNATURE>',
    [],
  ],
  ['signature S = INTEGER', '<INCLUDE><SIGREF/INTEGER/', ['inexpressible-form']],
  ['signature S = sig include sig type t end end', '<SPEC><TYPE><ID>t', []],
  ['structure A :> sig type t end = B', '<STRUCTURE STRID="A"><OPAQUE><SIGBODY><SPEC>', []],
  [
    'structure A : ELSEWHERE = B structure C = A',
    '<STRUCTURE STRID="A"><SIGREF NOLINK/ELSEWHERE/</STRUCTURE>',
    [],
  ],
  ['functor F (type t) : sig end = A', '</SIGBODY><SIGBODY></SIGBODY></FUNCTOR>', []],
  ['signature LT = sig val < : t end', '<VAL>&LT;<TY>t', []],
  ['functor F (K : sig type t end) : S = A', 'functor F (K : sig ... end)', ['inexpressible-form']],
  ['functor F (K : KEY where type t = int) : S = A', 'K : KEY where type t = int', ['inexpressible-form']],
  [
    'signature S = sig datatype t = T of u withtype u = t list end',
    'withtype u = t list',
    ['inexpressible-form'],
  ],
  ['signature S = sig functor F (X : A) : B end', 'functor F (X : A) : B', ['inexpressible-form']],
  ['structure A = struct fun f x = x end', '<VAL>f<TY>(* fun f x *)', []],
  ['functor F () : sig end = A structure B = F ()', 'structure B = F ()', []],
];

describe('modules', () => {
  test.each(MODULES)('%s', (sml, markup, warnings) => {
    const { text, codes } = runMkdoc(sml);
    expect([squeezed(text), codes]).toEqual([expect.stringContaining(markup), warnings]);
    expect(loadFolder(new Workspace({ 'ML-Doc/x.mldoc': text }).root).findings).toEqual([]);
  });

  test.skipIf(!program('onsgmls'))('are valid under onsgmls', () => {
    expect(onsgmlsComplaints(MODULES.map(([sml]) => runMkdoc(sml).text))).toEqual([]);
  });

  test.each([
    ['val x = 1', 'nothing-to-document'],
    ['signature S = sig val x end', 'sml-syntax'],
    [`signature S = ${'sig structure A : '.repeat(100)} T ${'end '.repeat(100)}`, 'limit-exceeded'],
  ])('case %# is refused', (sml, code) => {
    expect(runMkdoc(sml)).toEqual({ text: undefined, codes: [code], errors: 1 });
  });

  test('a deep signature can be read back', () => {
    const lists = Array.from({ length: 20 }, (_, depth) => `${'  '.repeat(depth)}- a`).join('\n');
    const innermost = `sig datatype t =\n(** @param x \`y\`\n*)\nA\n(** Has:\n${lists}\n*)\n| B end`;
    const { text } = runMkdoc(
      `signature S = ${'sig structure A : '.repeat(60)}${innermost}${' end'.repeat(60)}`,
    );
    expect(readDocument(text).body).toHaveLength(1);
  });
});

describe('-o', () => {
  const overwrite = (change, flags = []) => {
    const workspace = new Workspace({ 'stack.sig': STACK });
    workspace.run('mkdoc', ['-o', 'ML-Doc/stack.mldoc', 'stack.sig']);
    const before = change(workspace.read('ML-Doc/stack.mldoc'));
    workspace.write('ML-Doc/stack.mldoc', before);
    const { status, stderr } = workspace.run('mkdoc', [
      '-b',
      ...flags,
      '-o',
      'ML-Doc/stack.mldoc',
      'stack.sig',
    ]);
    return { status, stderr, kept: workspace.read('ML-Doc/stack.mldoc') === before };
  };
  const described = (text) => text.replace('To be described.', 'Last in, first out.');

  test('replaces a document that holds only placeholders', () => {
    expect(overwrite((text) => text)).toEqual({ status: 0, stderr: '', kept: false });
  });

  test.each([
    ['prose', described],
    ['the result of a call', (text) => text.replace('</PROTOTY>', '<EVALTO>1</PROTOTY>')],
    ['a comment', (text) => `${text}<!-- ask about pop -->`],
    ['something else altogether', () => STACK],
  ])('keeps a file that holds %s', (_what, change) => {
    expect(overwrite(change)).toEqual({
      status: 1,
      stderr: expect.stringContaining('[would-lose-prose]'),
      kept: true,
    });
  });

  test('gives way to --force', () => {
    expect(overwrite(described, ['--force'])).toMatchObject({ status: 0, kept: false });
  });
});
