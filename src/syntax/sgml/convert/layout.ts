import { isSpace } from '../syntax/characters.ts';
import type { MarkupToken } from '../trace.ts';

/** Omitted end tags that are implied at one place. */
interface ImpliedEnds {
  readonly offset: number;
  /** The innermost of the elements holds text. */
  readonly endsText: boolean;
  readonly tags: MarkupToken[];
}

/**
 * An omitted end tag is implied just before the next tag, often on a later line. This moves it back to the
 * end of its content, wherever the white space that it passes is not data on either side.
 */
export function hoistEndTags(text: string, tokens: readonly MarkupToken[]): MarkupToken[] {
  const result: MarkupToken[] = [];
  /** For each open element, whether white space is data in it. */
  const mixed: boolean[] = [];
  let run: ImpliedEnds | undefined;
  for (const token of tokens) {
    const isOmittedEnd = token.kind === 'end-tag' && token.start === token.end && mixed.length > 1;
    if (run && !(isOmittedEnd && token.start === run.offset)) {
      for (const tag of mixed.at(-1) ? run.tags : hoist(text, run, result.at(-1))) result.push(tag);
      run = undefined;
    }
    if (isOmittedEnd) run ??= { offset: token.start, endsText: mixed.at(-1) === true, tags: [] };
    (run?.tags ?? result).push(token);
    if (token.kind === 'start-tag') mixed.push(token.type.model().isMixed);
    if (token.kind === 'end-tag') mixed.pop();
  }
  return result.concat(run?.tags ?? []);
}

/** Where the tags cannot move, what follows them gets a new line if it had one. */
function hoist(
  text: string,
  { offset, endsText, tags }: ImpliedEnds,
  previous: MarkupToken | undefined,
): MarkupToken[] {
  const end = contentEnd(text, previous, offset, endsText);
  if (end < offset) return tags.map((tag) => ({ ...tag, start: end, end }));
  const space = text.slice(contentEnd(text, previous, offset, false), offset);
  const lineStart = space.lastIndexOf('\n');
  return lineStart < 0
    ? tags
    : [...tags, { kind: 'layout', text: space.slice(lineStart), start: offset, end: offset }];
}

/** In text only the last line break is not data, and only while no other is left in its place. */
function contentEnd(text: string, previous: MarkupToken | undefined, end: number, isText: boolean): number {
  const limit = previous?.end ?? 0;
  if (isText) {
    const isLoneBreak = end > limit && text[end - 1] === '\n' && text[end - 2] !== '\n';
    const followsEntity = end - 1 === limit && previous?.kind === 'reference';
    return isLoneBreak && !followsEntity ? end - 1 : end;
  }
  let start = end;
  while (start > limit && isSpace(text.charCodeAt(start - 1))) start--;
  return start;
}
