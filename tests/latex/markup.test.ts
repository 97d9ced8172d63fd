import { beforeAll, describe, expect, it } from 'vitest';
import { Workspace } from '../support/workspace.ts';
import { source } from './support.ts';

const tex = String.raw;

/** Markup in a paragraph, and TeX that the book and the proof must both have for it. */
const PROSE = [
  ['<EM>a <CD>b <ARG/c/</CD></EM>', tex`\emph{a \mldCode{b \mldArg{c}}}`],
  ['<MATH>x<SUB/i/<SUP/2/</MATH>', tex`\({x}_{i}^{2}\)`],
  ['<MATH>log<SUB/2/ n mod size</MATH>', tex`\(\operatorname{log}_{2}n\bmod \mathit{size}\)`],
  ['<MATH><SET>x | y</SET></MATH>', tex`\(\lbrace x\mid y\rbrace \)`],
  ['<MATH><NORM><FRAC>1<OVER>2</FRAC></NORM></MATH>', tex`\left\lvert \frac{1}{2}\right\rvert`],
  ['<DISPLAYMATH>(<FRAC>1<OVER>2</FRAC>)<SUP/n/(a]</DISPLAYMATH>', tex`\left(\frac{1}{2}\right)^{n}(a]`],
  ['<MATH>a div b</MATH>', tex`a\mathbin{\mathrm{div}}b`],
  ['<CODE>┌→</CODE>', tex`\mldBoxPiece{0}{1}{0}{1}\mldWideSign{\(\rightarrow\)}`],
  ['x<INDEX KEY="Øl"></INDEX>', tex`\mldIndex{topic}{ol@`],
  ['<MATH>2<SUP><ARG/n/</SUP></MATH>', tex`^{\mldMathText{1}{\mldArg{n}}}`],
  ['<CODE LANG=sml>val s = "a<ARG/x/b"</CODE>', tex`\mldArg{x}\mldConstant{b\textquotedbl{}}`],
  ['<CODE LANG=sml-skip>raise E</CODE>', tex`\mldKeyword{raise}\ E`],
  ['<CODE>one and two</CODE>', tex`\mldLine{0}{one and two}`],
  ['<CODE>\n\ta\n\t  b\n</CODE>', tex`\mldLine{0}{a} \mldLine{2}{b}`],
  ['<CODE><IT>a\nb</IT></CODE>', tex`\mldLine{0}{\textit{a}} \mldLine{0}{\textit{b}}`],
  ['<URL HREF="https://example.org/a#b">c</URL>', tex`\mldUrl{https://example.org/a\#b}{c}\footnote`],
  ['<URL HREF="other.html">a page</URL>', tex`a page\footnote{\mldCode{other.html}}`],
  [
    '<VALREF STRID=List/map/',
    tex`\mldUrl{https://smlfamily.github.io/Basis/list.html\#SIG:LIST.map:VAL:SPEC}`,
  ],
  ['<CITE KEY="a_b, c">', tex`\mldCite{a_b,c}{{[}a\_b, c{]}}`],
  ['x<INDEX KEY="é!"><SUBINDEX KEY="b"></INDEX>', tex`\mldIndex{topic}{e+0021@\'{e}"!!b@b}`],
  ['x<INDEX KEY=a MARK=START WHICH=id></INDEX>', tex`\mldIndex{id}{a@a|(}`],
  ['To be described.', tex`\mldPlaceholder{To be described.}`],
  ['<TABLE><COL><COL><TR><TD><CD/a/<TD><CD/b/ c</TABLE>', tex`\mldHang{\mldCode{a}} & {\mldCode{b} c}`],
  ['<TABLE><COL PARBOX="1in"><TR><TD>a</TABLE>', 'p{\\dimexpr72.27pt'],
  ['<TABLE><COL PARBOX="0.5\\textwidth"><TR><TD>a</TABLE>', 'p{\\dimexpr210.00pt'],
  [`<TABLE><COL><COL><TR><TD>a<TD>${'long text '.repeat(20)}</TABLE>`, tex`p{\mldShare{0.9`],
  [
    `<TABLE><COL><TR><TH>head${'<TR><TD>a'.repeat(30)}</TABLE>`,
    tex`\endfirsthead \toprule \mldHeaderCell{head}`,
  ],
];

