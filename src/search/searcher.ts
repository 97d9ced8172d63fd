import type { EntryKind, SearchEntry, SearchIndex } from './format.ts';
import { matchQualifier, NAME_COST, type NameQuery, nameCost, parseNameQueries } from './names.ts';
import { PhraseIndex, type PhraseMatches } from './phrases.ts';
import { ProseIndex } from './prose.ts';
import { summaryOf } from './summary.ts';
import { TypeIndex } from './type-index.ts';
import { TYPE_COST } from './type-match.ts';
import { parseTypeQuery } from './type-shape.ts';
import { wordsOf } from './words.ts';

export const MOST_RESULTS = 50;
const LONGEST_QUERY = 300;
/** `val size : 'a set -> int`, or `val size = fn : 'a set -> int` as a compiler prints it. */
const SPEC = /^(?:val )?([\w'.]*[\w'])(?: = fn)? ?: ?([\w'({].*)$/;

/** Shown as `lead`, `qualifier`, `name` and `trail`; then `call` and `summary`. */
export interface SearchAnswer {
  readonly kind: EntryKind;
  readonly lead: string;
  /** Empty, or ending in a dot. */
  readonly qualifier: string;
  readonly name: string;
  readonly trail: string;
  readonly call: string;
  readonly summary: string;
  /** The other modules that have this very member. */
  readonly alsoIn: readonly string[];
  readonly url: string;
}

interface Hit {
  readonly entry: SearchEntry;
  readonly qualifier?: string;
  /** Those of its scope's for which it matches, if not all. */
  readonly qualifiers?: readonly string[];
  /** The words that matched its prose. */
  readonly words?: readonly string[];
}

interface RankedHit extends Hit {
  readonly cost: number;
}

/** What a query finds if it is read as SML. */
interface CodeHits {
  readonly exact: readonly Hit[];
  readonly close: readonly Hit[];
  /** Of a query that is surely a type, however far they are from it. */
  readonly types: readonly Hit[];
  readonly guesses: readonly Hit[];
  /** It is surely SML, so its words are not looked for one by one. */
  readonly isCode: boolean;
}

export class Searcher {
  /** Names and types are found at once, and prose when this is done. */
  readonly ready: Promise<void>;
  private readonly prose: ProseIndex;
  private phrases: PhraseIndex | undefined;
  private types: TypeIndex | undefined;

  /** Among equal results, those on `page` come first. It is a URL from the root of the site. */
  constructor(
    private readonly index: SearchIndex,
    private readonly page = '',
  ) {
    this.prose = new ProseIndex(index);
    this.ready = this.prose.ready;
  }

  search(query: string): SearchAnswer[] {
    const copied = query.slice(0, LONGEST_QUERY).replace(/\s+/g, ' ').trim();
    // Phones curl a type variable's quote.
    const text = copied.replace(/[‘’]/g, "'").replace(/→|(?<=[\w)}] ?)=>/g, '->');
    const results = new Map<SearchEntry, SearchAnswer>();
    for (const hit of text === '' ? [] : this.hits(text, copied)) {
      if (!results.has(hit.entry)) results.set(hit.entry, this.present(hit));
      if (results.size === MOST_RESULTS) break;
    }
    return [...results.values()];
  }

  /** Best first: what is surely meant, then the very words of the query, then what may be meant. */
  private *hits(text: string, copied: string): Generator<Hit> {
    this.phrases ??= new PhraseIndex(this.index);
    const phrases = this.phrases.search(copied);
    const words = wordsOf(copied);
    const quoting = (place: keyof PhraseMatches): Hit[] =>
      this.ranked(phrases[place].map((entry) => ({ entry, words: place === 'specs' ? [] : words, cost: 0 })));
    const [, name, type] = SPEC.exec(text) ?? [];
    const { exact, close, types, guesses, isCode } =
      name && type ? this.bySpec(name, type) : this.byNameOrType(text);
    yield* exact;
    yield* quoting('lines');
    yield* close;
    // The index of words knows best where a single word matters most.
    const isWord = /^\w+$/.test(text);
    if (isWord) yield* this.byProse(text);
    yield* quoting('prose');
    yield* types;
    yield* quoting('specs');
    if (!isWord && !isCode) yield* this.byProse(text);
    yield* guesses;
    if (!isWord) yield* quoting('fragments');
  }

  private byNameOrType(text: string): CodeHits {
    const names = this.byName(text);
    const types = this.byType(text);
    // Two words are more likely prose than a qualifier and part of a name.
    const isGuess = ({ cost }: RankedHit): boolean => text.includes(' ') && cost >= NAME_COST.prefix;
    // `int list` may be a type, and so may `regular expression`: only a close match shows that it is.
    const isType = /->|(?:^|[ (,])'\w|\w ?\* ?\w/.test(text) && parseTypeQuery(text) !== undefined;
    return {
      exact: names.filter(({ cost }) => cost < NAME_COST.prefix),
      close: [
        ...names.filter((hit) => !isGuess(hit)),
        ...types.filter(({ cost }) => cost < TYPE_COST.regrouped),
      ],
      types: isType ? types : [],
      guesses: names.filter(isGuess),
      isCode: isType || (/^\S+\.\S*$/.test(text) && names.length > 0),
    };
  }

  private bySpec(name: string, type: string): CodeHits {
    const named = this.byName(name).filter(({ cost }) => cost < NAME_COST.prefix);
    const typed = this.byType(type);
    const namesakes = new Map(named.map((hit) => [hit.entry, hit]));
    const exact = typed.flatMap(({ entry }) => namesakes.get(entry) ?? []);
    return { exact, close: [], types: [], guesses: [...typed, ...named], isCode: type.includes('->') };
  }

  private byName(text: string): RankedHit[] {
    return this.ranked(parseNameQueries(text).flatMap((query) => nameHits(query, this.index)));
  }

  private byType(text: string): RankedHit[] {
    if (!/\W/.test(text) || !parseTypeQuery(text)) return [];
    this.types ??= new TypeIndex(this.index);
    return this.ranked(this.types.search(text));
  }

  private ranked(hits: RankedHit[]): RankedHit[] {
    const here = `${this.page}#`;
    const isHere = ({ entry: [, , , , , url] }: Hit): number => Number(url.startsWith(here));
    return hits.sort((a, b) => a.cost - b.cost || isHere(b) - isHere(a));
  }

  private byProse(text: string): Hit[] {
    return this.prose.search(text).flatMap(({ id, words }) => {
      const entry = this.index.entries[id];
      return entry ? [{ entry, words }] : [];
    });
  }

  private present({ entry, qualifier: matched, qualifiers: some, words }: Hit): SearchAnswer {
    const [kind, scope, name, lead, trail, url, passage, call] = entry;
    const qualifiers = some ?? this.index.scopes[scope] ?? [];
    const qualifier = matched ?? qualifiers[0];
    const { text: summary, isFirst } = summaryOf(this.index.passages[passage] ?? '', words);
    return {
      kind,
      lead,
      qualifier: qualifier === undefined ? '' : `${qualifier}.`,
      name,
      trail,
      call: isFirst && !/^\p{Lu}/u.test(summary) ? call : '',
      summary,
      alsoIn: qualifiers.filter((other) => other !== qualifier && /^[^.]*[a-z][^.]*$/.test(other)),
      url,
    };
  }
}

function nameHits(query: NameQuery, { scopes, entries }: SearchIndex): RankedHit[] {
  const matches = query.qualifier ? scopes.map((names) => matchQualifier(query.qualifier, names)) : undefined;
  const costOf = nameCost(query.name);
  const hits: RankedHit[] = [];
  for (const entry of entries) {
    const [kind, scope, name] = entry;
    const match = matches?.[scope];
    const isWanted = query.kind ? kind === query.kind : kind !== 'section';
    const cost = !isWanted || (matches && !match) ? undefined : costOf(name);
    if (cost === undefined) continue;
    // Among equals: modules, then the name that is nearer in length.
    const tie = (scope === 0 ? 0 : 0.5) + (query.name ? Math.abs(name.length - query.name.length) / 1000 : 0);
    hits.push({ entry, qualifier: match?.qualifier, cost: cost + (match?.cost ?? 0) + tie });
  }
  return hits;
}
