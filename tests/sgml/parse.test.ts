import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { descendants, inParagraph, inSignature, LIB, parse, plainDtd, show, showSpecs } from './support.ts';
import { FILES, VALID_CASES } from './valid-cases.ts';

test.each(VALID_CASES)('reads $name', ({ source, tree, view }) => {
  const { root, codes } = parse(source, FILES);
  expect([view(root), codes]).toEqual([tree, []]);
});

test('white space after EVALTO does not close the prototypes that go on', () => {
  const { root, codes } = parse(
    inSignature('<SPEC><EXN>E<COMMENT><PROTOTY>a<EVALTO/b/\n<PROTO>c<EVALTO/d/\n</PROTO></PROTOTY>e'),
  );
  expect(showSpecs(root)).toContain('PROTOTY(PROTO("a" EVALTO("b")) PROTO("c" EVALTO("d"))) PP("e")');
  expect(codes).toEqual([]);
});

test('an attribute value keeps its SDATA references apart', () => {
  const [copyright] = parse('<COPYRIGHT OWNER="AT&AMP;T" YEAR=1999>').root.children;
  expect(copyright.attributePieces.get('OWNER').map(show)).toEqual(['"AT"', '|@AMP|', '"T"']);
  expect(copyright.attributePieces.has('YEAR')).toBe(false);
});

test('the DTD has all 121 elements, and the example at its top is valid', () => {
  expect(plainDtd.elements.size).toBe(121);
  const [example] = /<!DOCTYPE.*?<\/STRUCTURE>/s.exec(readFileSync(join(LIB, 'ml-doc.dtd'), 'utf8'));
  expect(parse(example).codes).toEqual([]);
});

describe('the prolog', () => {
  test.each([
    '',
    '<!DOCTYPE ML-DOC>',
    '<!doctype ml-doc system>',
    '<!-- c -->\n<?pi>\n<!DOCTYPE ML-DOC SYSTEM "/some/where.dtd" -- c -->\n',
    `<!DOCTYPE ML-DOC PUBLIC "-//X//DTD ML-Doc//EN" 'a.dtd' [ <!-- ]> --> ] >`,
    '<!DOCTYPE ML-DOC SYSTEM><ML-DOC>',
  ])('may be %j', (prolog) => {
    const { root, codes } = parse(`${prolog}<TITLE>t`);
    expect([show(root), codes]).toEqual(['ML-DOC(TITLE("t"))', []]);
  });

  const title = (subset, files) =>
    show(parse(`<!DOCTYPE ML-DOC [${subset}]><TITLE>&name;`, files).root.children[0]);

  test('an internal subset overrides the entities of the manual', () => {
    expect(title('<!ENTITY name "mine">', FILES)).toBe('TITLE("mine")');
  });

  test('an internal subset does not reach the next document', () => {
    expect(title('<!ENTITY name "mine">')).toBe('TITLE("mine")');
    expect(title('<!ENTITY % p "x"><!ENTITY name "%p;">')).toBe('TITLE("x")');
    expect(title('')).toBe('TITLE("&name;")');
  });

  test('a parameter entity in the subset switches the declarations of the manual', () => {
    const files = {
      'Entities.sgml': '<!ENTITY % v "IGNORE"><![%v;[<!ENTITY name "draft">]]><!ENTITY name "final">',
    };
    expect([title('', files), title('<!ENTITY % v "INCLUDE">', files)]).toEqual([
      'TITLE("final")',
      'TITLE("draft")',
    ]);
  });

  test('files are found from the file that declares them', () => {
    const files = { 'a/more.ent': '<!ENTITY name SYSTEM "b/text">', 'a/b/text': 'found' };
    expect(title('<!ENTITY % more SYSTEM "a/more.ent">%more;', files)).toBe('TITLE("found")');
  });

  test('entityValue gives text or a path', () => {
    const subset = '<!NOTATION png SYSTEM><!ENTITY fig SYSTEM "figures/a.png" NDATA png>';
    const { entityValue } = parse(`<!DOCTYPE ML-DOC [${subset}]><TITLE>t`, FILES);
    expect(['fig', 'data', 'toString'].map(entityValue)).toEqual(['figures/a.png', 'some data', undefined]);
  });
});

describe('offsets', () => {
  const parts = (source, name) => {
    const { at, contentStart, contentEnd, end } = [...descendants(parse(source, FILES).root)].find(
      (node) => node.name === name,
    );
    const { text } = at.source;
    return [
      text.slice(at.offset, contentStart),
      text.slice(contentStart, contentEnd),
      text.slice(contentEnd, end),
    ];
  };

  test.each([
    ['TY', inSignature('<SPEC><VAL>f<TY >int</TY >'), ['<TY >', 'int', '</TY >']],
    ['TY', inSignature('<SPEC><VAL>f<TY>int\n<SPEC><EXN>E'), ['<TY>', 'int\n', '']],
    ['ID', inSignature('<SPEC><VAL>\n f<TY>int'), ['', 'f', '']],
    ['ID', inSignature('<SPEC><EXN><![CDATA[E]]>'), ['', '<![CDATA[E]]>', '']],
    ['TYPE', inSignature('<SPEC><TYPE>t</TYPE><TY>int<SPEC><EXN>E'), ['<TYPE>', 't</TYPE><TY>int', '']],
    ['ARG', inParagraph('<ARG/x/'), ['<ARG/', 'x', '/']],
    ['CD', inParagraph('<CD<ARG>x</></>'), ['<CD', '<ARG>x</>', '</>']],
    ['CITE', inParagraph('<CITE KEY=k>x'), ['<CITE KEY=k>', '', '']],
    ['EM', inParagraph('&part;'), ['<EM>', 'from a file', '</EM>']],
    ['EM', inParagraph('&tagged;'), ['', '', '']],
    ['ML-DOC', '<!DOCTYPE ML-DOC><TITLE>t\n', ['', '<TITLE>t\n', '']],
    ['ML-DOC', '<ML-DOC><TITLE>t</ML-DOC>\n', ['<ML-DOC>', '<TITLE>t', '</ML-DOC>']],
  ])('of %s in %j', (name, source, expected) => {
    expect(parts(source, name)).toEqual(expected);
  });

  test('text is at its first character', () => {
    const source = inParagraph('\nfirst<EM/\n\nsecond/&LT;third');
    const texts = [...descendants(parse(source).root)].filter(({ kind }) => kind === 'text');
    expect(texts.map(({ at, text }) => source.substr(at.offset, text.length))).toEqual([
      't',
      'h',
      'first',
      '\nsecond',
      'third',
    ]);
  });
});
