import { beforeAll, describe, expect, test } from 'vitest';
import { page, section, signature } from '../support/manual.ts';
import type { Built } from './support.ts';
import { attributes, built, including, linkFaults, linksOf, mainOf, textOf, titled } from './support.ts';

const math = (content) => `<PP><MATH>${content}</MATH>`;
const TIGHT = 'lspace="0" rspace="0"';

// What it shows, the content of a section, and what the page must hold.
const PROSE = [
  ['text stays text', '<PP>&LT;script&GT; &AMP;amp; "x"', '<p>&lt;script&gt; &amp;amp; &quot;x&quot;</p>'],
  ['styles nest', '<PP><BF>a <EM/b/</BF>', '<b>a <em>b</em></b>'],
  ['code in a line keeps spaces, not line breaks', '<PP><CD>a  b\n   c</CD>', '<code>a  b c</code>'],
  ['a reference in code is not code twice', '<PP><CD><VALREF NOLINK/f/ x</CD>', '<code>f x</code>'],
  [
    'a string goes on past an argument',
    '<PP><CODE LANG="sml">"a <ARG/x/ if"</CODE>',
    '<var>x</var><span class="literal"> if&quot;</span>',
  ],
  ['code that begins like SML is highlighted', '<PP><CODE>val x</CODE>', '<span class="kw">val</span> x'],
  ['other code is not', '<PP><CODE LANG="c">if (x)</CODE>', '<code>if (x)</code>'],
  [
    'a URL with no text shows itself',
    '<PP><URL HREF="https://example.org/?a&AMP;b"></URL>',
    '<a href="https://example.org/?a&amp;b">https://example.org/?a&amp;b</a>',
  ],
  [
    'no link lies inside another',
    '<PP><URL HREF="https://example.org/"><TYREF/int/</URL>',
    '<a href="https://example.org/"><code>int</code></a>',
  ],
  [
    'a tag with a space makes a valid id',
    '<PP><ADEF TAG="a b">x</ADEF><AREF TAG="a b">y</AREF>',
    '<span id="a%20b">x</span><a href="#a%2520b">y</a>',
  ],
  ['a citation shows its keys', '<PP><CITE KEY="sml97">', '[<cite>sml97</cite>]'],
  [
    'a placeholder is muted',
    '<PP>To be described.',
    '<p><span class="placeholder">To be described.</span></p>',
  ],
  [
    'a system note names its systems',
    '<PP><SYSNOTE OPSYS="UNIX"><PP>x</SYSNOTE>',
    '<p class="label">System note (UNIX)</p>',
  ],
  [
    'a row of headers heads its table',
    '<PP><TABLE><COL ALIGN=RIGHT><TR><TH>a<TR><TD>b</TABLE>',
    '<thead><tr><th scope="col" class="right">a</th></tr></thead><tbody><tr><td class="right">b</td>',
  ],
  [
    'both scripts share a base',
    math('x<SUB/i/<SUP/2/'),
    '<msubsup><mi>x</mi><mrow><mi>i</mi></mrow><mrow><mn>2</mn></mrow></msubsup>',
  ],
  ['a sign after a sign is a prefix', math('a = -1'), `<mo>=</mo><mo ${TIGHT}>−</mo>`],
  ['a lone bar is a relation', math('x | y'), '<mo stretchy="false">|</mo>'],
  [
    'a big operator has limits',
    math('<SUM><LL>i</LL><UL>n</UL><OPD>i</OPD></SUM>'),
    '<munderover><mo>∑</mo>',
  ],
  ['an arrow in a formula', math('a -> b'), '<mo>→</mo>'],
  [
    'a formula stops for a link',
    math('1+<MTEXT><URL HREF="x:u">a</URL></MTEXT>'),
    '<mo>+</mo><mrow></mrow></math><a href="x:u">a</a></p>',
  ],
  ['a script holds no link', math('x<SUB><MTEXT><URL HREF="u">a</URL></MTEXT></SUB>'), '<mtext>a</mtext>'],
  ['spaces at the end of a line of code', '<PP><CODE LANG="c">a  \nb</CODE>', 'a &#32;\nb'],
  ['text in a formula keeps its spaces', math('a<MTEXT> if </MTEXT>b'), '<mtext>&nbsp;if&nbsp;</mtext>'],
];

