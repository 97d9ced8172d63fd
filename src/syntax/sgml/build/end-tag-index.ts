import type { SourceFile } from '../../../base/source-file.ts';
import type { Element } from '../tree.ts';

const TAG_OR_COMMENT = /<!--[^<]*|<(\/?)([A-Za-z][\w.-]*)(?:"[^"<]*"|[^<>/"]+){0,64}(\/?)/g;

/** Looks ahead, for recovery: an element whose end tag is still to come must not be closed before it. */
export class EndTagIndex {
  private readonly paired = new Map<SourceFile, Set<number>>();

  hasEndTag({ at }: Element): boolean {
    const starts = this.paired.get(at.source) ?? pairTags(at.source.text);
    this.paired.set(at.source, starts);
    return starts.has(at.offset);
  }
}

/** The offsets of the start tags that have an end tag of their own. */
function pairTags(text: string): Set<number> {
  const paired = new Set<number>();
  const open = new Map<string, number[]>();
  for (const { 1: slash, 2: written, 3: nullSlash, index } of text.matchAll(TAG_OR_COMMENT)) {
    if (!written) continue;
    const name = written.toUpperCase();
    const starts = open.get(name) ?? [];
    open.set(name, starts);
    if (slash) paired.add(starts.pop() ?? -1);
    else if (!nullSlash) starts.push(index);
  }
  return paired;
}
