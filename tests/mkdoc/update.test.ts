import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { encode } from '../../src/base/encoding.ts';
import { fixture, Workspace } from '../support/workspace.ts';
import { runMkdoc } from './support.ts';

const workspace = new Workspace();
const page = (specs) =>
  `<TITLE>T</TITLE><INTERFACE><HEAD>H</HEAD><SIGNATURE SIGID="S"><SIGBODY>${specs}</SIGBODY></SIGNATURE></INTERFACE>\n`;
const TODO = '\n  <COMMENT>\n    <PP>To be described.';

function update(content, sml, options = {}) {
  workspace.write('doc.mldoc', content);
  const { codes } = runMkdoc(sml, { update: workspace.path('doc.mldoc'), ...options });
  const bytes = readFileSync(workspace.path('doc.mldoc'));
  return { bytes, text: bytes.toString(), codes };
}

// The document's specs, the source's, what the former become, and the warnings.
test.each([
  [
    'nothing but layout differs',
    "<SPEC><VAL>f<TY>('x)->{b:t,a:t}",
    "val f : 'a -> {a : t, b : t}",
    undefined,
    [],
  ],
  [
    'a type',
    '<SPEC><VAL>f<TY> int <!-- why --> \n<RAISES><EXNREF/E/<COMMENT><PP>Mine.',
    'val f : real',
    '<SPEC><VAL>f<TY> real <!-- why --> \n<RAISES><EXNREF/E/<COMMENT><PP>Mine.',
    [],
  ],
  [
    'a TYREF stays',
    '<SPEC><VAL>f<TY><TYREF STRID="M"/t/ -> int</TY></VAL>',
    'val f : t list -> t',
    '<SPEC><VAL>f<TY><TYREF STRID="M"/t/ list -> <TYREF STRID="M"/t/</TY></VAL>',
    [],
  ],
  [
    'an argument comes and goes',
    '<SPEC><EXN>A\n<EXN>B<TY>int\n',
    'exception A of t exception B',
    '<SPEC><EXN>A<TY>t\n<EXN>B\n',
    [],
  ],
  [
    'a type changes kind',
    '<SPEC><TYPE>t<COMMENT><PP>Mine.',
    "eqtype 'a t",
    "<SPEC><EQTYPE><TYPARAM>'a<ID>t<COMMENT><PP>Mine.",
    [],
  ],
  [
    'a where type',
    '<SPEC><INCLUDE><ID>INTEGER\n',
    'include INTEGER where type int = t',
    '<SPEC><INCLUDE><SIGREF/INTEGER/\n  <WHERETYPE><ID>int<TY>t\n',
    [],
  ],
  [
    'new specs go in place',
    '\n<SPEC><VAL>b<TY>t <!-- b -->\n\n<!-- d -->\n<SPEC><VAL>d<TY>t\n',
    'val a : t val b : t val c : t val d : t',
    `\n<SPEC>\n  <VAL>a<TY>t${TODO}\n\n<SPEC><VAL>b<TY>t <!-- b -->\n\n<SPEC>\n  <VAL>c<TY>t${TODO}\n\n<!-- d -->\n<SPEC><VAL>d<TY>t\n`,
    [],
  ],
  [
    'with their comments',
    '',
    '(** Fresh. *) type t',
    '\n  <SPEC>\n    <TYPE><ID>t\n    <COMMENT>\n      <PP>Fresh.',
    [],
  ],
  [
    'inside a substructure and after it',
    '<SPEC><SUBSTRUCT>M<SIGBODY><SPEC><VAL>a<TY>t</SIGBODY>',
    'structure M : sig val a : u end sharing A = B',
    '<SPEC><SUBSTRUCT>M<SIGBODY><SPEC><VAL>a<TY>u</SIGBODY>\n\n<SPEC>\n  <SHARING>A<EQU><ID>B',
    [],
  ],
  [
    'constructors',
    "<SPEC><DATATYPE><TYPARAM>'a<ID>t\n<CONS>A<TY>'a<COMMENT><PP>Mine.\n<CONS>Gone\n</DATATYPE>",
    "datatype 'x t = A of 'x | B of 'x t",
    "<SPEC><DATATYPE><TYPARAM>'x<ID>t\n<CONS>A<TY>'x<COMMENT><PP>Mine.\n<CONS>B<TY>'x t\n<CONS>Gone\n</DATATYPE>",
    ['spec-removed'],
  ],
  [
    'a datatype joins a group',
    '<SPEC><DATATYPE>b<CONS>B</DATATYPE>',
    'datatype a = A and b = B',
    `<SPEC><DATATYPE>b<CONS>B</DATATYPE>\n\n<SPEC>\n  <DATATYPE REC><ID>a\n    <CONS>A\n  </DATATYPE>${TODO}`,
    [],
  ],
  ['a removed spec', '<SPEC><VAL>gone<TY>t<COMMENT><PP>Mine.', '', undefined, ['spec-removed']],
  [
    'prose that would be lost',
    '<SPEC><DATATYPE>t<CONS>A<COMMENT><PP>Mine.</DATATYPE>',
    'type t',
    undefined,
    ['update-by-hand'],
  ],
  [
    'datatypes that become recursive',
    '<SPEC><DATATYPE>a<CONS>A</DATATYPE><SPEC><DATATYPE>b<CONS>B</DATATYPE>',
    'datatype a = A and b = B',
    undefined,
    ['update-by-hand'],
  ],
  ['a shared SPEC', '<SPEC><TYPE>a<TYPE>b', 'type a datatype b = B', undefined, ['update-by-hand']],
])('%s', (_what, before, sml, after, codes) => {
  expect(update(page(before), `signature S = sig ${sml} end`)).toMatchObject({
    text: page(after ?? before),
    codes,
  });
});