const VALUE = '<SPEC><VAL>f<TY>int';

// What it shows, the specs of a signature, and what the page's text must hold.
const SPECS = [
  [
    'a prototype runs into its sentence',
    `${VALUE}<COMMENT><PROTOTY>f <ARG/x/</PROTOTY> gives one.`,
    'f x gives one.',
  ],
  [
    'a prototype has a result',
    `${VALUE}<COMMENT><PROTOTY><PROTO>f 1<EVALTO>2</PROTOTY> as shown.`,
    'f 1 evaluates to 2',
  ],
  ['RAISES alone makes a description', `${VALUE}<RAISES><EXNREF/Div/<EXNREF/Size/`, 'Raises Div, Size'],
  ['RAISES names its value among several', `${VALUE}<VAL>g<TY>int<RAISES><EXNREF/Div/`, 'g raises Div'],
  [
    'a constructor has a description',
    '<SPEC><DATATYPE><ID>t<CONS>A<TY>int<COMMENT>One.<CONS>B</DATATYPE>',
    'A of intOne.',
  ],
  [
    'a substructure shows the descriptions inside it',
    `<SPEC><SUBSTRUCT>S<SIGBODY>${VALUE}<COMMENT>Inner.</SIGBODY>`,
    'val f : intInner.',
  ],
];

describe('markup', () => {
  let site: Built;
  beforeAll(() => {
    site = built({
      ...Object.fromEntries(PROSE.map(([, content], index) => [`prose${index}`, section(content)])),
      ...Object.fromEntries(
        SPECS.map(([, specs], index) => [`specs${index}`, page(signature(`S${index}`, specs))]),
      ),
    });
  });

  test.each(PROSE.map((row, index) => [...row, index]))('%s', (_name, _content, html, index) => {
    expect(mainOf(site.page(`prose${index}`))).toContain(html);
  });

  test.each(SPECS.map((row, index) => [...row, index]))('%s', (_name, _specs, text, index) => {
    expect(textOf(mainOf(site.page(`specs${index}`)))).toContain(text);
  });

  test('none of it is a fault', () => {
    expect([site.codes, linkFaults(site.workspace)]).toEqual([[], []]);
  });
});

test('a reference that does not resolve is plain text, and a warning', () => {
  const site = built({
    a: page(signature('S', '<SPEC><VAL>insert<TY>int'), '<PP>See <VALREF/insret/, <SECREF LABEL="lost">.'),
  });
  expect(site.page('a')).toContain('<p>See <code>insret</code>, lost.</p>');
  expect(site.stderr).toContain('did you mean "insert"?');
  expect(site.status).toBe(0);
});

test('floats are numbered through the manual, and their images copied', () => {
  const float = (label) => `<FLOAT LABEL="${label}"><CAPTION>Bars</CAPTION><FIGURE FILE=BARS></FLOAT>`;
  const site = built(
    {
      index: titled(
        'Root',
        `<SECTION><HEAD>H</HEAD><PP>Figure <FLOATREF LABEL="two">${float('one')}${including('sub/b')}</SECTION>`,
      ),
      'sub/b': section(float('two')),
    },
    { 'Entities.sgml': '<!ENTITY BARS SDATA "art/bar #1.png">', 'art/bar #1.png': 'image' },
  );
  expect(linksOf(site.page('index'))).toContainEqual(['2', 'sub/b.html#float:two']);
  expect(site.page('sub/b')).toContain('src="../art/bar%20%231.png" alt="Figure 2: Bars"');
  expect(site.workspace.read('HTML/art/bar #1.png')).toBe('image');
});

