import { highlight } from '../../sml/highlight.ts';
import { dedent, indentOf } from './clean.ts';
import type { Notes } from './notes.ts';
import type { Subject } from './subjects.ts';

interface Entry {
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
const LONGEST_HEAD = 300;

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
    const entries = splitEntries(comment).map((entry) => ({
      ...entry,
      subjects: entry.heads.map((head) => this.find(head)),
    }));
    if (!module || !entries.some(({ subjects }) => subjects.some(Boolean))) return false;
    for (const { heads, lines, subjects } of entries) {
      const [first = '', ...rest] = lines;
      const text = (heads.length > 0 ? [first.trimStart(), ...(rest[0] ? dedent(rest) : rest)] : lines)
        .join('\n')
        .trim();
      const calls = new Map<Subject, string[]>();
      subjects.forEach((subject, index) => {
        const head = heads[index] ?? '';
        if (subject && !calls.get(subject)?.push(head)) calls.set(subject, [head]);
      });
      for (const [{ name }, uses] of calls) this.notes.add(name, { calls: uses, text });
      if (calls.size > 0) continue;
      const lead = heads.filter((head) => !/^discussion$/i.test(head)).map((head) => `\`${head}\` `);
      this.notes.add(module.name, { text: lead.join('') + text, discussion: true });
    }
    return true;
  }

  private find(head: string): Subject | undefined {
    const words = outerWords(head);
    const [first = '', ...rest] = words;
    const among = (kind: Subject['kind'], candidates: readonly string[]): Subject | undefined =>
      candidates.map((word) => this.byName.get(`${kind} ${word}`)).find(Boolean);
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

/** A bracketed phrase at the start of `text`, and what follows it. */
export function leadingBrackets(text: string): { head: string; rest: string } | undefined {
  if (!text.startsWith('[')) return undefined;
  let depth = 0;
  let length = 0;
  for (const token of highlight(text.slice(0, LONGEST_HEAD).replaceAll('(*', '  '))) {
    length += token.text.length;
    if (token.text === '[') depth++;
    if (token.text === ']' && --depth === 0) {
      return {
        head: text
          .slice(1, length - 1)
          .replace(/\s+/g, ' ')
          .trim(),
        rest: text.slice(length),
      };
    }
  }
  return undefined;
}

/** The names outside any brackets. */
export function outerWords(code: string): string[] {
  let depth = 0;
  return highlight(code)
    .filter(({ kind, text }) => {
      if (kind === 'punctuation') depth += '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0;
      return depth === 0 && (kind === 'text' || (kind === 'keyword' && text !== 'op'));
    })
    .map(({ text }) => text);
}

function splitEntries(comment: string): Entry[] {
  let entry: Entry = { heads: [], lines: [] };
  const entries = [entry];
  let mayStart = true;
  const lines = comment.split('\n');
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const bare = line.trimStart();
    const onOneLine = leadingBrackets(bare);
    const found =
      mayStart && indentOf(line) < 2
        ? (onOneLine ?? leadingBrackets(`${bare} ${lines[index + 1] ?? ''}`))
        : undefined;
    if (found && !onOneLine) index++;
    // Heads on lines of their own share the text that follows them.
    const shares = entry.heads.length > 0 && entry.lines.length === 1 && entry.lines[0]?.trim() === '';
    if (found && shares) entry.lines.pop();
    else if (found) {
      entry = { heads: [], lines: [] };
      entries.push(entry);
    }
    if (found) entry.heads.push(found.head);
    entry.lines.push(found ? found.rest : line);
    mayStart = /(?:^|\.)$/.test((found ? found.rest : line).trim());
  }
  return entries;
}
