import { describe, expect, test } from 'vitest';
import { plainText } from '../../src/document/plain-text.ts';
import { synopsisOf, toSmlSpecs } from '../../src/document/to-sml.ts';
import { groupsWithin, modulesOf, walkDocument } from '../../src/document/walk.ts';
import { linesToText, printDeclaration, printSpecs } from '../../src/syntax/sml/print.ts';
import { loadManual, page, section, signature } from '../support/manual.ts';

function load(source) {
  const { documents, findings } = loadManual({ a: source });
  return { document: documents[0], codes: findings.map(({ code }) => code) };
}

const blocksOf = (markup) => load(section(markup)).document.body[0].content;
const bodyOf = (specs) => modulesOf(load(page(signature('S', specs))).document)[0].body;

describe('text', () => {
  test.each([
    ['  a \n\t b  ', 'a b'],
    ['<CD>a  b</CD>', 'a  b'],
    ['&IE; &LTE; &LESSEQ; &eacute;&nbsp;', 'i.e. <= ≤ é\u00a0'],
    ["``a <EM/b/'' and x'' and ``", "“a b” and x'' and ``"],
    ['<MATH>x<SUB/i/<SUP/2n/ &LTE; <NORM/y/<MOD/3/</MATH>', 'x_i^(2n)≤|y| (mod 3)'],
    ['<MATH><SUM><LL>i=0<UL>n<OPD><FRAC>1<OVER>i+1</FRAC></SUM></MATH>', '∑_(i=0)^n 1/(i+1)'],
    [
      '<RE><GRAM.GRP ONE-OR-MORE><GRAM.CSET><GRAM.RANGE><GRAM.LIT/a/<GRAM.LIT/z/</GRAM.CSET></GRAM.GRP></RE>',
      '([a-z])+',
    ],
  ])('%j reads as %j', (markup, text) => {
    expect(plainText(blocksOf(`<PP>${markup}`)[0].content)).toBe(text);
  });

  test('a list inside a paragraph comes out beside it', () => {
    expect(blocksOf('<PP>a<ENUM><ITEM>b</ENUM>c<PP>d<PP>')).toMatchObject([
      { kind: 'paragraph', content: [{ text: 'a' }] },
      { kind: 'list', ordered: true },
      { kind: 'paragraph', content: [{ text: 'c' }] },
      { kind: 'paragraph', content: [{ text: 'd' }] },
    ]);
  });

  test('a code block keeps its indentation, but not the blank lines around it', () => {
    expect(plainText(blocksOf('<PP><CODE>\n\n  a\n\n\tb\n  </CODE>')[0].content)).toBe('  a\n\n\tb');
  });

  test('entities count in attributes', () => {
    expect(load(`<COPYRIGHT OWNER="AT&AMP;T" YEAR=1998>${section('')}`).document.copyrights).toEqual([
      { owner: 'AT&T', year: 1998 },
    ]);
  });

  test.each(['javascript:x()', ' JaVa&#9;Script:x()', 'data:text/html,x'])(
    'the URL %j is refused',
    (href) => {
      const { document, codes } = load(section(`<PP><URL HREF="${href}">text</URL>`));
      expect(codes).toEqual(['unsafe-url']);
      expect(document.body[0].content[0].content).toMatchObject([{ kind: 'text', text: 'text' }]);
    },
  );
});

