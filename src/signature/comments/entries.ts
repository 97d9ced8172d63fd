import { addTo } from '../../base/lists.ts';
import { leadingBrackets, outerWords, withoutLeader } from './calls.ts';
import { dedent, indentOf } from './clean.ts';
import type { Notes } from './notes.ts';
import type { Subject } from './subjects.ts';

interface Entry {
  /** Indented under the entry of a substructure. */
  readonly isNested: boolean;
  readonly heads: string[];
  readonly lines: string[];
}

const KINDS_BY_KEYWORD = new Map<string, Subject['kind']>([
  ['val', 'value'],
  ['type', 'type'],
  ['eqtype', 'type'],
  ['datatype', 'type'],
  ['exception', 'exception'],
  ['structure', 'structure'],
  ['include', 'include'],
]);

/** Reads the `[f x] does ...` entries that sigdoc and Moscow ML put after a signature. */
export class EntryReader {
  private readonly byName = new Map<string, Subject>();

  /** `subjects` are a module and its specs. */
  constructor(
    private readonly subjects: readonly Subject[],
    private readonly notes: Notes,
  ) {
    for (const subject of subjects)
      this.byName.set(`${subject.kind} ${subject.prefix}${subject.name.text}`, subject);
    for (const subject of subjects) {
      const unqualified = `${subject.kind} ${subject.name.text}`;
      if (!this.byName.has(unqualified)) this.byName.set(unqualified, subject);
    }
  }

  /** Whether the comment is a list of entries for this module. If so, they are now in the notes. */
  read(comment: string): boolean {
    const [module] = this.subjects;
    let prefix = '';
    const entries = splitEntries(comment, (head) => this.find(head) !== undefined).map((entry) => {
      const subjects = entry.heads.map((head) => this.find(head, entry.isNested ? prefix : ''));
      const [first] = subjects;
      if (first?.kind === 'structure') prefix = `${first.prefix}${first.name.text}.`;
      return { ...entry, subjects };
    });
    if (!module || !entries.some(({ subjects }) => subjects.some(Boolean))) return false;
    for (const { heads, lines, subjects } of entries) {
      const [first = '', ...rest] = lines;
      const text = (heads.length > 0 ? [withoutLeader(first), ...(rest[0] ? dedent(rest) : rest)] : lines)
        .join('\n')
        .trim();
      const calls = new Map<Subject, string[]>();
      subjects.forEach((subject, index) => {
        const head = heads[index] ?? '';
        if (subject) addTo(calls, subject, head);
      });
      for (const [{ name }, uses] of calls) this.notes.add(name, { calls: uses, text });
      if (calls.size > 0) continue;
      const lead = heads.filter((head) => !/^discussion$/i.test(head)).map((head) => `\`${head}\` `);
      this.notes.add(module.name, { text: lead.join('') + text, discussion: true });
    }
    return true;
  }

  /** `prefix` is that of the substructure to look in first. */
  private find(head: string, prefix = ''): Subject | undefined {
    const words = outerWords(head);
    const [first = '', ...rest] = words;
    const among = (kind: Subject['kind'], candidates: readonly string[]): Subject | undefined =>
      candidates
        .map((word) => this.byName.get(`${kind} ${prefix}${word}`) ?? this.byName.get(`${kind} ${word}`))
        .find(Boolean);
    const declared = KINDS_BY_KEYWORD.get(first);
    if (declared) return among(declared, rest);
    const type = among('type', words.slice(-1));
    const value = among('value', [first]);
    // `[array]` and `['a array]` are the type, and `[array (n, x)]` the function.
    const looksLikeType = /^\(?'/.test(head) || (head === first && value?.type?.kind === 'function');
    return (
      (looksLikeType ? type : undefined) ??
      among(
        'value',
        rest.filter((word) => !/^\w/.test(word)),
      ) ??
      value ??
      among('constructor', words) ??
      among('exception', [first]) ??
      among('structure', [first]) ??
      among('value', rest) ??
      type
    );
  }
}

function splitEntries(comment: string, isKnown: (head: string) => boolean): Entry[] {
  let entry: Entry = { isNested: false, heads: [], lines: [] };
  const entries = [entry];
  const lines = comment.split('\n');
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const isNested = indentOf(line) >= 2;
    const onOneLine = leadingBrackets(line.trimStart());
    const isSure =
      !!onOneLine &&
      /^[A-Za-z]/.test(onOneLine.head) &&
      /^(?:\s|$)/.test(onOneLine.rest) &&
      isKnown(onOneLine.head);
    const found = mayStartEntry(entry, isNested, isSure)
      ? (onOneLine ?? leadingBrackets(`${line.trimStart()} ${lines[index + 1] ?? ''}`))
      : undefined;
    if (!found) {
      entry.lines.push(line);
      continue;
    }
    if (!onOneLine) index++;
    // Heads on lines of their own share the text that follows them.
    if (isOneLine(entry) && entry.lines[0]?.trim() === '') entry.lines.pop();
    else {
      entry = { isNested, heads: [], lines: [] };
      entries.push(entry);
    }
    entry.heads.push(found.head);
    entry.lines.push(found.rest);
  }
  return entries;
}

/** A bracket may also begin a line by chance. One that `isSure` to name a spec needs less of a pause before it. */
function mayStartEntry(current: Entry, isNested: boolean, isSure: boolean): boolean {
  const previous = current.lines.at(-1)?.trim() ?? '';
  if (isNested) return isSure && previous === '';
  return /(?:^|\.)$/.test(previous) || (isSure && isOneLine(current));
}

function isOneLine({ heads, lines }: Entry): boolean {
  return heads.length > 0 && lines.length === 1;
}
