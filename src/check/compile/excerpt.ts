import type { Location } from '../../base/source-file.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Inline } from '../../document/text.ts';
import { someInline, walkInlines } from '../../document/walk.ts';
import type { Lexeme } from '../../syntax/sml/lexer.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';

const OPENERS = new Set(['(', '[', '{', 'abstype', 'let', 'local', 'sig', 'struct']);
const CLOSERS = new Set([')', ']', '}', 'end']);

/** Code with an ARG or a formula in it is a scheme for code, and no compiler could take it. */
export function isSchematic(inlines: readonly Inline[]): boolean {
  return someInline(inlines, ({ kind }) => kind === 'argument' || kind === 'math');
}

/** The code as a compiler wants it: the entities for comparisons are ASCII, and every space is plain. */
export function codeOf(inlines: readonly Inline[]): string {
  const spellings: Record<string, string> = { '≤': '<=', '≥': '>=', '≠': '<>', '\u00a0': ' ' };
  return plainText(inlines).replace(/[≤≥≠\u00a0]/g, (symbol) => spellings[symbol] ?? symbol);
}

/** Where each line of `codeOf(inlines)` is in the source. */
export function placesOf(inlines: readonly Inline[], start: Location): Location[] {
  const places = [start];
  let lineIsEmpty = true;
  walkInlines(inlines, {
    inline(inline) {
      if ('content' in inline || !('text' in inline)) return;
      const { source, offset } = inline.at;
      const { line } = source.position(offset);
      for (const [index, text] of inline.text.split('\n').entries()) {
        const indent = text.length - text.trimStart().length;
        if (index > 0) places.push(source.at(source.offsetOfLine(line + index) + indent));
        else if (lineIsEmpty) places[places.length - 1] = source.at(offset + indent);
        lineIsEmpty = (index > 0 || lineIsEmpty) && text.trim() === '';
      }
    },
  });
  return places;
}

/** The lexemes outside all brackets, with the outermost openers. The brackets must pair up. */
export function outermostLexemes(code: string): Lexeme[] {
  let depth = 0;
  return lexemesOf(code).filter(({ text }) => {
    const isOutermost = depth === 0;
    if (OPENERS.has(text)) depth++;
    if (CLOSERS.has(text)) depth--;
    return isOutermost;
  });
}

/** What would let code swallow or close the text that we put around it. */
export function findUnpaired(code: string): { line: number; fault: string } | undefined {
  const located = ({ offset }: Lexeme, fault: string): { line: number; fault: string } => ({
    line: code.slice(0, offset).split('\n').length,
    fault,
  });
  const open: Lexeme[] = [];
  for (const lexeme of lexemesOf(code)) {
    const { kind, text } = lexeme;
    if (kind === 'unclosed-comment') return located(lexeme, 'a comment that is never closed; add its "*)"');
    if (kind === 'unclosed-string') return located(lexeme, 'a string that is never closed; add its quote');
    if (OPENERS.has(text)) open.push(lexeme);
    else if (CLOSERS.has(text) && !open.pop())
      return located(lexeme, `a "${text}" that closes nothing; remove it`);
  }
  const last = open.at(-1);
  return last && located(last, `a "${last.text}" that is never closed; close it`);
}
