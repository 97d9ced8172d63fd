import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { textSpelling } from '../../src/write/latex/characters.ts';
import { fixture } from '../support/workspace.ts';
import { source } from './support.ts';

/** What would run, or stop the run, if it reached TeX as it is. */
export const SIGNS = '\\undefined{ # $ % _ ^^5c ~ | ! @ ] }} \\end{document}';

export const FILE_NAMES = [
  'with space',
  'café/naïve',
  '100%#1',
  'a"b$HOME',
  '~{x',
  'array',
  'array.sty',
  'manual',
  'x.y',
  '-z',
];

// TeX reads `plus` and `minus` as part of a length before them, and `[` and `*` as part of a command.
const OPENINGS = ['plus', 'minus', '[x', '*', '1', 'to', SIGNS];

const characters = [
  ...Array.from({ length: 0x3100 }, (_, code) => String.fromCodePoint(code)).filter(
    (character) => character > '~' && textSpelling(character),
  ),
  ...'ﬁ𝔹𝒫',
].join(' ');

const everywhere = (text) => `<SECTION LABEL="${text}"><HEAD>${text}</HEAD>
<PP>${text}<INDEX KEY="${text}" SEE="${text}"><SUBINDEX KEY="${text}"></INDEX><SECREF LABEL="${text}">
<PP><INDEX KEY=""></INDEX>${text} <ADEF TAG="${text}">${text}</ADEF> <AREF TAG="${text}">${text}</AREF>
<URL HREF="https://example.org/${text}">${text}</URL> <IDREF KIND="${text}">${text}</IDREF>
<CODE>${text}</CODE><EXAMPLE>${text}</EXAMPLE><ENUM><ITEM>${text}</ENUM><DESCRIP><DTAG>${text}<ITEM>${text}</DESCRIP>
<TABLE LONG><COL><COL PARBOX="1in"><TR><TD>${text}<TD>${text}<TR><TD>${text}<TH>${text}<TR><TD COLSPAN=2>${text}</TABLE>
<DISPLAYMATH>${text}<SUP>${text}</SUP><SUP>'</SUP></DISPLAYMATH><EQNARRAY><EQN>${text}<EQNREL>=</EQNREL>x</EQNARRAY>
<GRAMMAR><GRAM.PROD><GRAM.NONTERM>${text}</GRAM.NONTERM><GRAM.RHS><GRAM.LIT>${text}</GRAM.LIT></GRAMMAR>
<FLOAT LABEL="float ${text}"><CAPTION>${text}</CAPTION><FIGURE FILE=PICTURE></FLOAT>
<INTERFACE><HEAD>${text}</HEAD><STRUCTURE STRID="S${OPENINGS.indexOf(text)}"><SIGBODY><SPEC><VAL>minus<TY>int
<COMMENT><PROTOTY><PROTO>${text}<EVALTO>${text}</PROTOTY>${text}</STRUCTURE></INTERFACE></SECTION>`;

const nest = (open, close, depth, text) => open.repeat(depth) + text + close.repeat(depth);
const words = (count) => 'several words '.repeat(count);
const table = (attributes, columns, rows, cell) =>
  `<TABLE ${attributes}>${'<COL>'.repeat(columns)}${`<TR>${`<TD>${cell}`.repeat(columns)}`.repeat(rows)}</TABLE>`;

const sizes = [
  nest('<EM><BF>', '</BF></EM>', 110, 'deepstyle'),
  `<MATH>${nest('<MGROUP><MGROUP>', '</MGROUP></MGROUP>', 110, 'y')}</MATH>`,
  nest('<ITEMIZE><ITEM>item', '</ITEMIZE>', 70, ' deeplist'),
  nest('<EXAMPLE>', '</EXAMPLE>', 100, 'deepaside'),
  `<CD>${'x'.repeat(3000)}</CD> ${'y'.repeat(3000)} <URL HREF="https://example.org/${'z'.repeat(500)}"></URL>`,
  `<CODE>${words(40)}\n${' '.repeat(300)}far\n\ttab</CODE>`,
  `<DISPLAYMATH>${'a + '.repeat(80)}b</DISPLAYMATH>`,
  `<EQNARRAY><EQN>x<EQNREL>=</EQNREL>${'a + '.repeat(40)}b</EQNARRAY>`,
  table('', 3, 3, words(12)),
  table('', 2, 120, 'row'),
  table('', 30, 2, 'wide'),
  table('LONG', 14, 2, 'wide'),
  `<ITEMIZE><ITEM>${table('LONG', 2, 3, words(12))}</ITEMIZE>`,
  `<INDEX KEY="a"><SUBINDEX KEY="b"><SUBINDEX KEY="c"><SUBINDEX KEY="fourth"></INDEX><INDEX KEY="${words(30)}"></INDEX>`,
  '<INDEX KEY="never stopped" MARK=START></INDEX><INDEX KEY="never started" MARK=STOP></INDEX>',
].join('\n<PP>');

const floats = Array.from(
  { length: 70 },
  (_, n) => `<FLOAT LABEL="f${n}"><CODE>${'line\n'.repeat(6)}</CODE></FLOAT>`,
);
const busyHeading = `A <CD>b</CD> <MATH>x<SUP>2</SUP></MATH> <URL HREF="https://example.org/">c</URL>
<ADEF TAG="head">d</ADEF><INDEX KEY="head"></INDEX> <SECREF LABEL="plus"> <CITE KEY="k"> <KW>val</KW> ${words(8)}`;

/** Valid markup that is hard on TeX. */
export const AWKWARD_MANUAL = {
  'Entities.sgml': '<!ENTITY PICTURE SDATA "my pictures/100% #1.v2.png">',
  'my pictures/100% #1.v2.png': readFileSync(join(fixture('every-element'), 'figures', 'bars.png')),
  'ML-Doc/index.mldoc': `<!DOCTYPE ML-DOC SYSTEM><TITLE>Signs ${SIGNS} é</TITLE>
<AUTHOR NAME="${SIGNS}" EMAIL="x@example.org" YEAR=2026><VERSION VERID="${SIGNS}" YEAR=2026>
<SECTION><HEAD>Openings</HEAD>${OPENINGS.map(everywhere).join('\n')}
${FILE_NAMES.map((name) => `<INCLFILE FILE='${name}'>`).join('')}</SECTION>
<SECTION><HEAD>Characters</HEAD><PP>${characters}<PP><CD>${characters}</CD><PP><BF><IT>${characters}</IT></BF>
<PP>${characters.replace(/[^ ]+/g, '<MATH>$&</MATH>')}<INDEX KEY='é ü " ß ≤'></INDEX></SECTION>
<SECTION><HEAD>Sizes</HEAD><PP>${sizes}${floats.join('')}<SECTION><HEAD>${busyHeading}</HEAD></SECTION>
${'<SECTION><HEAD>Empty</HEAD></SECTION>'.repeat(40)}</SECTION>`,
  ...Object.fromEntries(
    FILE_NAMES.map((name, n) => [`ML-Doc/${name}.mldoc`, source('File', `Source${n}here`)]),
  ),
  'ML-Doc/outside/the tree.mldoc': source('Orphan', 'Orphanhere 漢'),
};
