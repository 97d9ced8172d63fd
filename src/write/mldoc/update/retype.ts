import { addTo } from '../../../base/lists.ts';
import type { Type } from '../../../syntax/sml/ast.ts';
import { highlight } from '../../../syntax/sml/highlight.ts';
import { printType } from '../../../syntax/sml/print.ts';
import type { Token } from '../../../syntax/sml/token.ts';
import { TYPE_WIDTH } from '../simplify.ts';

const LINE_BREAK: Token = { kind: 'space', text: '\n' };

/**
 * The tokens of a type that replaces the `old` text. Each comment in that stays with its field or argument, and
 * comes last if that is gone.
 */
export function retyped(old: string, type: Type): Token[] {
  if (type.kind === 'unstated') return [{ kind: 'comment', text: `(* ${type.text} *)` }];
  const tokens = printType(type, TYPE_WIDTH).flatMap((line, index) =>
    index > 0 ? [LINE_BREAK, ...line] : line,
  );
  const [before, after] = [partsOf(highlight(old)), partsOf(tokens)];
  const comments = new Map<Token | undefined, Token[]>();
  for (const { comment, part } of before.comments) {
    // An argument is known only by its position.
    const isKnown = !part.startsWith('#') || before.argumentCount === after.argumentCount;
    const end = comment.text.startsWith('(*)') ? [LINE_BREAK] : [];
    for (const token of [{ kind: 'space', text: ' ' } as const, comment, ...end])
      addTo(comments, isKnown ? after.ends.get(part) : undefined, token);
  }
  return [
    ...tokens.flatMap((token) => [token, ...(comments.get(token) ?? [])]),
    ...(comments.get(undefined) ?? []),
  ];
}

/** A type in parts: its fields by their labels, and its other arguments as `#0`, `#1` and so on. */
interface Parts {
  readonly ends: ReadonlyMap<string, Token>;
  readonly comments: readonly { comment: Token; part: string }[];
  readonly argumentCount: number;
}

function partsOf(tokens: readonly Token[]): Parts {
  const ends = new Map<string, Token>();
  const comments: Parts['comments'][number][] = [];
  const labels: string[] = [];
  /** Comments that open a line or a record speak of what follows. */
  let waiting: Token[] = [];
  let [last, opens, argumentCount, wantsLabel] = ['', true, 0, false];
  for (const token of tokens) {
    const { kind, text } = token;
    if (kind === 'space') opens ||= text.includes('\n');
    else if (kind === 'comment' && opens) waiting.push(token);
    else if (kind === 'comment') comments.push({ comment: token, part: last });
    else if (text === '{') [opens, wantsLabel] = [labels.push('') > 0, true];
    else if (text === ',') wantsLabel = labels.length > 0;
    else if ((text === '->' || text === '*') && labels.length === 0) argumentCount++;
    else {
      if (text === '}') labels.pop();
      else if (wantsLabel) labels[labels.length - 1] = text;
      last = labels.join('.') || `#${argumentCount}`;
      ends.set(last, token);
      for (const comment of waiting) comments.push({ comment, part: last });
      [waiting, opens, wantsLabel] = [[], false, false];
    }
  }
  return {
    ends,
    argumentCount,
    comments: [...comments, ...waiting.map((comment) => ({ comment, part: last }))],
  };
}
