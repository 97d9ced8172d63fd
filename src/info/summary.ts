import { collapseSpace } from '../base/text.ts';
import type { Content, Document } from '../document/document.ts';
import { mathOf } from '../document/formula.ts';
import type { Comment, Prototype, Signature } from '../document/modules.ts';
import { isPlaceholder } from '../document/placeholder.ts';
import { mathText, plainText } from '../document/plain-text.ts';
import type { Block, Inline } from '../document/text.ts';
import { groupsWithin } from '../document/walk.ts';
import type { Name } from '../syntax/sml/ast.ts';
import type { Summary, SummaryRun } from './model.ts';

const LONGEST = 240;
const MOST_CALLS = 4;
const STOP = /[.!?][)"”’]?(?= [^a-z]| ?$)|[。！？]/g;
const ABBREVIATION = /(?:\b(?:e\.g|i\.e|cf|vs|resp|al|Dr|Fig|Sec|pp?|[A-Z])|\.\.)$/;
const WORD = /[\w']+|[^\s\w'()[\]{},;.]+/g;

export function pageSummary(document: Document): Summary {
  return firstSentence(blocksOf(document.body));
}

function* blocksOf(content: readonly Content[]): Generator<Block> {
  for (const item of content) {
    if (item.kind === 'section') yield* blocksOf(item.content);
    else if (item.kind === 'interface') yield* item.introduction;
    else if (item.kind !== 'inclusion') yield item;
  }
}

/** Gives the summary of a member, at any depth, by the very object that names it. */
export function memberSummaries(signatures: readonly Signature[]): (member: Name) => Summary {
  let comments: Map<Name, Comment> | undefined;
  return (member) => {
    if (!comments) {
      comments = new Map();
      for (const { specs, comment } of signatures.flatMap(groupsWithin))
        for (const spec of specs) if ('name' in spec) comments.set(spec.name, comment);
    }
    return commentSummary(comments.get(member) ?? [], member.text);
  };
}

/** From the part whose prototype shows the name, since the sentence goes on from that; else from the first. */
export function commentSummary(comment: Comment, name: string): Summary {
  const { part, prototype } = callsIn(comment).get(name) ?? {
    part: comment[0],
    prototype: comment[0]?.prototypes[0],
  };
  const sentence = firstSentence(part?.body ?? []);
  if (!part || !prototype || sentence.length === 0) return sentence;
  const [opening, ...rest] = sentence;
  const joint = /^[A-Z]/.test(`${opening}`) ? ': ' : ' ';
  // A sentence that goes on from several calls speaks of them all.
  const calls = joint === ' ' && part.prototypes.length <= MOST_CALLS ? part.prototypes : [prototype];
  return [
    ...calls.flatMap((call, index) => [index > 0 ? ', ' : '', callText(call)]),
    joint + opening,
    ...rest,
  ];
}

type Calls = Map<string, { part: Comment[number]; prototype: Prototype }>;
// The last comment's table is kept, since each spec of a group asks for it in turn.
let recent: { comment: Comment; calls: Calls } | undefined;

/** By each word, the first prototype that has it. */
function callsIn(comment: Comment): Calls {
  if (recent?.comment === comment) return recent.calls;
  const calls: Calls = new Map();
  const isPlain = comment.length === 1 && (comment[0]?.prototypes.length ?? 0) <= 1;
  for (const part of isPlain ? [] : comment) {
    for (const prototype of part.prototypes) {
      const text = plainText(prototype.call.filter(({ kind }) => kind !== 'argument'));
      for (const word of text.match(WORD) ?? []) if (!calls.has(word)) calls.set(word, { part, prototype });
    }
  }
  recent = { comment, calls };
  return calls;
}

function callText({ call }: Prototype): string {
  return collapseSpace(plainText(call)).trim().slice(0, LONGEST);
}

/** Of the first paragraph that has words. */
export function firstSentence(blocks: Iterable<Block>): Summary {
  for (const block of blocks) {
    if (block.kind !== 'paragraph' || block.content.every(isOrnament)) continue;
    const sentence = new Sentence();
    sentence.add(block.content);
    const runs = sentence.finish();
    if (runs.length > 0) return isPlaceholder(runs.join('')) ? [] : runs;
  }
  return [];
}

/** A row of badges or links, as a README may begin with, has nothing else. */
function isOrnament(inline: Inline): boolean {
  if (inline.kind === 'text') return /^[\s|·•–—-]*$/.test(inline.text);
  return ['url', 'page-reference', 'image', 'bookmark', 'line-break'].includes(inline.kind);
}

class Sentence {
  private readonly runs: SummaryRun[] = [];
  /** The text since the last run of code. */
  private text = '';
  private room = LONGEST;
  private isOver = false;

  add(inlines: readonly Inline[]): void {
    for (const inline of inlines) {
      if (this.isOver) return;
      if (inline.kind === 'footnote' || inline.kind === 'image') continue;
      const run = inline.kind === 'text' ? undefined : runOf(inline);
      if (run !== undefined) this.addRun(run);
      else if (inline.kind === 'style') this.add(inline.content);
      else if (this.text.length <= 2 * LONGEST) this.text += plainText([inline]).slice(0, 2 * LONGEST);
    }
  }

  finish(): Summary {
    if (!this.isOver) this.endText(false);
    const last = `${this.runs.pop()}`.trimEnd();
    return last ? [...this.runs, last] : this.runs;
  }

  private addRun(run: SummaryRun): void {
    this.endText(true);
    if (this.isOver) return;
    this.room -= run.length;
    if (this.room >= 0) this.runs.push(run);
    else this.runs.push(`${this.runs.pop()}…`);
    this.isOver = this.room < 0;
  }

  private endText(codeFollows: boolean): void {
    const collapsed = collapseSpace(this.text);
    const text = this.runs.length === 0 ? collapsed.trimStart() : collapsed;
    const end = sentenceEnd(text, codeFollows);
    const kept = text.slice(0, end);
    this.isOver = end !== undefined || kept.length > this.room;
    this.runs.push(kept.length > this.room ? shortened(kept, this.room) : kept);
    this.room -= kept.length;
    this.text = '';
  }
}

function sentenceEnd(text: string, codeFollows: boolean): number | undefined {
  STOP.lastIndex = 0;
  for (let stop = STOP.exec(text); stop; stop = STOP.exec(text)) {
    const touchesCode = codeFollows && STOP.lastIndex === text.length && stop[0] === '.';
    if (!touchesCode && !ABBREVIATION.test(text.slice(Math.max(0, stop.index - 8), stop.index)))
      return STOP.lastIndex;
  }
  return undefined;
}

function shortened(text: string, room: number): string {
  const space = text.lastIndexOf(' ', room);
  return `${space > 0 ? text.slice(0, space) : [...text].slice(0, room).join('')}…`;
}

function runOf(inline: Inline): SummaryRun | undefined {
  if (inline.kind === 'section-reference' || inline.kind === 'float-reference')
    return ['label', inline.label];
  if (inline.kind === 'page-reference' && inline.content.length === 0) return ['page', inline.page];
  const math = inline.kind === 'formula' && mathOf(inline);
  if (math) return mathText(math);
  return isCode(inline) ? collapseSpace(plainText([inline])) : undefined;
}

function isCode(inline: Inline): boolean {
  if (inline.kind === 'style') return inline.style === 'typewriter';
  if (inline.kind === 'name-reference') return !inline.label;
  return ['code', 'argument', 'keyword', 'foreign-name', 'formula', 'regexp'].includes(inline.kind);
}