describe('specs', () => {
  test.each([
    ['<SPEC><VAL>op +<TY>(int)<VAL>abc<TY>int', 'val +   : int\nval abc : int'],
    ['<SPEC><VAL>&LESSEQ;<TY>int -&GT; int', 'val <= : int -> int'],
    ["<SPEC><EQTYPE><TYPARAM>('a,'b)<ID>t", "eqtype ('a,'b) t"],
    [
      '<SPEC><DATATYPE><ID>a<CONS>A</DATATYPE><SPEC><DATATYPE REC><ID>b<CONS>B</DATATYPE>',
      'datatype a = A\nand b = B',
    ],
    [
      '<SPEC><SHARING TYPE>a<EQU>b<SPECBREAK NEWLINE><SPEC><EXN>E<TY>int',
      'sharing type a = b\n\nexception E of int',
    ],
  ])('%s is %j', (specs, sml) => {
    expect(linesToText(printSpecs(toSmlSpecs(bodyOf(specs)), 80)).trimEnd()).toBe(sml);
  });

  test('a synopsis names the signature, then the module', () => {
    const [module] = modulesOf(
      load(page('<FUNCTOR FCTID="F"><ID/K/<ID/LIST/<OPAQUE><SIGBODY SIGID="R"></FUNCTOR>')).document,
    );
    const lines = synopsisOf(module).map(({ declaration }) =>
      linesToText(printDeclaration(declaration, 80)).trimEnd(),
    );
    expect(lines).toEqual(['signature R', 'functor F (K : LIST) :> R']);
  });

  test('a COMMENT after each VAL of one SPEC describes that VAL', () => {
    const groups = groupsWithin(
      bodyOf('<SPEC><VAL>a<TY>int<COMMENT><PP>one</COMMENT><VAL>b<TY>int<COMMENT><PP>two</COMMENT>'),
    );
    expect(
      groups.map(({ specs, comment }) => [specs[0].name.text, plainText(comment[0].body[0].content)]),
    ).toEqual([
      ['a', 'one'],
      ['b', 'two'],
    ]);
  });
});

describe('a mistake is reported, and loses no word', () => {
  const spec = (markup) => page(signature('S', markup));
  test.each([
    [spec('<SPEC><VAL>f<TY>kept ->'), 'bad-type'],
    [spec('<SPEC><TYPE><TYPARAM>kept<ID>t'), 'bad-type'],
    [spec('<SPEC><VAL>f kept<TY>int'), 'bad-name'],
    [section('<PP><TABLE><COL><COL><TR><TD>kept</TABLE>'), 'markup-row-width'],
    [section('<PP><TABLE><COL><TR><TD>a<TD>kept</TABLE>'), 'markup-row-width'],
    [section('<PP><TABLE><COL><TR><TD COLSPAN=99999999>kept</TABLE>'), 'markup-row-width'],
    [section('<PP><INDEX KEY="kept" WHICH="topics"></INDEX>'), 'markup-unknown-index'],
    [section('<PP><VALREF NOLINK STRID="A" SIGID="B"/kept/'), 'markup-several-homes'],
    [`<VERSION YEAR=2000 MONTH=13>${section('<PP>kept')}`, 'markup-bad-date'],
    [spec('<SPEC><TYPE><ID>t</TYPE><TY>kept'), 'markup-'],
    [spec('<SPEC><VAL>f<TY>int<TY>kept'), 'markup-'],
    [spec('<SPEC><VAL>f<TY>int<RAISES><EXNREF/Fail/ kept</RAISES>'), 'markup-'],
    [spec('<SPEC><INCLUDE><ID>LIST<WHERETYPE><ID>t<TY>int</TY>kept</WHERETYPE>'), 'markup-'],
    [page(signature('S', '') + signature('kept', '')), 'markup-'],
    [section('<SECTION><HEAD>a</SECTION><PP>kept'), 'markup-'],
    [section('<PP><VAL>kept<TY>int'), 'markup-'],
    [section('<PP><ITEMIZE>kept<ITEM>a</ITEMIZE>'), 'markup-'],
    [section('<PP><INDEX KEY="a"><SUBINDEX KEY="b">kept</SUBINDEX></INDEX>'), 'markup-'],
  ])('%s', (source, code) => {
    const { document, codes } = load(source);
    expect(codes[0]).toContain(code);
    expect(JSON.stringify(document, (key, value) => (key === 'source' ? undefined : value))).toContain(
      'kept',
    );
  });

  test('every row is as wide as its table', () => {
    const { document } = load(section('<PP><TABLE><COL><COL><TR><TD>a<TR><TD>a<TD>b<TD>c</TABLE>'));
    const widths = [];
    walkDocument(document, {
      block: ({ rows }) => widths.push(...rows.map((row) => row.reduce((sum, { span }) => sum + span, 0))),
    });
    expect(widths).toEqual([3, 3]);
  });
});
