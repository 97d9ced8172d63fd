import { collapseSpace } from '../../base/text.ts';
import { openingCall } from './calls.ts';
import { type CommentLine, cutLine, hanging, linesFrom, textOf } from './lines.ts';
import type { Subject } from './subjects.ts';
import type { CommentTag } from './tags.ts';

/** How a description shows the use of what it describes, and the text that goes on from that. */
export interface ShownUses {
  /** These become prototypes. */
  readonly calls: readonly CommentLine[];
  /** What cannot be called, such as a type, is only the subject of the first sentence. */
  readonly leads: readonly CommentLine[];
  readonly rest: readonly CommentLine[];
  /** The text would seem to go on from the calls, but was not written to, so they come after it. */
  readonly callsFollow: boolean;
}

const CALLABLE = new Set<Subject['kind']>(['value', 'constructor', 'exception']);
const VERB = /^(?:is|are|can|may|must|will|should|[a-z]*[^s\W]s)\b/;
const KEYWORD = /^(?:val|(?:eq|data)?type|exception|structure|include) /;

/** From the `heads` of an entry, else the opening words, and from `@params`. None is made up. */
export function usesOf(
  body: readonly CommentLine[],
  heads: readonly CommentLine[] | undefined,
  tags: readonly CommentTag[],
  subjects: readonly Subject[],
): ShownUses {
  const [subject] = subjects;
  const isCallable = !!subject && CALLABLE.has(subject.kind);
  const opening = heads ? { uses: heads, rest: body } : isCallable ? openingUse(body, subjects) : undefined;
  const rest = opening ? withoutLeader(opening.rest) : body;
  // A bare name, or the spec over again, is worth showing only as the subject of a sentence.
  const goesOn = (rest === opening?.rest ? VERB : /^is /).test(rest[0]?.text ?? '');
  const isRedundant = ({ text }: CommentLine): boolean =>
    text === subject?.name || KEYWORD.test(text) || subject?.kind === 'type';
  const shown = (opening?.uses ?? []).filter((use) => goesOn || !isRedundant(use));
  const patterns = tags
    .filter(({ name }) => name === 'params')
    .map(({ lines, offset }) => ({
      indent: 0,
      text: collapseSpace(`${subject?.name ?? ''} ${textOf(lines)}`).trim(),
      offset,
    }));
  const isCall = ({ text }: CommentLine): boolean => isCallable && !KEYWORD.test(text);
  const uses = [...shown, ...patterns];
  const leads = uses
    .filter((use) => !isCall(use))
    .map((use) => cutLine(use, KEYWORD.exec(use.text)?.[0].length ?? 0));
  const callsFollow = !opening && patterns.length > 0 && /^[a-z]/.test(rest[0]?.text ?? '');
  return { calls: uses.filter(isCall), leads, rest, callsFollow };
}

function openingUse(
  body: readonly CommentLine[],
  subjects: readonly Subject[],
): { uses: CommentLine[]; rest: CommentLine[] } | undefined {
  const text = textOf(body);
  for (const subject of subjects) {
    const found = openingCall(text, subject);
    if (!found) continue;
    const use = { indent: 0, text: found.call, offset: (body[0]?.offset ?? 0) + found.start };
    return { uses: [use], rest: linesFrom(body, found.end) };
  }
  return undefined;
}

/** Takes off the colon or dash between a use and its description. */
function withoutLeader(lines: readonly CommentLine[]): readonly CommentLine[] {
  const [first, ...rest] = lines;
  const leader = first && /^(?::|--?)(?= |$)/.exec(first.text)?.[0];
  const isBullet = leader === '-' && rest.some(({ text }) => text.startsWith('- '));
  return leader && !isBullet ? hanging(cutLine(first, leader.length), rest) : lines;
}
