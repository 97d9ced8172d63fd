import { expect, test } from 'vitest';
import { describeLocation } from '../../src/base/source-file.ts';
import { inParagraph, inSignature, parse, show, showParagraphs, showSpecs } from './support.ts';

// Each row is one mistake, and must give one warning.
function expectRecovery(source, view, code, tree) {
  const { root, diagnostics } = parse(source, {});
  expect(view(root)).toBe(tree);
  expect(diagnostics).toMatchObject([{ severity: 'warning', code: `markup-${code}` }]);
}

test.each([
  ['<SPEC><TYPE>t</TYPE>\n<TY>a</TY></TYPE>', 'closed-early', 'SPEC(TYPE(ID("t") TY("a")))'],
  ['<SPEC><TYPE>t</TYPE><TY>a<TYPE>u', 'closed-early', 'SPEC(TYPE(ID("t") TY("a")) TYPE(ID("u")))'],
  ['<SPEC><EXN>E</SPEC><COMMENT>c', 'closed-early', 'SPEC(EXN(ID("E")) COMMENT(PP("c")))'],
  [
    '<SPEC><EXN>E<COMMENT>x<EXN>F<COMMENT>y',
    'misordered',
    'SPEC(EXN(ID("E")) COMMENT(PP("x")) EXN(ID("F")) COMMENT(PP("y")))',
  ],
  ['<SPEC><VAL><TY>a<ID>f', 'misordered', 'SPEC(VAL(TY("a") ID("f")))'],
  ['<SPEC><EXN>E<TYPE>t', 'misordered', 'SPEC(EXN(ID("E")) TYPE(ID("t")))'],
  ['<SPEC><VAL>f<SPEC><EXN>E', 'missing-element', 'SPEC(VAL(ID("f"))) SPEC(EXN(ID("E")))'],
  ['<SPEC><EXN>E<PP>x', 'missing-start-tag', 'SPEC(EXN(ID("E")) COMMENT(PP("x")))'],
  ['<SPEC><EXN>E</EXN> x <EM/y/', 'missing-start-tag', 'SPEC(EXN(ID("E")) COMMENT(PP("x " EM("y"))))'],
  ['<SPEC><EXN>E<COMMENT>x</PP>y', 'missing-start-tag', 'SPEC(EXN(ID("E")) COMMENT(PP("x") PP("y")))'],
  ['<SPEC><INCLUDE>S', 'missing-start-tag', 'SPEC(INCLUDE(ID("S")))'],
  ['<SPEC><VAL>f<TY>t<RAISES>E', 'missing-start-tag', 'SPEC(VAL(ID("f") TY("t") RAISES(EXNREF("E"))))'],
  ['<EXN>E<EXN>F', 'missing-start-tag', 'SPEC(EXN(ID("E")) EXN(ID("F")))'],
  [
    '<SPEC><DATATYPE>t<CONS>A<SPEC><EXN>E',
    'missing-end-tag',
    'SPEC(DATATYPE(ID("t") CONS(ID("A")))) SPEC(EXN(ID("E")))',
  ],
  ['<SPEC><EXN>E<TY><ARG/a/ list', 'misplaced', 'SPEC(EXN(ID("E") TY(ARG("a") " list")))'],
  ['<SPEC><VALL>f<TY>a</VALL>', 'unknown-element', 'SPEC(VAL(ID("f") TY("a")))'],
  ['<SPEC><VAL><><TY>a', 'unescaped', 'SPEC(VAL(ID("<>") TY("a")))'],
  ['<SPECBREAK/>', 'bad-tag', 'SPECBREAK()'],
])('in a signature, %j is %s', (content, code, tree) =>
  expectRecovery(inSignature(content), showSpecs, code, tree),
);

