// The index is plain records. The reader's browser builds the tables, so that a build need not.

export const INDEX_FILE = 'mldoc-search-index.js';
export const INDEX_GLOBAL = 'mldocSearchIndex';

export type EntryKind =
  'structure' | 'functor' | 'signature' | 'type' | 'value' | 'constructor' | 'exception' | 'section';

/** A definition, printed as `lead`, the name and `trail`; or a section, with its page's title as `trail`. */
export type SearchEntry = readonly [
  kind: EntryKind,
  scope: number,
  name: string,
  lead: string,
  trail: string,
  /** From the root of the site. */
  url: string,
  passage: number,
  /** The prototype, which the passage may continue as a sentence. */
  call: string,
];

/** What the types that a scope names stand for, when it is reached by some of its qualifiers. */
export type Unfolding = readonly [
  scope: number,
  qualifiers: readonly string[],
  /** Such as `["'a seq", "'a list"]`. The second holds no abbreviation. */
  abbreviations: readonly (readonly [short: string, long: string])[],
];

export interface SearchIndex {
  /** For each scope, the qualifiers of its members, the most usual first: `Set`, `SET`. The top level has none. */
  readonly scopes: readonly (readonly string[])[];
  readonly unfoldings: readonly Unfolding[];
  /** Prose, a paragraph to a line. Several entries may share one passage. */
  readonly passages: readonly string[];
  /** In reading order. */
  readonly entries: readonly SearchEntry[];
}

/** The passage of each entry, if it is the first to have it. */
export function ownProse({ entries, passages }: SearchIndex): string[] {
  const taken = new Set<number>();
  return entries.map(([, , , , , , passage]) => {
    const text = taken.has(passage) ? '' : (passages[passage] ?? '');
    taken.add(passage);
    return text;
  });
}
