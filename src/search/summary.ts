import { wordsOf } from './words.ts';

const LONGEST_SUMMARY = 240;

/** The first of the sentences that have the most of `words`. */
export function summaryOf(
  passage: string,
  words: readonly string[] = [],
): { text: string; isFirst: boolean } {
  // After a colon, a sentence goes on in the display below it.
  const paragraphs = passage.replaceAll(':\n', ': ').split('\n', words.length > 0 ? undefined : 1);
  const sentences = paragraphs.flatMap(sentencesOf);
  const counts = sentences.map((sentence) => {
    const present = new Set(wordsOf(sentence));
    return words.filter((word) => present.has(word)).length;
  });
  const best = counts.indexOf(counts.reduce((a, b) => Math.max(a, b), 0));
  return { text: shortened(sentences[best] ?? ''), isFirst: best === 0 };
}

function sentencesOf(paragraph: string): string[] {
  const abbreviation = /\b(?:i\.e|e\.g|cf|vs|resp|[A-Z])\.$|\.\.\.$/;
  const sentences: string[] = [];
  let start = 0;
  for (const { index, 0: stop } of paragraph.matchAll(/[.!?] (?=[\p{Lu}(])|[。！？] ?/gu)) {
    if (abbreviation.test(paragraph.slice(Math.max(start, index - 5), index + 1))) continue;
    sentences.push(paragraph.slice(start, index + 1));
    start = index + stop.length;
  }
  return [...sentences, paragraph.slice(start)];
}

function shortened(sentence: string): string {
  if (sentence.length <= LONGEST_SUMMARY) return sentence;
  const space = sentence.lastIndexOf(' ', LONGEST_SUMMARY);
  return `${sentence.slice(0, space > 0 ? space : LONGEST_SUMMARY)} …`;
}
