import { describe, expect, test } from 'vitest';
import { qualifiedName } from '../../src/modules/targets.ts';
import { loadManual, page, section, signature } from '../support/manual.ts';

const LIBRARY = {
  key: page(signature('KEY', '<SPEC><TYPE><ID>key<SPEC><VAL>compare<TY>key * key -> order')),
  set: page(
    `<STRUCTURE STRID="Set"><SIGBODY SIGID="SET">
       <SPEC><SUBSTRUCT>Key<ID>KEY
       <SPEC><TYPE><ID>set<SPEC><VAL>set<TY>set<SPEC><EXN>Missing
       <SPEC><DATATYPE><ID>colour<CONS>Red<CONS>Black</DATATYPE>
       <SPEC><VAL>toString<TY>set -> string<SPEC><VAL>constructor<TY>int<SPEC><VAL>&LTE;<TY>int
     </SIGBODY></STRUCTURE>`,
  ),
  bag: page(
    signature(
      'BAG',
      '<SPEC><INCLUDE><ID>SET<WHERETYPE><ID>Key.key<TY>int<SPEC><DATATYPEDEF>shade<ID>Date.month',
      '<SIGINSTANCE>Bag<SIGINSTANCE>Bag{N}',
    ),
  ),
  fn: page('<FUNCTOR FCTID="SetFn"><ID/K/<ID/KEY/<ID/SET/</FUNCTOR>'),
  sys: page('<STRUCTURE STRID="Sys"><SIGBODY SIGID="Sys"><SPEC><EXN>Error</SIGBODY></STRUCTURE>'),
  path: page('<STRUCTURE STRID="Sys.Path"><SIGBODY><SPEC><TYPE><ID>t</SIGBODY></STRUCTURE>'),
  a: page(signature('A', '<SPEC><INCLUDE><ID>B')),
  b: page(signature('B', '<SPEC><INCLUDE><ID>A<SPEC><VAL>x<TY>int')),
};

function describeTarget({ definition, manual }) {
  const { kind, owner, file } = definition;
  return `${manual?.baseUrl ?? ''}${file} ${kind} ${owner ? `${owner.context}:` : ''}${qualifiedName(definition)}`;
}

/** What each name of the source `probe` leads to, in order. */
function resolve(probe, files) {
  const { links, findings } = loadManual({ ...LIBRARY, probe }, files);
  const used = [...links.get('probe').targets].filter(([name]) => !links.get('probe').definitions.has(name));
  return {
    targets: used.map(([, target]) => describeTarget(target)),
    messages: findings.map(({ message }) => message),
  };
}

const BASIS = 'https://smlfamily.github.io/Basis/';

