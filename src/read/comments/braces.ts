import { type CommentLine, cutLine, indented } from './lines.ts';

// The style of MLton's libraries, which quote code as `{f x}` and display it after `>`.

const PHRASE = /(?<=^|[\s(])\{(?!@)((?:[^{}`]|\{[^{}`]*\})+)\}/g;
const RECORD = /^\s*\w+\s*(?:,|[:=][^,]*,)/;

/** Whether some comments twice put a name of their file in braces, or once open with that. */
export function quotesInBraces(
  comments: readonly (readonly CommentLine[])[],
  known: ReadonlySet<string>,
): boolean {
  let evidence = 0;
  for (const lines of comments) {
    for (const [number, { text }] of lines.entries()) {
      if (!text.includes('{')) continue;
      for (const { 1: code = '', index } of text.matchAll(PHRASE)) {
        const isUse = !/^\s|^\w+ *[:=,]| [|:] /.test(code) && code.split(' ').some((word) => known.has(word));
        if (isUse) evidence += number + index === 0 ? 2 : 1;
      }
    }
  }
  return evidence > 1;
}

/** The same text with backquotes and indentation. Every character keeps its place. */
export function withoutBraces(lines: readonly CommentLine[]): CommentLine[] {
  const moved = lines.map((line) => {
    const code = /^>(?: |$)/.test(line.text) ? cutLine(line, 1) : undefined;
    return code ? indented(code, code.indent + 2) : line;
  });
  const isProse = ({ indent }: CommentLine): boolean => indent < 4;
  const texts = moved
    .map((line) => (isProse(line) ? line.text : ''))
    .join('\n')
    .replace(PHRASE, (whole, code: string) => (RECORD.test(code) ? whole : `\`${code}\``))
    .split('\n');
  return moved.map((line, index) => (isProse(line) ? { ...line, text: texts[index] ?? '' } : line));
}
