import type { Diagnostics } from '../../base/diagnostics.ts';
import type { FileReader } from '../../base/file-reader.ts';
import { matchAt, pattern } from '../../base/patterns.ts';
import { Declarations } from './dtd/declarations.ts';
import { type Dtd, withSubset } from './dtd/dtd.ts';
import { SubsetReader } from './dtd/subset-reader.ts';
import { endOf, skipSpace } from './syntax/characters.ts';
import { skipComment, skipInstruction, startsComment } from './syntax/comments.ts';
import type { Input } from './syntax/input.ts';
import type { Trace } from './trace.ts';

// The external identifier is passed over: our own DTD stands in for whatever it names.
const IDENTIFIER_PART = /\s+|\w+|"[^"<]*"|'[^'<]*'|--[^<]*?--/;
const DOCTYPE = pattern('iy')`<!DOCTYPE\s+([\w.-]*)${IDENTIFIER_PART}{0,32}`;

interface PrologContext {
  readonly dtd: Dtd;
  readonly read: FileReader;
  readonly diagnostics: Diagnostics;
  readonly trace: Trace | undefined;
}

/** Reads the comments, instructions and DOCTYPE before the content, and gives the DTD that then holds. */
export function readProlog(input: Input, context: PrologContext): { dtd: Dtd; end: number } {
  const { text } = input;
  const { diagnostics, trace } = context;
  let start = skipSpace(text, 0);
  while (startsComment(text, start) || text.startsWith('<?', start)) {
    const isComment = text[start + 1] === '!';
    const end = (isComment ? skipComment : skipInstruction)(input, start, diagnostics);
    trace?.add({ kind: isComment ? 'comment' : 'instruction', start, end });
    start = skipSpace(text, end);
  }
  const doctype = matchAt(DOCTYPE, text, start);
  return doctype ? readDoctype(input, doctype, context) : { dtd: context.dtd, end: start };
}

function readDoctype(input: Input, head: RegExpExecArray, context: PrologContext): { dtd: Dtd; end: number } {
  const { text } = input;
  const { diagnostics, read } = context;
  const at = input.at(head.index);
  let { dtd } = context;
  let end = endOf(head);
  let subset = '';
  if (head[1]?.toUpperCase() !== dtd.root.name) {
    diagnostics.warning(
      'markup-bad-doctype',
      at,
      `the document type is not "${head[1]}"; write ${dtd.root.name}`,
    );
  }
  if (text[end] === '[') {
    const declarations = new Declarations(dtd.source.path, { ...dtd.options, read }, diagnostics);
    const subsetEnd = new SubsetReader(input, declarations).readInternal(end + 1);
    dtd = withSubset(dtd, declarations);
    subset = text.slice(end + 1, subsetEnd);
    end = text[subsetEnd] === ']' ? skipSpace(text, subsetEnd + 1) : subsetEnd;
  }
  if (text[end] === '>') {
    end++;
  } else {
    const closer = subset ? ']>' : '>';
    diagnostics.warning('markup-unterminated', at, `this DOCTYPE does not end; close it with "${closer}"`);
    end = endOf(matchAt(/(?:[^<>\n]*>)?/y, text, end) ?? head);
  }
  context.trace?.add({ kind: 'doctype', start: head.index, end, subset });
  return { dtd, end };
}