describe('a reference in prose', () => {
  test.each([
    ['<SIGREF/SET/', 'set signature SET'],
    ['<SIGREF/Sys/', 'sys signature Sys'],
    ['<STRREF/Sys/', 'sys structure Sys'],
    ['<TYREF STRID="Set"/set/', 'set type SIG:SET.set'],
    ['<VALREF STRID="Set"/set/', 'set value SIG:SET.set'],
    ['<VALREF/Set.toString/', 'set value SIG:SET.toString'],
    ['<VALREF SIGID="SET"/constructor/', 'set value SIG:SET.constructor'],
    ['<VALREF/SET.set/', 'set value SIG:SET.set'],
    ['<VALREF STRID="Set">&LT;=</VALREF>', 'set value SIG:SET.<='],
    ['<CONREF STRID="Bag"/Red/', 'set constructor SIG:SET.Red'],
    ['<EXNREF STRID="Bag32"/Missing/', 'set exception SIG:SET.Missing'],
    ['<VALREF STRID="Bag.Key"/Key.compare/', 'key value SIG:KEY.compare'],
    ['<STRREF STRID="Set"/Key/', 'set structure SIG:SET.Key'],
    ['<STRREF STRID="Set"/Set/', 'set structure Set'],
    ['<TYREF FCTID="SetFn"/set/', 'set type SIG:SET.set'],
    ['<TYREF FCTID="SetFn"/K.key/', 'key type SIG:KEY.key'],
    ['<TYREF STRID="Sys.Path"/Path.t/', 'path type STR:Sys.Path.t'],
    ['<STRREF STRID="Sys"/Path/', 'path structure Sys.Path'],
    ['<VALREF SIGID="A"/x/', 'b value SIG:B.x'],
    ['<CONREF STRID="Bag"/Jan/', `${BASIS}date constructor SIG:DATE.Jan`],
    ['<CONREF/NONE/', `${BASIS}option constructor SIG:OPTION.NONE`],
    ['<TYREF/TextIO.instream/', `${BASIS}imperative-io type SIG:IMPERATIVE_IO.instream`],
    ['<VALREF/OS.IO.Kind.tty/', `${BASIS}os-io value SIG:OS_IO.tty`],
    ['<STRREF/OS.Path/', `${BASIS}os-path structure Path`],
  ])('%s is %s', (markup, target) => {
    expect(resolve(section(`<PP>${markup}`))).toEqual({ targets: [target], messages: [] });
  });

  test.each([
    [
      '<VALREF STRID="Set"/toStrng/',
      'there is no value "toStrng" in structure Set; did you mean "toString"?',
    ],
    ['<VALREF STRID="Ste"/set/', 'there is no value "set" in structure Ste; did you mean "Set"?'],
    [
      '<VALREF STRID="Set"/Red/',
      'there is no value "Red" in structure Set; it is the name of a constructor, so use CONREF',
    ],
    ['<VALREF/compare/', 'there is no value "compare"; did you mean "KEY.compare"?'],
    [
      '<VALREF SIGID="A"/valueOf/',
      'there is no value "valueOf" in signature A; correct the name, document it, or add NOLINK',
    ],
    ['<SECREF LABEL="x">', 'nothing has the label "x"; give a LABEL to what you mean'],
    ['<AREF TAG="x">y</AREF>', 'there is no ADEF with the tag "x"; add one'],
  ])('%s does not resolve', (markup, message) => {
    expect(resolve(section(`<PP>${markup}`))).toEqual({ targets: [], messages: [message] });
  });

  test.each(['<VALREF NOLINK/missing/', '<VALREF NOLINK/Set.set/', '<TYREF/ref/'])(
    '%s is plain text, and no fault',
    (markup) => {
      expect(resolve(section(`<PP>${markup}`))).toEqual({ targets: [], messages: [] });
    },
  );

  test('a substructure on its own page sees its parent', () => {
    const probe = page('<STRUCTURE STRID="Sys.File"><SIGBODY></SIGBODY></STRUCTURE>', '<EXNREF/Error/');
    expect(resolve(probe).targets).toEqual(['sys exception SIG:Sys.Error']);
  });
});

describe('a type name in a spec', () => {
  test.each([
    ['needs no TYREF', '<SPEC><VAL>f<TY>Set.set -> unknown', ['set type SIG:SET.set']],
    ['prefers its own signature', '<SPEC><TYPE><ID>int<SPEC><VAL>f<TY>int', ['probe type SIG:P.int']],
    [
      'does not mean the type that it defines',
      '<SPEC><TYPE><ID>int<TY>int',
      [`${BASIS}integer type SIG:INTEGER.int`],
    ],
    [
      'may mean its own datatype',
      '<SPEC><DATATYPE><ID>int<CONS>S<TY>int</DATATYPE>',
      ['probe type SIG:P.int'],
    ],
    ['may come before its type', '<SPEC><VAL>f<TY>t<SPEC><TYPE><ID>t', ['probe type SIG:P.t']],
    [
      'looks outwards',
      '<SPEC><TYPE><ID>t<SPEC><SUBSTRUCT>S<SIGBODY><SPEC><TYPE><ID>t<TY>t</SIGBODY>',
      ['probe type SIG:P.t'],
    ],
    ['takes the qualifier before a TYREF', '<SPEC><VAL>f<TY>Set.<TYREF/set/', ['set type SIG:SET.set']],
  ])('%s', (_, specs, targets) => {
    expect(resolve(page(signature('P', specs)))).toEqual({ targets, messages: [] });
  });

  test("tells a functor's argument from its result", () => {
    const inner = (type) => `<SPEC><SUBSTRUCT>E<SIGBODY><SPEC><TYPE><ID>t${type}</SIGBODY></SUBSTRUCT>`;
    const functor = `<FUNCTOR FCTID="F"><SIGBODY>${inner('')}</SIGBODY><SIGBODY>${inner('<TY>E.t')}<SPEC><VAL>f<TY>E.t</SIGBODY></FUNCTOR>`;
    expect(resolve(page(functor)).targets).toEqual(['probe type ARG:F.E.t', 'probe type FCT:F.E.t']);
  });
});