/** Markup that gets a warning, and what print shows for it. */
const FAULTS = [
  ['<TABLE><COL PARBOX="1in}\\input{x"><TR><TD>a</TABLE>', 'bad-column-width', '{@{}l@{}}'],
  ['<CITE KEY="a}\\b">', 'unprintable-citation', tex`{[}a\textbraceright{}\textbackslash{}b{]}`],
  ['See <DOCREF DOCUMENT=OTHER></DOCREF>.', 'markup-undeclared-entity', 'OTHER'],
  ['<MATH>☃</MATH>', 'unprintable-character', tex`\mldMissing{2603}`],
  ['<FLOAT LABEL=a><FIGURE FILE=FAKE></FLOAT>', 'unprintable-figure', tex`\mldMissingImage{fake.png}`],
  ['<FLOAT LABEL=b><FIGURE FILE=ABSENT></FLOAT>', 'missing-figure', tex`\mldMissingImage{absent}`],
];

const MODULE = `<!DOCTYPE ML-DOC SYSTEM><TITLE>M</TITLE><INTERFACE><HEAD>M
<PP>See <VALREF/nothing/.<QUESTION>Why?</QUESTION>
<STRUCTURE STRID=M><SIGBODY>
<SPEC><EXN>E
<SPEC><VAL>f<TY>int<RAISES><EXNREF/E/<COMMENT>Not <VALREF NOINDEX/g/.
<SPEC><VAL>g<TY>${'Long.'.repeat(30)}t
</STRUCTURE>`;

let workspace: Workspace;
let stderr: string;
const output = (folder, name) => workspace.read(`${folder}/${name}.tex`).replace(/\s+/g, ' ');

beforeAll(() => {
  const sources = (prefix, cases) =>
    cases.map(([markup], n) => [`ML-Doc/${prefix}${n}.mldoc`, source('T', markup)]);
  workspace = new Workspace({
    ...Object.fromEntries([...sources('prose', PROSE), ...sources('fault', FAULTS)]),
    'ML-Doc/m.mldoc': MODULE,
    'Entities.sgml': '<!ENTITY FAKE SDATA "fake.png"><!ENTITY ABSENT SDATA "absent">',
    'fake.png': 'no image',
  });
  ({ stderr } = workspace.mldoc('build', '--to', 'latex,proof'));
});

it.each(PROSE.map((row, n) => [...row, n]))('sets %j', (_, expected, n) => {
  expect(output('Hardcopy', `prose${n}`)).toContain(expected);
  expect(output('Proof', `prose${n}`)).toContain(expected);
  expect(stderr).not.toContain(`prose${n}.mldoc`);
});

it.each(FAULTS.map((row, n) => [...row, n]))('warns of %j', (_, code, expected, n) => {
  expect(stderr).toMatch(new RegExp(`(fault${n}.mldoc|Entities.sgml):\\d+:\\d+: warning: .*\\[${code}\\]`));
  expect(output('Hardcopy', `fault${n}`)).toContain(expected);
});

describe('an interface', () => {
  const formats = (folder, name) =>
    [
      ...output(folder, 'm').matchAll(
        new RegExp(`mldIndex\\{id\\}\\{${name} M@.*?\\}\\}(?:\\|(\\w+))?\\}`, 'g'),
      ),
    ].map(([, format]) => format);

  it('is listed and then described in the book, with both pages marked in the index', () => {
    expect(formats('Hardcopy', 'f')).toEqual(['mldSPECIXPP', 'mldDESCIXPP']);
    expect(formats('Hardcopy', 'g')).toEqual(['mldSPECIXPP']);
    expect(output('Hardcopy', 'm')).toMatch(
      /mldQuietLink\{m:value:STR:M:f\}.*Description.*mldAnchor\{m:value:STR:M:f\}/,
    );
  });

  it('does not shrink its listing for one long name', () =>
    expect(output('Hardcopy', 'm')).toMatch(/Interface\} \\begin\{mldLines\}\{\d+\}\{78\}/));

  it('has each spec once in a proof', () => {
    expect(formats('Proof', 'f')).toEqual(['mldSPECDESCIXPP']);
    expect(formats('Proof', 'g')).toEqual(['mldSPECIXPP']);
  });

  it('feeds the index of raised exceptions', () =>
    expect(output('Hardcopy', 'm')).toMatch(/mldIndex\{raises\}\{E M@.*!M\.f@/));

  it.each(['Why?', tex`\mldUnresolved{\mldCode{nothing}}`, 'ML-Doc/m.mldoc'])(
    'shows %s in a proof alone',
    (text) => {
      expect(output('Proof', 'm').replaceAll('\\mldBreak{}', '')).toContain(text);
      expect(output('Hardcopy', 'm')).not.toContain(text);
    },
  );
});