test.each([
  ['a<SECTION><HEAD>g</SECTION><PP>b<PP>c', 'misordered', 'PP("a") SECTION(HEAD("g")) PP("b") PP("c")'],
  ['<MATH/[<EM/a/]/b', 'misplaced', 'PP(MATH("[" EM("a") "]") "b")'],
  ['<ARG/a <CD/b/', 'missing-end-tag', 'PP(ARG("a ") CD("b"))'],
  ['a<SECTIO><HEAD>g</SECTIO>', 'unknown-element', 'PP("a") SECTION(HEAD("g"))'],
  ['<ITEMIZE><ITEM>a</ENUM>b', 'stray-end-tag', 'PP(ITEMIZE(ITEM(PP("a"))) "b")'],
  ['<VALREF STRID="S/f/ b', 'unterminated', 'PP(VALREF[STRID=S]("f") " b")'],
  ['<EM>a<PP>b', 'missing-end-tag', 'PP(EM("a")) PP("b")'],
  ['<CD/a<PP>b/c', 'missing-end-tag', 'PP(CD("a")) PP("b/c")'],
  ['<EM><BF>a</EM></BF>', 'missing-end-tag', 'PP(EM(BF("a")))'],
  ['<EM>a<PP>b</EM>c', 'misplaced', 'PP(EM("a" PP("b")) "c")'],
  ['<TABLE><COL><TR><TD><PP>a<TD>b</TABLE>', 'misplaced', 'PP(TABLE(COL() TR(TD(PP("a")) TD("b"))))'],
  ['<RE>a <EM/b/ <EM/c/</RE>', 'misplaced', 'PP(RE("a " EM("b") " " EM("c")))'],
  ['<ENUM>a<ITEM>b</ENUM>', 'missing-start-tag', 'PP(ENUM(ITEM(PP("a")) ITEM(PP("b"))))'],
  ['<ENUM></ENUM>', 'missing-element', 'PP(ENUM())'],
  ['a</EM>b', 'stray-end-tag', 'PP("ab")'],
  ['<CODE>a</CD>b', 'stray-end-tag', 'PP(CODE("a") "b")'],
  ['<CITE KEY=k></CITE>', 'stray-end-tag', 'PP(CITE[KEY=k]())'],
  ['<B CLASS="x">a <EM/b/</B>', 'unknown-element', 'PP("a " EM("b"))'],
  ['<FOO/a/ b/c', 'unknown-element', 'PP("a b/c")'],
  ['<ARGG>a</ARG>', 'unknown-element', 'PP("a")'],
  ['i<n and n>0', 'unescaped', 'PP("i<n and n>0")'],
  ['a<set of b', 'unescaped', 'PP("a<set of b")'],
  ['a <> b', 'unescaped', 'PP("a <> b")'],
  ['<CD>a<>b</CD>', 'unescaped', 'PP(CD("a<>b"))'],
  ['<EM a word</EM>', 'bad-tag', 'PP(EM(" a word"))'],
  ['<CITE KEY=k">', 'unquoted-value', 'PP(CITE[KEY=k"]())'],
  ['<CITE KEY="k"">a', 'bad-tag', 'PP(CITE[KEY=k]() "a")'],
  ['<EM>a</EM b', 'bad-tag', 'PP(EM("a") " b")'],
  ['AT&T\nLabs', 'unknown-entity', 'PP("AT&T\\nLabs")'],
  ['&constructor;', 'unknown-entity', 'PP("&constructor;")'],
  ['<CITE KEY="a&b=c">', 'unknown-entity', 'PP(CITE[KEY=a&b=c]())'],
  ['&#0;', 'bad-character', 'PP("&#0;")'],
  ['&#1114112;', 'bad-character', 'PP("&#1114112;")'],
  ['<!-- a -- b -->c', 'bad-comment', 'PP("c")'],
  ['<!------->a<!-- b -->', 'bad-comment', 'PP("a")'],
  ['<!-- a <EM/b/<!-- c -->d', 'unterminated', 'PP(" a " EM("b") "d")'],
  ['<![ IGNORE [a<EM/b/', 'unterminated', 'PP("a" EM("b"))'],
  ['<?a b', 'unterminated', 'PP("<?a b")'],
  ['<URL HREF="x>a</URL><CITE KEY="k">', 'unterminated', 'PP(URL[HREF=x]("a") CITE[KEY=k]())'],
  ['<![ IGNOR [a]]>', 'bad-marked-section', 'PP("a")'],
  ['<!ENTITY a "b">', 'bad-declaration', 'PP("<!ENTITY a \\"b\\">")'],
  ['<URL HREF=http://a/b>c</URL>', 'unquoted-value', 'PP(URL[HREF=http://a/b]("c"))'],
  ['<CITE KEY=a/b>', 'unquoted-value', 'PP(CITE[KEY=a/b]())'],
  ['<URL HERF="x">a</URL>', 'unknown-attribute', 'PP(URL("a"))'],
  ['<VALREF NOLNK/a/', 'unknown-attribute', 'PP(VALREF("a"))'],
  ['<CITE KEY=a KEY=b>', 'duplicate-attribute', 'PP(CITE[KEY=a]())'],
  ['<CITE>', 'missing-attribute', 'PP(CITE())'],
  ['<INDEX KEY=k MARK=BEGIN>', 'bad-attribute-value', 'PP(INDEX[KEY=k]())'],
  ['<RE><GRAM.TERM ID=x/a/</RE>', 'bad-attribute-value', 'PP(RE(GRAM.TERM[ID=x]("a")))'],
  ['<DOCREF DOCUMENT=Other/a/', 'undeclared-entity', 'PP(DOCREF[DOCUMENT=Other]("a"))'],
])('in a paragraph, %j is %s', (content, code, tree) =>
  expectRecovery(inParagraph(content), showParagraphs, code, tree),
);