test('a page has one h1, and headings below it follow the nesting', () => {
  const part = (title, content = '') => `<SECTION><HEAD>${title}</HEAD>${content}</SECTION>`;
  const site = built({
    one: titled('T', part('A', part('B'))),
    two: titled('T', part('A', part('B')) + part('C')),
    repeated: titled('A', part('A') + part('C')),
  });
  const headings = (name) =>
    site
      .page(name)
      .match(/<h\d>\w/g)
      .join(' ');
  expect(['one', 'two', 'repeated'].map(headings)).toEqual([
    '<h1>A <h2>B',
    '<h1>T <h2>A <h3>B <h2>C',
    '<h1>A <h2>C',
  ]);
  expect(attributes(mainOf(site.page('two')), 'id')).toEqual(['section:0', 'section:1', 'section:2']);
});

test('a long spec is cut into runs, between which a phone may wrap it', () => {
  const specs = '<SPEC><VAL>short<TY>a -> b<SPEC><VAL>long<TY>alpha * (beta, gamma) map -> delta epsilon';
  const html = built({ a: page(signature('S', specs)) }).page('a');
  const lines = /<pre class="sml">(?:(?!<pre).)*short.*?<\/pre>/s.exec(html)[0].split('\n');
  const runs = (line) => line.split('<span class="run">').map((run) => textOf(run));
  expect(lines.map(runs)).toEqual([
    ['val short : a -> b'],
    ['val long : alpha ', '* (beta, ', 'gamma) map ', '-> delta epsilon'],
  ]);
});

describe('what stands in the wrong place keeps its meaning', () => {
  const descriptions = (specs) =>
    [
      ...built({ a: page(signature('S', specs)) })
        .page('a')
        .matchAll(/<div class="spec">.*?<\/div>/gs),
    ].map(([html]) =>
      textOf(html.replace(/<\/(p|pre)>/g, '|'))
        .replace(/\s+/g, ' ')
        .trim(),
    );

  test.each([
    ['<VAL>f<TY>t<COMMENT>doc</COMMENT><RAISES><EXNREF/Div/', 'val f : t|doc| Raises Div|'],
    ['<VAL>f<TY>t<COMMENT>doc<RAISES><EXNREF/Div/</RAISES>more', 'val f : t|doc| more| Raises Div|'],
    ['<COMMENT>doc</COMMENT><VAL>f<TY>t', 'val f : t|doc|'],
    ['<VAL>f<TY>{a : t (* wide *)}<COMMENT>doc', 'val f : {a : t}|doc| {a : t (* wide *)}|'],
  ])('%s', (spec, description) => {
    expect(descriptions(`<SPEC>${spec}`)).toEqual([description]);
  });

  test('a module in a paragraph', () => {
    const site = built({ a: section(`<PP>before${signature('S', '<SPEC><VAL>f<TY>t')}after <VALREF/S.f/`) });
    expect(site.codes).toEqual(['markup-misplaced']);
    expect(textOf(mainOf(site.page('a')))).toMatch(/before.*Synopsis.*val f : t.*after S.f/s);
  });
});

test('a SPECBREAK does not part recursive datatypes', () => {
  const specs =
    '<SPEC><DATATYPE>a<CONS>A</DATATYPE><SPECBREAK NEWLINE><SPEC><DATATYPE REC>b<CONS>B</DATATYPE>';
  expect(textOf(built({ a: page(signature('S', specs)) }).page('a'))).toContain('datatype a = A\nand b = B');
});

test.each([
  ['limit-exceeded', `<PP><VALREF/${'A.'.repeat(24_000)}f/`],
  ['missing-inclusion', '<INCLFILE FILE="">'],
])('%s is reported', (code, content) => {
  expect(built({ a: section(content) }).codes).toEqual([code]);
});
