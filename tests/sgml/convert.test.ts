import { chmodSync, readFileSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../src/base/source-file.ts';
import { symbolText } from '../../src/document/symbols.ts';
import { convertSource } from '../../src/syntax/sgml/convert/convert.ts';
import { corpus, REAL_MANUALS } from '../support/requirements.ts';
import { fixture, Workspace } from '../support/workspace.ts';
import { memoryReader, mlDocDtd, parse, refusalOf, show } from './support.ts';
import { FILES, VALID_CASES } from './valid-cases.ts';

const read = memoryReader(FILES);
const dtd = mlDocDtd(read);
const convert = (text, to) =>
  convertSource(new SourceFile('page.mldoc', text), { to, dtd, read, encoding: 'utf-8', spell: symbolText });

test.each(VALID_CASES)('keeps the tree of $name, there and back', ({ source, tree, view }) => {
  const xml = convert(source, 'xml');
  for (const { root, codes } of [parse(xml, FILES), parse(convert(xml, 'sgml'), FILES)]) {
    expect([view(root), codes]).toEqual([tree, []]);
  }
});

const SGML = `<!-- one -- -- two -->
<!DOCTYPE ML-DOC SYSTEM [
<!ENTITY me SDATA "Me">
]>
<TITLE>&me &DASH; 1 < 2
<COPYRIGHT OWNER='"A&AMP;B" & C'
           YEAR=2020>
<INTERFACE><HEAD>h
<STRUCTURE STRID=S><SIGBODY>
<SPEC><TYPE>t</TYPE><TY>int
<SPEC><VAL>f<TY>int
<COMMENT
<PP>Use <CD/f/<![ IGNORE [ not yet ]]>.

<SPECBREAK NEWLINE>
</STRUCTURE>
`;

const XML = `<?xml version="1.0" encoding="UTF-8"?>
<!-- one - - - - two -->
<!DOCTYPE ML-DOC [
<?sgml 
<!ENTITY me SDATA "Me">
?>
<?stand-ins AMP DASH me?>
<!ENTITY AMP "&#38;#38;">
<!ENTITY DASH "&#8212;">
<!ENTITY me "Me">
]>
<ML-DOC>
<TITLE>&me; &DASH; 1 &lt; 2</TITLE>
<COPYRIGHT OWNER="&quot;A&AMP;B&quot; &amp; C"
           YEAR="2020"/>
<INTERFACE><HEAD>h</HEAD>
<STRUCTURE STRID="S"><SIGBODY>
<SPEC><TYPE><ID>t</ID><TY>int</TY></TYPE></SPEC>
<SPEC><VAL><ID>f</ID><TY>int</TY></VAL>
<COMMENT>
<PP>Use <CD>f</CD><?sgml <![ IGNORE [ not yet ]]>?>.

</PP></COMMENT></SPEC>
<SPECBREAK NEWLINE="NEWLINE"/></SIGBODY>
</STRUCTURE></INTERFACE>
</ML-DOC>
`;

test('keeps comments, references, sections, the subset and the layout', () => {
  expect(convert(SGML, 'xml')).toBe(XML);
  const back = convert(XML, 'sgml');
  expect(back).toContain('two -->\n<!DOCTYPE ML-DOC SYSTEM [\n<!ENTITY me SDATA "Me">\n]>\n<ML-DOC>');
  expect(back).toContain('&me; &DASH; 1 < 2');
  expect(back).toContain('<![ IGNORE [ not yet ]]>');
});

test('escapes in SGML only what would be markup', () => {
  const xml =
    '<?xml version="1.0"?>\n<ML-DOC><TITLE>&lt;a &lt;&gt; &lt;= &amp;b &amp; ]]&gt;&#x41;</TITLE><TITLE/></ML-DOC>';
  const sgml = convert(xml, 'sgml');
  expect(sgml).toBe(
    '<!DOCTYPE ML-DOC SYSTEM>\n<ML-DOC><TITLE>&#60;a &#60;> <= &#38;b & ]]&#62;&#65;</TITLE><TITLE></TITLE></ML-DOC>',
  );
  expect(show(parse(sgml).root)).toBe(show(parse(xml).root));
});

test.each([
  ['a tag that it would drop', '<TITLE><FOO>t'],
  ['a comment with no end', '<TITLE>t<!-- c'],
  ['a change to the tree', '<TITLE>&LT\n<!-- c -->\nt'],
  ['what XML cannot hold', '<TITLE>a\fb'],
])('refuses %s', (_, source) => {
  expect(refusalOf(() => convert(source, 'xml'))).toBe('convert-refused');
});

describe('mldoc convert', () => {
  test('keeps the encoding, line ends and permissions', () => {
    const workspace = new Workspace({ 'ML-Doc/a.mldoc': Buffer.from('<TITLE>caf\xe9\r\n', 'latin1') });
    const path = workspace.path('ML-Doc/a.mldoc');
    chmodSync(path, 0o640);
    expect(workspace.mldoc('convert', '--to', 'xml').status).toBe(0);
    expect(readFileSync(path, 'latin1')).toBe(
      '<?xml version="1.0" encoding="WINDOWS-1252"?>\r\n<!DOCTYPE ML-DOC>\r\n<ML-DOC>\r\n<TITLE>caf\xe9</TITLE>\r\n</ML-DOC>\r\n',
    );
    expect(statSync(path).mode & 0o777).toBe(0o640);
  });

  test('converts what is named, with the entities of its own manual, and leaves a refused file alone', () => {
    const files = {
      'a.mldoc': '<TITLE>&me;',
      'sub/b.mldoc': '<TITLE>b',
      'sub/bad.mldoc': '<TITLE><X>',
      'c.mldoc': '<TITLE>c',
    };
    const workspace = new Workspace({ 'doc/Entities.sgml': '<!ENTITY me "Me">' });
    for (const [path, text] of Object.entries(files)) workspace.write(`doc/ML-Doc/${path}`, text);
    const { status, stderr } = workspace.mldoc('convert', '--to', 'xml', 'doc/ML-Doc/a', 'doc/ML-Doc/sub');
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/doc\/ML-Doc\/sub\/bad.mldoc:1:8.*left as it is/),
    ]);
    expect(workspace.snapshot('doc/ML-Doc')).toEqual({
      ...files,
      'a.mldoc': expect.stringContaining('<!ENTITY me "Me">'),
      'sub/b.mldoc': expect.stringContaining('<?xml'),
    });
  });

  test('needs to be told the syntax', () => {
    expect(new Workspace().mldoc('convert').status).toBe(2);
  });

  const expectSameBuilds = (root) => {
    const workspace = Workspace.copyOf(root);
    const build = () => {
      expect(workspace.mldoc('build').status).toBe(0);
      return [workspace.snapshot('HTML'), workspace.snapshot('Info')];
    };
    const original = build();
    for (const to of ['xml', 'sgml']) {
      expect(workspace.mldoc('convert', '--to', to).status).toBe(0);
      const sources = Object.entries(workspace.snapshot('ML-Doc')).filter(([path]) =>
        path.endsWith('.mldoc'),
      );
      expect(sources.filter(([, text]) => text.startsWith('<?xml') !== (to === 'xml'))).toEqual([]);
      expect(build()).toEqual(original);
    }
  };

  test('every element builds to the same bytes in either syntax', () =>
    expectSameBuilds(fixture('every-element')));
  for (const name of REAL_MANUALS) {
    test.skipIf(!corpus(name))(`so does ${name}`, () => expectSameBuilds(corpus(name, 'manual')));
  }
});
