import MiniSearch from 'minisearch';
import type { SearchIndex } from './format.ts';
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
