import { ownProse, type SearchEntry, type SearchIndex } from './format.ts';
import { holdsWhole, phraseOf } from './words.ts';

/** The entries that have a phrase, letter for letter, by where they have it. Each list is in reading order. */
export interface PhraseMatches {
  /** It is all of a heading, or of another line. */
  readonly lines: SearchEntry[];
  readonly prose: SearchEntry[];
  readonly specs: SearchEntry[];
  /** It begins or ends inside a word, or runs on into the next entry. */
  readonly fragments: SearchEntry[];
}

interface PhraseRecord {
  readonly entry: SearchEntry;
  readonly lines: readonly string[];
  readonly prose: string;
  readonly spec: string;
}

/** Finds what a reader has copied from a page. Even a large manual is quickly read through, so it has no tables. */
export class PhraseIndex {
  private readonly records: readonly PhraseRecord[];
  private readonly running: readonly RunningText[];

  constructor(index: SearchIndex) {
    const passages = ownProse(index);
    this.records = index.entries.map((entry, position) => {
      const [kind, , name, lead, trail, , , call] = entry;
      const isSection = kind === 'section';
      const lines = [isSection ? name : '', call, ...(passages[position] ?? '').split('\n')];
      return {
        entry,
        lines,
        prose: phraseOf(lines.join(' ')),
        spec: isSection ? '' : phraseOf(lead + name + trail),
      };
    });
    this.running = [
      new RunningText(this.records.map(({ prose }) => prose)),
      // A constructor is part of its datatype's spec.
      new RunningText(this.records.map(({ entry, spec }) => (entry[0] === 'constructor' ? '' : spec))),
    ];
  }

  search(text: string): PhraseMatches {
    const matches: PhraseMatches = { lines: [], prose: [], specs: [], fragments: [] };
    const phrase = phraseOf(text);
    if (/^[ -~]?$/.test(phrase)) return matches;
    // Only a line of about the same length can be the phrase.
    const isPhrase = (line: string): boolean => line.length < 2 * text.length && phraseOf(line) === phrase;
    for (const { entry, lines, prose, spec } of this.records) {
      if (holdsWhole(prose, phrase)) (lines.some(isPhrase) ? matches.lines : matches.prose).push(entry);
      else if (holdsWhole(spec, phrase)) matches.specs.push(entry);
    }
    const positions = new Set(this.running.flatMap((running) => running.find(phrase)));
    const fragments = this.records.filter((_, position) => positions.has(position));
    return { ...matches, fragments: fragments.map(({ entry }) => entry) };
  }
}

/** Texts, one after another and without their spaces. */
class RunningText {
  private readonly text: string;
  private readonly ends: number[] = [];

  constructor(texts: readonly string[]) {
    const pieces = texts.map((text) => text.replaceAll(' ', ''));
    this.text = pieces.join('');
    for (const { length } of pieces) this.ends.push((this.ends.at(-1) ?? 0) + length);
  }

  /** The positions of the texts in which the phrase begins. */
  find(phrase: string): number[] {
    const wanted = phrase.replaceAll(' ', '');
    const positions: number[] = [];
    let at = this.text.indexOf(wanted);
    for (const [position, end] of this.ends.entries()) {
      if (at < 0) break;
      if (at >= end) continue;
      positions.push(position);
      at = this.text.indexOf(wanted, end);
    }
    return positions;
  }
}
