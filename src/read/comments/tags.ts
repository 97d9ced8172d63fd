import type { Location, SourceFile } from '../../base/source-file.ts';
import type { Block, DefinitionEntry, Inline, NameReference } from '../../document/text.ts';
import { nameReference } from '../markdown/names.ts';
import { blocksOf, type CommentReading, codeBlock } from './blocks.ts';
import { BLANK, type CommentLine, cutLine, hanging, trimBlank } from './lines.ts';
import { isQualified } from './mentions.ts';
import { endOfFence } from './segments.ts';
import { isProse } from './wording.ts';

// The `@` tags of SMLDoc and Javadoc.

export interface CommentTag {
  readonly name: string;
  readonly lines: readonly CommentLine[];
  readonly offset: number;
}

const RAISING = ['exception', 'throws', 'raise', 'raises'];
const LABELS = new Map([
  ['return', 'Returns'],
  ['returns', 'Returns'],
  ['author', 'Author:'],
  ['contributor', 'Contributor:'],
  ['version', 'Version:'],
  ['since', 'Since:'],
  ['deprecated', 'Deprecated:'],
  ['note', 'Note:'],
  ['todo', 'To do:'],
]);
const TAG_NAMES = new Set([...RAISING, ...LABELS.keys(), 'param', 'params', 'see', 'example', 'copyright']);
/** A code span is matched only to be passed over. */
const TAG = /`[^`]*`|(?<=^| )@([a-z]+)(?= |$)/g;

/** The text before the first tag, and the tags. Nothing in a fence is one. */
export function splitTags(lines: readonly CommentLine[]): {
  body: readonly CommentLine[];
  tags: CommentTag[];
} {
  if (!lines.some(({ text }) => text.includes('@'))) return { body: lines, tags: [] };
  const body: CommentLine[] = [];
  const tags: { name: string; lines: CommentLine[]; offset: number }[] = [];
  let fenceEnd = 0;
  lines.forEach((line, index) => {
    if (index >= fenceEnd) fenceEnd = endOfFence(lines, index) ?? 0;
    let start = 0;
    const keepUpTo = (end: number): void => {
      (tags.at(-1)?.lines ?? body).push(cutLine({ ...line, text: line.text.slice(0, end).trimEnd() }, start));
    };
    for (const { 0: whole, 1: name = '', index: at } of index < fenceEnd ? [] : line.text.matchAll(TAG)) {
      if (!TAG_NAMES.has(name)) continue;
      if (at > 0) keepUpTo(at);
      tags.push({ name, lines: [], offset: line.offset + at });
      start = at + whole.length;
    }
    keepUpTo(line.text.length);
  });
  return { body: trimBlank(body), tags };
}

/** What `@param` tags name. */
export function parameterNames(tags: readonly CommentTag[]): string[] {
  return tags.filter(({ name }) => name === 'param').map((tag) => splitWord(tag).word.text);
}

/** The exceptions that tags name. The sentence that each tag makes is what warns of a wrong one. */
export function raisedBy(tags: readonly CommentTag[], source: SourceFile): NameReference[] {
  const raised = tags
    .filter(({ name }) => RAISING.includes(name))
    .flatMap((tag) => exceptionAt(splitWord(tag).word, source, true) ?? []);
  return [...new Map(raised.map((each) => [each.text, each])).values()];
}

/** The list of arguments, then a paragraph for each other tag. `isDoc` if a link that leads nowhere is a fault. */
export function tagBlocks(tags: readonly CommentTag[], reading: CommentReading, isDoc: boolean): Block[] {
  const entries = tags
    .filter(({ name }) => name === 'param')
    .map((tag): DefinitionEntry => {
      const { word, rest } = splitWord(tag);
      return {
        term: [{ kind: 'argument', text: word.text, at: reading.source.at(word.offset) }],
        body: blocksOf(rest, reading),
      };
    });
  const others = tags.flatMap((tag) => sentenceOf(tag, reading, isDoc));
  return entries.length > 0 ? [{ kind: 'definitions', entries }, ...others] : others;
}

/** Puts some words at the start of the first paragraph. */
export function withLead(lead: readonly Inline[], blocks: readonly Block[], at: Location): Block[] {
  const [first, ...rest] = blocks;
  if (first?.kind !== 'paragraph') return [{ kind: 'paragraph', content: lead }, ...blocks];
  return [
    { kind: 'paragraph', content: [...lead, { kind: 'text', text: ' ', at }, ...first.content] },
    ...rest,
  ];
}

function sentenceOf(tag: CommentTag, reading: CommentReading, isDoc: boolean): Block[] {
  const at = reading.source.at(tag.offset);
  const words = (text: string): Inline => ({ kind: 'text', text, at });
  const [first = BLANK, ...others] = tag.lines;
  const lines = hanging(first, others);
  const lead = (inlines: Inline[], rest = lines): Block[] => withLead(inlines, blocksOf(rest, reading), at);
  const label = LABELS.get(tag.name);
  if (label)
    return /^\$\w+[:$]/.test(first.text)
      ? []
      : lead([words(lines.length > 0 ? label : label.replace(':', '.'))]);
  if (tag.name === 'example')
    return [{ kind: 'aside', role: 'example', systems: [], body: exampleOf(lines, reading) }];
  const { word, rest } = splitWord(tag);
  if (RAISING.includes(tag.name)) {
    const exception = exceptionAt(word, reading.source, !isDoc);
    if (!exception) return lead([words('Raises')]);
    const isClause = /^(?:if|when|whenever|unless|on|for|in)\b|^["(]/i.test(rest[0]?.text ?? '');
    return lead(
      [words('Raises '), exception, ...(isClause ? [] : [words(rest.length > 0 ? ':' : '.')])],
      rest,
    );
  }
  if (tag.name !== 'see') return [];
  const names = namesIn(lines) ?? (isQualified(word.text) ? [word] : []);
  const links = names.flatMap(({ text, offset }, index) => [
    words(index > 0 ? ', ' : 'See also '),
    nameReference(text, reading.source.at(offset), isDoc ? {} : { tentative: true }) ?? words(text),
  ]);
  if (links.length === 0) return lead([words('See also')]);
  return names.length > 1 || rest.length === 0 ? lead([...links, words('.')], []) : lead(links, rest);
}

/** With no fence and no sentence, the whole of an example is code. */
function exampleOf(lines: readonly CommentLine[], reading: CommentReading): Block[] {
  const isMixed = lines.some(
    ({ text }, index) => isProse(text) || text.startsWith('`') || endOfFence(lines, index),
  );
  return isMixed || lines.length === 0 ? blocksOf(lines, reading) : [codeBlock(lines, reading.source)];
}

