import type { CommentPart } from '../../document/modules.ts';

/** One bare prototype runs into the sentence that continues it. Others stand on lines of their own. */
export function runsIn({ prototypes, body: [first] }: CommentPart): boolean {
  const opening = first?.kind === 'paragraph' ? first.content[0] : undefined;
  const isOwnSentence = opening?.kind === 'text' && /^\p{Lu}/u.test(opening.text);
  return prototypes.length === 1 && !prototypes[0]?.result && !isOwnSentence;
}