test.each([
  ['', 'missing-element', 'ML-DOC()'],
  ['<SECTION><HEAD>h</SECTION>', 'misordered', 'ML-DOC(SECTION(HEAD("h")))'],
  ['<TITLE>t<PP>a', 'misplaced', 'ML-DOC(TITLE("t") PP("a"))'],
  ['<ML-DOC><TITLE>t</ML-DOC><INCLFILE FILE=a>', 'closed-early', 'ML-DOC(TITLE("t") INCLFILE[FILE=a]())'],
  [
    '<TITLE>t<SECTION><HEAD>a</SECTION><PP>b<SECTION><HEAD>c</SECTION>',
    'closed-early',
    'ML-DOC(TITLE("t") SECTION(HEAD("a") PP("b")) SECTION(HEAD("c")))',
  ],
  [
    '<TITLE>t<INTERFACE><HEAD>h<STRUCTURE STRID=A><ID>X</STRUCTURE><STRUCTURE STRID=B><ID>X</STRUCTURE>',
    'misordered',
    'ML-DOC(TITLE("t") INTERFACE(HEAD("h") STRUCTURE[STRID=A](ID("X")) STRUCTURE[STRID=B](ID("X"))))',
  ],
  ['<!DOCTYPE html><TITLE>t', 'bad-doctype', 'ML-DOC(TITLE("t"))'],
  ['<!DOCTYPE ML-DOC SYSTEM\n<TITLE>t', 'unterminated', 'ML-DOC(TITLE("t"))'],
  ['<!DOCTYPE ML-DOC [<!ENTITY a "t"><TITLE>&a;', 'unterminated', 'ML-DOC(TITLE("t"))'],
  ['<!DOCTYPE ML-DOC [<!ENTITY a "b>\n<!ENTITY c "t">]><TITLE>&c;', 'bad-declaration', 'ML-DOC(TITLE("t"))'],
  ['<!DOCTYPE ML-DOC [ two words <!ENTITY c "t">]><TITLE>&c;', 'bad-declaration', 'ML-DOC(TITLE("t"))'],
  ['<!DOCTYPE ML-DOC [<!ENTITY a SYSTEM "gone">]><TITLE>t&a;', 'missing-file', 'ML-DOC(TITLE("t"))'],
])('the document %j is %s', (source, code, tree) => expectRecovery(source, show, code, tree));

test('one run reports every mistake, with its place and what was meant', () => {
  const { diagnostics } = parse(
    inSignature(`
<SPEC><TYPE>t</TYPE><TY>int
<SPEC><VAL>f
<SPEC><EXN>E<COMENT>See <VALREF STRDI=A/f/ &lt; <EM>this.
<SPEC><EXN>F<COMMENT>x<RAISES><EXNREF/E/`),
  );
  expect(diagnostics.map(({ at, message }) => `${describeLocation(at)}: ${message}`)).toEqual([
    'page.mldoc:2:21: <TY> belongs in the <TYPE> that has just ended; move the end tag after it',
    'page.mldoc:3:7: <VAL> is incomplete; add <TY>',
    'page.mldoc:4:13: there is no element <COMENT>; did you mean "COMMENT"?',
    'page.mldoc:4:33: <VALREF> has no attribute STRDI; did you mean "STRID"?',
    'page.mldoc:4:44: entity "lt" is not declared; did you mean "LT"?',
    'page.mldoc:4:49: <EM> is still open at line 5; close it with </EM>',
    'page.mldoc:5:23: <RAISES> is not allowed in <PP>; it belongs in <VAL>',
  ]);
});
