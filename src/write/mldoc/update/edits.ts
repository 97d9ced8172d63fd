import { decode, encode } from '../../../base/encoding.ts';

/** Offsets are in the text as parsers see it, where every line ends in LF. So do the lines of `text`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Makes edits that do not overlap. Every other byte stays, and new lines end as the line that they join does. */
export function applyEdits(bytes: Buffer, edits: readonly Edit[]): Buffer {
  const { text: saved, format } = decode(bytes);
  const lineEnd = /\r\n?|\n/g;
  let nextLineEnd = lineEnd.exec(saved);
  let [offset, savedOffset] = [0, 0];
  const advanceTo = (target: number): number => {
    for (; offset < target; offset++) savedOffset += saved.startsWith('\r\n', savedOffset) ? 2 : 1;
    return savedOffset;
  };
  const pieces: string[] = [];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(saved.slice(savedOffset, advanceTo(start)));
    lineEnd.lastIndex = advanceTo(end);
    if (nextLineEnd && nextLineEnd.index < savedOffset) nextLineEnd = lineEnd.exec(saved);
    pieces.push(text.replaceAll('\n', nextLineEnd?.[0] ?? format.lineEnd));
  }
  pieces.push(saved.slice(savedOffset));
  const oddByte = format.encoding.startsWith('utf-16') ? bytes.subarray(bytes.length & ~1) : Buffer.alloc(0);
  return Buffer.concat([encode(pieces.join(''), format), oddByte]);
}
