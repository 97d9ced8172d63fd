import type { TopLevel } from '../config/latex-settings.ts';
import type { Interface, Section } from '../document/document.ts';
import { plainText } from '../document/plain-text.ts';
import { claim, labelId } from './anchors.ts';
import { asCopy, type Context } from './context.ts';
import { escapePdfString } from './escape.ts';
import { renderInlines } from './inline.ts';
import { macro } from './tex.ts';

const COMMANDS = ['part', 'chapter', 'section', 'subsection', 'subsubsection', 'paragraph', 'subparagraph'];
const CHAPTER = COMMANDS.indexOf('chapter');

/** An index into LaTeX's headings. Sections that are deeper than those share the last. */
export function levelAt(depth: number, topLevel: TopLevel): number {
  return Math.min(COMMANDS.indexOf(topLevel.toLowerCase()) + depth, COMMANDS.length - 1);
}

/** By how many levels a file's headings rise when it is a document of its own. */
export function riseOf(depth: number, topLevel: TopLevel): number {
  return Math.max(0, levelAt(depth, topLevel) - Math.max(levelAt(0, topLevel), CHAPTER));
}

export function renderHeading(division: Section | Interface, level: number, context: Context): string {
  const { heading, label } = division;
  // One module is too little for a part.
  const command = COMMANDS[division.kind === 'interface' ? Math.max(level, CHAPTER) : level];
  const id = label === undefined ? '' : labelId(context.file, label);
  return macro(
    `mldHeading\\${command}`,
    styleOf(division),
    id && claim(id, context) ? id : '',
    renderInlines(heading, { ...context, mayLink: false }),
    macro('texorpdfstring', renderInlines(heading, asCopy(context)), escapePdfString(plainText(heading))),
  );
}

function styleOf(division: Section | Interface): 'numbered' | 'unnumbered' | 'unlisted' {
  if (division.kind === 'interface' || division.numbered) return 'numbered';
  return division.inContents ? 'unnumbered' : 'unlisted';
}
