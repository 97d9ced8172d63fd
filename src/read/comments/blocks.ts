import type { Diagnostics } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import type { Block, CodeBlock, Inline, List } from '../../document/text.ts';
import { readMarkdown, readMarkdownInlines } from '../markdown/markdown.ts';
import type { MarkdownSetting } from '../markdown/setting.ts';
import { BLANK, type CommentLine, dedent, offsetsOf, textOf, trimBlank } from './lines.ts';
import { itemsOf, type Segment, segmentsOf } from './segments.ts';
import { isProse, isShort } from './wording.ts';

/** How the text of one comment is to be read. */
export interface CommentReading extends Pick<MarkdownSetting, 'refer' | 'mark' | 'files'> {
  readonly source: SourceFile;
  readonly diagnostics: Diagnostics;
  readonly isMarkdown: boolean;
}

/** Deeper lists are shown as they were written. */
const DEEPEST_LIST = 6;

export function blocksOf(lines: readonly CommentLine[], reading: CommentReading): Block[] {
  if (!reading.isMarkdown) return plainBlocks(lines, reading, 0);
  const markdown = asCommonMark(lines, reading.source);
  const read = (): Block[] => readMarkdown(textOf(markdown), settingFor(markdown, reading));
  return reading.diagnostics.attempt(read) ?? [codeBlock(lines, reading.source)];
}

export function inlinesOf(lines: readonly CommentLine[], reading: CommentReading): Inline[] {
  return readMarkdownInlines(textOf(lines), settingFor(lines, reading));
}

export function codeBlock(lines: readonly CommentLine[], source: SourceFile): CodeBlock {
  const code = dedent(trimBlank(lines));
  const [{ offset, indent } = BLANK] = code;
  const at = source.at(Math.max(0, offset - indent));
  return {
    kind: 'code-block',
    content: [{ kind: 'text', text: textOf(code), at }],
    at,
  };
}

function settingFor(lines: readonly CommentLine[], reading: CommentReading): MarkdownSetting {
  const { source, diagnostics, refer, mark, files, isMarkdown } = reading;
  const offsetOf = offsetsOf(lines);
  return {
    at: (index) => source.at(Math.min(offsetOf(index), source.text.length)),
    diagnostics,
    refer,
    mark,
    files,
    literal: !isMarkdown,
  };
}

/** Comments are looser than CommonMark about indentation and blank lines, so these are put right. */
function asCommonMark(lines: readonly CommentLine[], source: SourceFile): CommentLine[] {
  const result: CommentLine[] = [];
  for (const { kind, lines: own } of segmentsOf(lines, true)) {
    if (result.length > 0) result.push(BLANK);
    if (kind === 'display') for (const line of fenced(dedent(own))) result.push(line);
    else {
      const moved = dedent(own, own[0]?.indent);
      for (const line of moved)
        result.push(kind === 'fence' ? line : asProse(line, kind === 'paragraph', source));
    }
  }
  return result;
}

/** Keeps a hard line break, and an operator that only happens to begin a line. */
function asProse(line: CommentLine, isParagraph: boolean, source: SourceFile): CommentLine {
  const { indent, text, offset } = line;
  const isOperator = /^>(?:[=>]\s|\s\d)/.test(text) || (isParagraph && /^[-+*] (?![-*] )/.test(text));
  const ending = text && source.text.startsWith('  \n', offset + text.length) ? '  ' : '';
  return isOperator
    ? { indent, text: `\\${text}${ending}`, offset: offset - 1 }
    : { indent, text: text + ending, offset };
}

function fenced(lines: readonly CommentLine[]): CommentLine[] {
  const longest = lines.reduce((most, { text }) => Math.max(most, /^~*/.exec(text)?.[0].length ?? 0), 2);
  const fence = { indent: 0, text: '~'.repeat(longest + 1), offset: lines[0]?.offset ?? 0 };
  return [fence, ...lines, fence];
}

/** Text that was not written as Markdown. */
function plainBlocks(lines: readonly CommentLine[], reading: CommentReading, depth: number): Block[] {
  const { source } = reading;
  return segmentsOf(lines, false).flatMap((segment, index, all): Block | Block[] => {
    switch (segment.kind) {
      case 'rule':
        return [];
      case 'list':
        return depth < DEEPEST_LIST ? listOf(segment, reading, depth) : codeBlock(segment.lines, source);
      case 'fence':
        return readMarkdown(textOf(dedent(segment.lines)), {
          ...settingFor(dedent(segment.lines), reading),
          literal: false,
        });
      case 'display':
        return codeBlock(segment.lines, source);
      default:
        return plainParagraph(segment.lines, all[index + 1]?.kind === 'rule', reading);
    }
  });
}

function plainParagraph(
  lines: readonly CommentLine[],
  isUnderlined: boolean,
  reading: CommentReading,
): Block {
  const [first = BLANK] = lines;
  const hashes = /^#{1,4} (?=[A-Z])/.exec(first.text)?.[0].length ?? 0;
  if (lines.length === 1 && (hashes > 0 || (isUnderlined && isShort(first.text)))) {
    const title = { indent: 0, text: first.text.slice(hashes), offset: first.offset + hashes };
    return { kind: 'subheading', content: inlinesOf([title], reading) };
  }
  const equations = lines.filter(({ text }) => / (?:=|==>|=>)(?: |$)/.test(text));
  const isCode =
    lines.length > 1 &&
    equations.length > 0 &&
    !lines.some(({ text }) => isProse(text) || text.includes('`'));
  return isCode
    ? codeBlock(lines, reading.source)
    : { kind: 'paragraph', content: inlinesOf(dedent(lines), reading) };
}

function listOf({ lines }: Segment, reading: CommentReading, depth: number): List {
  const entries = itemsOf(lines);
  const items = entries.map((item) => plainBlocks(item.lines, reading, depth + 1));
  const numbers = entries.map(({ marker }) => Number(/\d+/.exec(marker)?.[0]));
  const ordered = !Number.isNaN(numbers[0]);
  const isRegular = !ordered || numbers.every((number, index) => number === index + 1);
  return { kind: 'list', ordered, ...(!isRegular && { numbers }), items };
}