describe('other manuals', () => {
  const entities = {
    'Entities.sgml': '<!ENTITY OTHER SDATA "Other"><!ENTITY SML-BASIS-DOC SDATA "SML-Basis-Doc">',
  };
  const info = { 'other.info': '@SIGNATURE Q "queue" [ @VALS push ] @STRUCTURE Set "queue" Q' };
  const other = section('<PP><VALREF DOCUMENT=OTHER STRID="Set"/push/');
  const basis = section('<PP><VALREF DOCUMENT=SML-BASIS-DOC STRID="List"/map/');

  test.each([
    [
      other,
      'Other { InfoFile "other.info" BaseURL "example.org/doc" }',
      ['http://example.org/doc/queue value SIG:Q.push'],
    ],
    [other, 'Other { InfoFile "other.info" BaseURL "../doc/" }', ['../doc/queue value SIG:Q.push']],
    [basis, '', [`${BASIS}list value SIG:LIST.map`]],
    [
      basis,
      'SML-Basis-Doc { InfoFile "gone.info" BaseURL "old.example" }',
      [`${BASIS}list value SIG:LIST.map`],
    ],
    [
      basis,
      'Basis { URL "https://example.org/basis" }',
      ['https://example.org/basis/list value SIG:LIST.map'],
    ],
    [basis, 'Basis { Links FALSE }', []],
  ])('%# resolves', (probe, config, targets) => {
    expect(resolve(probe, { ...entities, ...info, 'Config.cfg': config })).toEqual({ targets, messages: [] });
  });

  test.each([
    ['', 'Config.cfg does not describe the manual "Other"'],
    ['Other { InfoFile "gone.info" BaseURL "example.org" }', 'the index of the manual "Other" is missing'],
    ['Other { InfoFile "other.info" }', 'the manual "Other" has no address'],
  ])('the config "%s" is not enough', (config, message) => {
    expect(resolve(other, { ...entities, ...info, 'Config.cfg': config }).messages).toEqual([
      expect.stringContaining(message),
    ]);
  });

  test("a manual's own definitions win over the Basis", () => {
    const probe = page(
      '<STRUCTURE STRID="List"><SIGBODY><SPEC><TYPE><ID>list<SPEC><VAL>f<TY>List.list</SIGBODY></STRUCTURE>',
    );
    expect(resolve(probe).targets).toEqual(['probe type STR:List.list']);
  });
});

test('a module or label that is defined twice is reported at the second place', () => {
  const twice = page(signature('S', '')).replace('<INTERFACE>', '<INTERFACE LABEL="s">');
  const { findings } = loadManual({ a: twice, b: twice });
  expect(findings.map(({ file, code }) => `${file} ${code}`)).toEqual([
    'ML-Doc/b.mldoc duplicate-label',
    'ML-Doc/b.mldoc duplicate-definition',
  ]);
  expect(findings[1].message).toContain('already defined at ML-Doc/a.mldoc:1:');
});
