import { expect, test } from 'vitest';
import { parse, showParagraphs } from './support.ts';

const inXml = (content, doctype = '') =>
  `<?xml version="1.0"?>${doctype}<ML-DOC><TITLE>t</TITLE><SECTION><HEAD>h</HEAD><PP>${content}</PP></SECTION></ML-DOC>`;

test.each([
  ['&lt;&amp;&gt;&quot;&apos;&#x3C;&LT;', 'PP("<&>\\"\'<" |@LT|)'],
  ['<CITE KEY="a&amp;b"/><CITE KEY="c"></CITE><EM/>a/b', 'PP(CITE[KEY=a&b]() CITE[KEY=c]() EM() "a/b")'],
  ['<em>a</em><VALREF nolink="nolink">b</VALREF>', 'PP(EM("a") VALREF[NOLINK=NOLINK]("b"))'],
  ['<CODE>\na\n<!-- c -->\n<?pi a>b?><![CDATA[<&]]>\n</CODE>', 'PP(CODE("a\\n<&"))'],
  ['<CODE>&#10;a&#10;</CODE>', 'PP(CODE("\\na\\n"))'],
  ['<ENUM> <ITEM>a</ITEM> </ENUM>', 'PP(ENUM(ITEM(PP("a"))))'],
  ['😀<EM>a</EM>', 'PP("😀" EM("a"))'],
])('reads %j', (content, tree) => {
  const { root, codes } = parse(inXml(content));
  expect([showParagraphs(root), codes]).toEqual([tree, []]);
});

test('reads declarations in both syntaxes, and passes over stand-ins', () => {
  const subset = `<!ENTITY x "<CITE KEY='k'/>&lt;"><?sgml <!ENTITY s SDATA "data">?>
    <?stand-ins DASH?><!ENTITY DASH "-"><!ENTITY after "!">`;
  const { root, codes } = parse(inXml('&x;&s;&DASH;&after;', `<!DOCTYPE ML-DOC [${subset}]>`));
  expect([showParagraphs(root), codes]).toEqual(['PP(CITE[KEY=k]() "<" |data| |@DASH| "!")', []]);
});

test.each([
  ['<FOO a="1">x</FOO>', 'markup-unknown-element', 'PP("x")'],
  ['<x:y>x</x:y>', 'markup-unknown-element', 'PP("x")'],
  ['<CD xml:space="preserve">x</CD>', 'markup-unknown-attribute', 'PP(CD("x"))'],
  ['&foo;', 'markup-unknown-entity', 'PP("&foo;")'],
  ['<ENUM>a</ENUM>', 'markup-missing-start-tag', 'PP(ENUM(ITEM(PP("a"))))'],
  ['<EM>a', 'markup-missing-end-tag', 'PP(EM("a"))'],
  ['a</EM>b', 'markup-stray-end-tag', 'PP("ab")'],
  ['a & b <EM>c</EM>;', 'markup-not-well-formed', 'PP("a & b " EM("c") ";")'],
  ['a < b', 'markup-not-well-formed', 'PP("a < b")'],
  ['<CITE KEY=k/>', 'markup-not-well-formed', 'PP(CITE[KEY=k]())'],
])('recovers from %j with one %s', (content, code, tree) => {
  const { root, codes } = parse(inXml(content));
  expect([showParagraphs(root), codes]).toEqual([tree, [code]]);
});

test('points at a bare ampersand, not at the semicolon after it', () => {
  const source = inXml('a & b\n\nc;');
  expect(parse(source).diagnostics[0].at.offset).toBe(source.indexOf('&'));
});
