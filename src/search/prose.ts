import MiniSearch from 'minisearch';
import type { SearchIndex } from './format.ts';

/** An entry's own words. `id` is its position in the index. */
interface ProseRecord {
  readonly id: number;
  readonly title: string;
  readonly text: string;
}

export interface ProseMatch {
  readonly id: number;
  /** The words of the record that matched, as `wordsOf` gives them. */
  readonly words: readonly string[];
}

const FILLERS = new Set(['a', 'an', 'the', 'of', 'to', 'in', 'is', 'for', 'and', 'how', 'do', 'i']);
const LONGEST_SUMMARY = 240;

/** Full-text search. A large manual takes a while to index, so that is done in slices, and `ready` says when. */
export class ProseIndex {
  readonly ready: Promise<void>;
  private readonly index = new MiniSearch<ProseRecord>({
    fields: ['title', 'text'],
    tokenize: wordsOf,
    processTerm: (word) => word,
    searchOptions: { combineWith: 'AND', boost: { title: 3 }, prefix: (word) => word.length > 2 },
  });

  constructor(index: SearchIndex) {
    this.ready = this.index.addAllAsync(proseRecords(index), { chunkSize: 500 });
  }

  /** Slips of the keys are allowed for only when nothing matches as typed. */
  search(text: string): ProseMatch[] {
    const query = wordsOf(text)
      .filter((word) => !FILLERS.has(word))
      .join(' ');
    const exact = this.index.search(query);
    const found =
      exact.length > 0 ? exact : this.index.search(query, { fuzzy: (word) => word.length > 4 && 0.25 });
    return found.map(({ id, terms }) => ({ id, words: terms }));
  }
}

/** A passage belongs to the first entry that has it. */
function proseRecords({ entries, passages, scopes }: SearchIndex): ProseRecord[] {
  const taken = new Set<number>();
  return entries.map(([, scope, name, , , , passage], id) => {
    const text = taken.has(passage) ? '' : (passages[passage] ?? '');
    taken.add(passage);
    const title = `${scopes[scope]?.[0] ?? ''} ${name}`.replace(/([a-z])([A-Z])/g, '$1 $2');
    return { id, title, text };
  });
}

/** In lower case, without accents or endings. */
function wordsOf(text: string): string[] {
  const folded = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return folded.match(/[\p{L}\p{N}]+/gu)?.map(stemOf) ?? [];
}

/** The same for `parse`, `parses`, `parsed` and `parsing`. A stem keeps a vowel, so `string` stays whole. */
function stemOf(word: string): string {
  const singular = word.replace(/(?<=...)ies$/, 'y').replace(/(?<=..[^su])s$/, '');
  const stem = singular.replace(/(?<=...)(?:ing|ed|e)$/, '');
  return /[aeiouy]/.test(stem) ? stem : singular;
}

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
  for (const { index } of paragraph.matchAll(/[.!?] (?=[\p{Lu}(])/gu)) {
    if (abbreviation.test(paragraph.slice(Math.max(start, index - 5), index + 1))) continue;
    sentences.push(paragraph.slice(start, index + 1));
    start = index + 2;
  }
  return [...sentences, paragraph.slice(start)];
}

function shortened(sentence: string): string {
  if (sentence.length <= LONGEST_SUMMARY) return sentence;
  const space = sentence.lastIndexOf(' ', LONGEST_SUMMARY);
  return `${sentence.slice(0, space > 0 ? space : LONGEST_SUMMARY)} …`;
}
