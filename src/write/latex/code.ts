import { isSml } from '../../document/code-language.ts';
import { plainText } from '../../document/plain-text.ts';
import type { CodeBlock, Inline } from '../../document/text.ts';
import { highlight } from '../../syntax/sml/highlight.ts';
import type { Token } from '../../syntax/sml/token.ts';
import { asCode, type Context, type RenderInlines } from './context.ts';
import { environment, macro } from './tex.ts';

export interface CodeLine {
  /** In characters. */
  readonly indent: number;
  /** In characters, with the indentation. */
  readonly width: number;
  readonly tex: string;
}

const TOKEN_MACROS: Partial<Record<Token['kind'], string>> = {
  keyword: 'mldKeyword',
  'type-variable': 'mldTypeVariable',
  string: 'mldConstant',
  number: 'mldConstant',
  comment: 'mldComment',
};

const TAB_STOP = 8;

export function renderCodeBlock(
  { content, language }: CodeBlock,
  context: Context,
  render: RenderInlines,
): string {
  const lines = highlightedLines(content, isSml(language, content), asCode(context), render);
  return environment('mldIndented', renderLines(withoutMargin(lines)));
}

/** Indentation that every line has belongs to the source's layout. */
function withoutMargin(lines: readonly CodeLine[]): CodeLine[] {
  const margin = lines.reduce((least, { indent, tex }) => (tex ? Math.min(least, indent) : least), Infinity);
  return lines.map(({ indent, width, tex }) =>
    tex ? { indent: indent - margin, width: width - margin, tex } : { indent: 0, width: 0, tex },
  );
}

/** TeX is told the size of the block, so that it can shrink a wide one and keep the ends of a long one together. */
export function renderLines(lines: readonly CodeLine[]): string {
  const width = lines.reduce((widest, line) => Math.max(widest, line.width), 1);
  const body = lines.map(({ indent, tex }) => macro('mldLine', indent, tex)).join('\n');
  return environment('mldLines', body, lines.length, width);
}

export function inTokenFont(kind: Token['kind'], tex: string): string {
  const name = TOKEN_MACROS[kind];
  return name && tex ? macro(name, tex) : tex;
}

export function highlightedLines(
  content: readonly Inline[],
  highlighted: boolean,
  context: Context,
  render: RenderInlines,
): CodeLine[] {
  const lines = splitLines(content).map(expandTabs);
  const nextToken = tokenReader(lines.map((line) => line.map(lexed).join('')).join('\n'), highlighted);
  return lines.map((line) => {
    const [first] = line;
    const indent = first?.kind === 'text' ? first.text.search(/[^ ]|$/) : 0;
    nextToken(indent);
    const pieces = line.map((inline, index) => {
      if (inline.kind !== 'text') {
        nextToken(lexed(inline).length);
        return render([inline], context);
      }
      const tokens = nextToken(inline.text.length - (index === 0 ? indent : 0));
      return tokens
        .map(({ kind, text }) => inTokenFont(kind, render([{ ...inline, text }], context)))
        .join('');
    });
    nextToken('\n'.length);
    return { indent, width: plainText(line).trimEnd().length, tex: pieces.join('') };
  });
}

/** To the lexer, markup within code is a name. */
function lexed(inline: Inline): string {
  return inline.kind === 'text' ? inline.text : 'x';
}

/** Gives a function that takes so many characters of the code, as runs in one font. */
function tokenReader(code: string, highlighted: boolean): (length: number) => Token[] {
  const kinds = new Array<Token['kind']>(code.length).fill('text');
  let end = 0;
  for (const { kind, text } of highlighted ? highlight(code) : []) {
    if (TOKEN_MACROS[kind]) kinds.fill(kind, end, end + text.length);
    end += text.length;
  }
  let offset = 0;
  return (length) => {
    const runs: Token[] = [];
    for (const stop = offset + length; offset < stop; ) {
      const start = offset;
      while (offset < stop && kinds[offset] === kinds[start]) offset++;
      runs.push({ kind: kinds[start] ?? 'text', text: code.slice(start, offset) });
    }
    return runs;
  };
}

/** A style that spans lines is begun again on each. */
function splitLines(inlines: readonly Inline[]): Inline[][] {
  const lines: Inline[][] = [[]];
  for (const inline of inlines) {
    for (const [index, part] of partsOf(inline).entries()) {
      if (index > 0) lines.push([]);
      lines.at(-1)?.push(part);
    }
  }
  return lines;
}

function partsOf(inline: Inline): Inline[] {
  if (inline.kind === 'text') return inline.text.split('\n').map((text) => ({ ...inline, text }));
  if (inline.kind !== 'style' && inline.kind !== 'code') return [inline];
  return splitLines(inline.content).map((content) => ({ ...inline, content }));
}

function expandTabs(line: readonly Inline[]): Inline[] {
  let column = 0;
  return line.map((inline) => {
    if (inline.kind !== 'text') {
      column += plainText([inline]).length;
      return inline;
    }
    const text = inline.text.replace(/\t|[^\t]+/g, (run) => {
      const expanded = run === '\t' ? ' '.repeat(TAB_STOP - (column % TAB_STOP)) : run;
      column += expanded.length;
      return expanded;
    });
    return { ...inline, text };
  });
}
