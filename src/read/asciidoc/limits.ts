import { Refusal } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { withoutReserved } from './marks.ts';

// Asciidoctor's patterns take quadratic time on a long line or paragraph, and it makes any table that it is
// asked for. These limits are far above real use.
const LONGEST_LINE = 32 * 1024;
const LONGEST_PARAGRAPH = 64 * 1024;
const MANY_CELLS = /\d{4}(?:\.\d{1,3})?[*+][<^>.a-z]{0,4}[|!]/;
const MANY_COLUMNS = /\d{4}\*|cols="?\d{4}/;

/** A blank line, a list item, a cell or a term, each of which ends the text before it. */
const NEW_TEXT = /^\s*(?:$|[*.-]+ |\d+\. |[|!])|(?:::|;;)(?: |$)/;
const VERBATIM_EDGE = /^(?:-{4,}|\.{4,}|\+{4,}|\/{4,}|```)/;

/** The text of an AsciiDoc file, unless Asciidoctor would hang on it. */
export function safeText(source: SourceFile): string {
  let offset = 0;
  let paragraph = 0;
  let isVerbatim = false;
  const refusal = (message: string): Refusal => new Refusal('limit-exceeded', source.at(offset), message);
  for (const line of source.text.split('\n')) {
    if (line.length > LONGEST_LINE)
      throw refusal(`this line is longer than ${LONGEST_LINE >> 10} KB; break it`);
    if (VERBATIM_EDGE.test(line)) isVerbatim = !isVerbatim;
    paragraph = (isVerbatim || NEW_TEXT.test(line) ? 0 : paragraph) + line.length;
    if (paragraph > LONGEST_PARAGRAPH)
      throw refusal(`this paragraph is longer than ${LONGEST_PARAGRAPH >> 10} KB; split it`);
    if (!isVerbatim && (line.startsWith('[') ? MANY_COLUMNS : MANY_CELLS).test(line))
      throw refusal('this asks for a thousand cells or more at once; correct the number');
    offset += line.length + 1;
  }
  return withoutReserved(source.text);
}
