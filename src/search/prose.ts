import MiniSearch, { type SearchOptions, type SearchResult } from 'minisearch';
import { ownProse, type SearchIndex } from './format.ts';
import { wordsOf } from './words.ts';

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

  /** Slips of the keys are allowed for only when nothing matches as typed, and missing words only after that. */
  search(text: string): ProseMatch[] {
    const all = [...new Set(wordsOf(text))];
    const telling = all.filter((word) => !FILLERS.has(word));
    const words = telling.length > 0 ? telling : all;
    // The words are not cut and stemmed a second time.
    const find = (options: SearchOptions): SearchResult[] =>
      this.index.search(words.join(' '), { ...options, tokenize: () => words });
    let found = find({});
    if (found.length === 0) found = find({ fuzzy: (word) => word.length > 4 && 0.25 });
    // What a reader copies may run on from one description into the next.
    if (found.length === 0 && words.length > 2)
      found = find({ combineWith: 'OR' }).filter(({ queryTerms }) => 2 * queryTerms.length >= words.length);
    return found.map(({ id, terms }) => ({ id, words: terms }));
  }
}

function proseRecords(index: SearchIndex): ProseRecord[] {
  const passages = ownProse(index);
  return index.entries.map(([kind, scope, name, , trail, , , call], id) => {
    const title = `${index.scopes[scope]?.[0] ?? ''} ${name}`.replace(/([a-z])([A-Z])/g, '$1 $2');
    return { id, title, text: `${kind === 'type' ? trail : call} ${passages[id]}` };
  });
}
