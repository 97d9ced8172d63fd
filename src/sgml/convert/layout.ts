import { isSpace } from '../syntax/characters.ts';
import type { Token } from '../trace.ts';

/**
 * An omitted end tag is implied just before the next tag, often on a later line. This moves it back to the
 * end of its content, wherever the white space that it passes is not data on either side.
 */
export function hoistEndTags(text: string, tokens: readonly Token[]): Token[] {
  const hoisted: Token[] = [];
  /** For each open element, whether white space is data in it. */
  const mixed: boolean[] = [];
  let run: Token[] = [];
  let endsInText = false;
  const flush = (): void => {
    const start = run[0]?.start;
    const offset =
      start === undefined || mixed.at(-1) ? start : contentEnd(text, hoisted.at(-1), start, endsInText);
    for (const token of run)
      hoisted.push({ ...token, start: offset ?? token.start, end: offset ?? token.end });
    run = [];
  };
  for (const token of tokens) {
    const isOmittedEnd = token.kind === 'end-tag' && token.start === token.end && mixed.length > 1;
    if (!isOmittedEnd || token.start !== run[0]?.start) flush();
    if (isOmittedEnd && run.length === 0) endsInText = mixed.at(-1) === true;
    (isOmittedEnd ? run : hoisted).push(token);
    if (token.kind === 'start-tag') mixed.push(token.type.model().isMixed);
    if (token.kind === 'end-tag') mixed.pop();
  }
  flush();
  return hoisted;
}

/** In text only the last line break is not data, and only while no other is left in its place. */
function contentEnd(text: string, previous: Token | undefined, end: number, isText: boolean): number {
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
