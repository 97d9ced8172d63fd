import type { Diagnostics } from '../../base/diagnostics.ts';
import type { PrintSettings } from '../../config/latex-settings.ts';
import type { Document } from '../../document/document.ts';
import { creditsOf } from '../page/credits.ts';
import { escapePdfString, escapeText } from './escape.ts';
import { environment, GENERATED_MARK, lines, macro, OUR_FOLDER, texFile } from './tex.ts';

const MAKE_INDEXES = '\\mldMakeTopicIndex \\mldMakeIdIndex \\mldMakeRaisesIndex';
const PRINT_INDEXES = '\\mldPrintTopicIndex \\mldPrintIdIndex \\mldPrintRaisesIndex';

export interface Book {
  /** The source that gives the title page. */
  readonly front: Document;
  /** The arguments of `\input`, in order. */
  readonly inputs: readonly string[];
  /** BibTeX files, without their extension. */
  readonly bibliographies: readonly string[];
}

/** The root file of a whole manual. */
export function rootFile(
  { front, inputs, bibliographies }: Book,
  settings: PrintSettings,
  diagnostics: Diagnostics,
): string {
  const body = lines([
    '\\frontmatter',
    titlePage(front, diagnostics),
    '\\tableofcontents',
    '\\mainmatter',
    ...inputs.map((path) => macro('input', path)),
    '\\backmatter',
    bibliographies.length > 0 ? macro('mldBibliography', bibliographies.join(',')) : '',
    PRINT_INDEXES,
  ]);
  const levels = settings.topLevel === 'Section' ? '\\mldNoChapters' : '';
  return texFile(lines([preamble(front, '', settings), levels, MAKE_INDEXES, environment('document', body)]));
}

/** One source as a document. Another file may still `\input` it, and then reads only the body. */
export function standaloneFile(
  body: string,
  document: Document,
  rise: number,
  settings: PrintSettings,
): string {
  const toOutputFolder = '../'.repeat(document.name.split('/').length - 1);
  return texFile(
    lines([
      preamble(document, toOutputFolder, settings),
      macro('mldStandalone', toOutputFolder, rise),
      settings.index ? MAKE_INDEXES : '',
      environment('document', lines([body, '\\mldEndOfSource', settings.index ? PRINT_INDEXES : ''])),
    ]),
  );
}

/** The way from a file's own folder to the one that its `\input`s start from. */
export function baseFolderOf(tex: string): string {
  const declared = tex.startsWith(GENERATED_MARK)
    ? /^\\mldStandalone\{((?:\.\.\/)*)\}/m.exec(tex)
    : undefined;
  return declared?.[1] || '.';
}

function preamble(
  { title, authors }: Document,
  toOutputFolder: string,
  { proof, paper }: PrintSettings,
): string {
  const stylePath = `\\expandafter\\def\\csname input@path\\endcsname{{${toOutputFolder}${OUR_FOLDER}/}}`;
  return lines([
    // Plain pdflatex finds the class through this; a file that another reads has it already.
    `\\ifdefined\\mldStandalone\\else${stylePath}\\fi`,
    `\\documentclass${paper === 'A4' ? '[a4paper]' : ''}{mldoc-book}`,
    proof ? macro('usepackage', 'mldoc-proof') : '',
    macro(
      'mldProperties',
      escapePdfString(title.text),
      escapePdfString(authors.map(({ name }) => name).join(', ')),
    ),
  ]);
}

function titlePage(front: Document, diagnostics: Diagnostics): string {
  const text = (plain: string): string => escapeText(plain, front.source.at(0), { code: false, diagnostics });
  const { version, authors, copyrights } = creditsOf(front);
  const stack = (items: readonly string[]): string => items.map(text).join('\\par ');
  return macro('mldTitlePage', text(front.title.text), text(version), stack(authors), stack(copyrights));
}