test('--force drops the descriptions of constructors that are now hidden', () => {
  const before = page('<SPEC><DATATYPE>t<CONS>A<COMMENT><PP>Mine.</DATATYPE>');
  expect(update(before, 'signature S = sig type t end', { force: true }).text).toBe(
    page('<SPEC><TYPE><ID>t'),
  );
});

test('a spec that an entity holds is left to the author', () => {
  const before = `<!DOCTYPE ML-DOC SYSTEM [<!ENTITY f "<SPEC><VAL>f<TY>int">]>${page('&f;')}`;
  expect(update(before, 'signature S = sig val f : real end')).toMatchObject({
    text: before,
    codes: ['update-by-hand'],
  });
});

test('a document for some other source is refused', () => {
  expect(update(page(''), 'signature T = sig end').codes).toEqual(['nothing-to-update']);
});

test("a functor's argument and result are both updated", () => {
  const functor = (argument, result) =>
    `<TITLE>T</TITLE><INTERFACE><HEAD>H</HEAD><FUNCTOR FCTID="F"><SIGBODY><SPEC><VAL>x<TY>${argument}</SIGBODY><SIGBODY><SPEC><VAL>x<TY>${result}</SIGBODY></FUNCTOR>`;
  const sml = 'signature R = sig val x : d end functor F (val x : c) : R = A';
  expect(update(functor('a', 'b'), sml).text).toBe(functor('c', 'd'));
});

describe('every other byte stays', () => {
  const lines = (type, added) =>
    page(`\n<SPEC><VAL>a<TY>t<COMMENT><PP>Café\n\n<SPEC><VAL>b<TY>${type}${added}\n`);
  const [before, after] = [lines('t', ''), lines('u', `\n\n<SPEC>\n  <VAL>c<TY>t${TODO}`)];
  const sml = 'signature S = sig val a : t val b : u val c : t end';

  test.each([
    ['utf-8', true, '\r\n'],
    ['utf-16le', true, '\r\n'],
    ['utf-16be', false, '\n'],
    ['windows-1252', false, '\r'],
  ])('in %s, with a mark: %s, and %j', (encoding, byteOrderMark, lineEnd) => {
    const saved = (text) => encode(text.replaceAll('\n', lineEnd), { encoding, byteOrderMark });
    expect(update(saved(before), sml).bytes).toEqual(saved(after));
  });

  test('with mixed line ends', () => {
    const mixed = (text) => text.replace('\n', '\r\n').replace('é\n\n', 'é\r\n\r');
    expect(update(mixed(before), sml).text).toBe(mixed(after));
  });
});

test('XML gets XML', () => {
  const xml = (body) =>
    `<?xml version="1.0"?>\n<ml-doc><title>T</title><interface><head>H</head><signature sigid="S">\n${body}\n</signature></interface></ml-doc>`;
  expect(update(xml('<sigbody/>'), 'signature S = sig val <= : t * t -> t sharing type a = b end').text).toBe(
    xml(`<sigbody>
  <spec>
    <val><id>&lt;=</id><ty>t * t -> t</ty></val>
    <comment>
      <prototy><proto><arg>s1</arg> &lt;= <arg>s2</arg></proto></prototy>
      <pp>To be described.</pp>
    </comment>
  </spec>

  <spec>
    <sharing type="type"><id>a</id><equ/><id>b</id></sharing>
  </spec>
</sigbody>`),
  );
});

test('the example manual is up to date, in either syntax, and the command says what it changes', () => {
  const example = Workspace.copyOf(fixture('example'));
  const run = () => example.run('mkdoc', ['--update', 'ML-Doc/metric.mldoc', 'src']);
  expect(run()).toMatchObject({ status: 0, stderr: '' });
  example.mldoc('convert', '--to', 'xml');
  expect(run()).toMatchObject({ status: 0, stderr: '' });
  example.write(
    'src/metric.sig',
    example.read('src/metric.sig').replace(/\bsig\b(?=\s+(?:type|\(\*))/, 'sig val fresh : int'),
  );
  expect(run()).toMatchObject({ status: 0, stderr: 'ML-Doc/metric.mldoc: added val fresh\n' });
  expect(example.read('ML-Doc/metric.mldoc')).toMatch(/<VAL><ID>fresh<\/ID><TY>int<\/TY><\/VAL>/i);
});