/** The names, if the text is only a list of them. */
function namesIn(lines: readonly CommentLine[]): CommentLine[] | undefined {
  const names = lines.flatMap(({ text, offset }) =>
    Array.from(text.replace(/\.$/, '').matchAll(/[^,]+/g), ({ 0: name, index }) =>
      cutLine({ indent: 0, text: name, offset: offset + index }, 0),
    ),
  );
  const isName = ({ text }: CommentLine): boolean =>
    /^[\w']+$|^[-!%&$#+/:<=>?@\\~^|*]+$/.test(text) || isQualified(text);
  return names.length > 0 && names.every(isName) ? names : undefined;
}

function exceptionAt(
  { text, offset }: CommentLine,
  source: SourceFile,
  tentative: boolean,
): NameReference | undefined {
  const name = text.replace(/^[`[]+|[`\]]+$/g, '');
  const reference =
    /^[A-Z]/.test(name) &&
    nameReference(name, source.at(offset + text.indexOf(name)), tentative ? { tentative } : {});
  return reference ? { ...reference, refersTo: 'exception' } : undefined;
}

/** A tag's first word, and what follows it and any colon or dash. */
function splitWord({ lines }: CommentTag): { word: CommentLine; rest: CommentLine[] } {
  const [first = BLANK, ...others] = trimBlank(lines);
  const [whole = '', word = ''] = /^(\S*)(?: +(?::|--?)(?= |$))?/.exec(first.text) ?? [];
  return {
    word: { ...first, text: word.replace(/(?<=[\w`\]])[:,.]$/, '') },
    rest: hanging(cutLine(first, whole.length), others),
  };
}
