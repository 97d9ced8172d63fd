import type { TopLevel } from '../../config/latex-settings.ts';
import type { Interface, Section } from '../../document/document.ts';
import { plainText } from '../../document/plain-text.ts';
import { isBlock } from '../../document/walk.ts';
import { anchor, labelAnchor, pageId } from './anchors.ts';
import { asCopy, type Context } from './context.ts';
import { escapePdfString, isPlainKey } from './escape.ts';
import { renderInlines } from './inline.ts';
import { lines, macro } from './tex.ts';

const COMMANDS = ['part', 'chapter', 'section', 'subsection', 'subsubsection', 'paragraph', 'subparagraph'];
const PART = COMMANDS.indexOf('part');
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
  const outsideParts = level === PART && !makesPart(division);
  const latexLabel = label !== undefined && isPlainKey(label) ? macro('mldLabel', label) : '';
  // Links to the page lead to its first heading, unless text precedes that.
  const pageAnchor = anchor(pageId(context.file), context);
  const tex = macro(
    `mldHeading\\${COMMANDS[outsideParts ? CHAPTER : level]}`,
    styleOf(division),
    labelAnchor(label, context),
    renderInlines(heading, { ...context, mayLink: false }) + latexLabel + pageAnchor,
    macro('texorpdfstring', renderInlines(heading, asCopy(context)), escapePdfString(plainText(heading))),
  );
  return lines([outsideParts ? '\\mldLeavePart' : '', tex]);
}

/** Neither a single module nor a preface is enough for a part of the book. */
function makesPart(division: Section | Interface): boolean {
  if (division.kind === 'interface') return false;
  return division.numbered || !division.content.every(isBlock);
}

function styleOf(division: Section | Interface): 'numbered' | 'unnumbered' | 'unlisted' {
  if (division.kind === 'interface' || division.numbered) return 'numbered';
  return division.inContents ? 'unnumbered' : 'unlisted';
}
