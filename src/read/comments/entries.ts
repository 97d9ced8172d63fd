import { addTo } from '../../base/lists.ts';
import { operatorOf, outerWords } from './calls.ts';
import type { Gap } from './gaps.ts';
import { headingOf } from './headings.ts';
import { BLANK, type CommentLine, dedent, hanging, paragraphsOf, textOf, trimBlank } from './lines.ts';
import { withoutNotice } from './notice.ts';
import type { Remark } from './runs.ts';
import { type BracketEntry, splitEntries } from './split-entries.ts';
import type { Excerpt, FileOutline, Subject, SubjectBody } from './subjects.ts';
import { isCaption, isTitle, speaksOfSeveral, wordsIn } from './wording.ts';

/** A module's specs, by kind and name: `value M.f`. */
type SpecIndex = ReadonlyMap<string, Subject>;

/** `[obj*]` describes each value whose name begins so. */
const WILDCARD = /^([\w']{2,})\*$/;
const KINDS_BY_KEYWORD = new Map<string, Subject['kind']>([
  ['val', 'value'],
  ['type', 'type'],
  ['eqtype', 'type'],
  ['datatype', 'type'],
  ['exception', 'exception'],
  ['structure', 'structure'],
  ['include', 'include'],
]);

/** Reads the `[f x] does ...` entries that sigdoc and Moscow ML put after the specs. */
export class EntryReader {
  private indexes: Map<Subject, Map<string, Subject>> | undefined;

  constructor(private readonly outline: FileOutline) {}

  /** Whether the remark is a list of entries. If so, each is now with its spec. */
  take(remark: Remark, { body, index, next }: Gap): boolean {
    if (remark.trails || !remark.lines.some(({ text }) => text[0] === '[')) return false;
    const module = body.owner ?? body.members[index - 1];
    const starts = remark.lines.filter(({ text }) => text.startsWith('['));
    const isLast = body.owner ? !next : !next || remark.breaksAfter > 1 || starts[0] === remark.lines[0];
    if (!module || starts.length < (isLast ? 1 : 2)) return false;
    const specs = this.indexOf(module);
    let prefix = '';
    const entries = splitEntries(remark.lines, (head) => !!find(specs, head, '')).map((entry) => {
      const subjects = entry.heads.map(({ text }) => find(specs, text, entry.isNested ? prefix : ''));
      if (subjects[0]?.kind === 'structure') prefix = `${pathOf(subjects[0], module)}.`;
      return { ...entry, subjects };
    });
    const found = new Set(entries.flatMap(({ subjects }) => subjects.filter((each) => !!each)));
    if (found.size < (isLast ? 1 : 2)) return false;
    entries.forEach((entry, position) => {
      const following = entries[position + 1]?.subjects.find((each) => !!each);
      place(entry, entry.subjects, following, module, remark.isDoc);
    });
    return true;
  }

  private indexOf(module: Subject): SpecIndex {
    if (!this.indexes) {
      this.indexes = new Map();
      const subjects = this.outline.regions.filter((region) => region.kind !== 'body');
      // A plain name is that of the module's own spec, and only failing that of a substructure's.
      for (const isQualified of [true, false]) {
        for (const subject of subjects) {
          for (let owner = subject.body.owner; owner; owner = owner.body.owner) {
            const index = this.indexes.get(owner) ?? new Map<string, Subject>();
            const key = `${subject.kind} ${isQualified ? pathOf(subject, owner) : subject.name}`;
            if (!subject.isPrivate && (isQualified || !index.has(key))) index.set(key, subject);
            this.indexes.set(owner, index);
          }
        }
      }
    }
    return this.indexes.get(module) ?? new Map();
  }
}

function pathOf({ name, body: { owner } }: Subject, module: Subject): string {
  return owner && owner !== module && owner.name ? `${pathOf(owner, module)}.${name}` : name;
}

/** `following` is the spec of the next entry. */
function place(
  entry: BracketEntry,
  subjects: readonly (Subject | undefined)[],
  following: Subject | undefined,
  module: Subject,
  isDoc: boolean,
): void {
  const { heads, lines } = entry;
  const end = endOfDescription(entry, !following);
  const [first = BLANK, ...rest] = lines.slice(0, end);
  const own = heads.length > 0 ? hanging(first, rest) : withoutNotice(lines.slice(0, end), module.name);
  const uses = new Map<Subject | undefined, CommentLine[]>();
  for (const [index, head] of heads.entries())
    addTo(uses, subjects[index] ?? subjects.find((each) => !!each), head);
  for (const [subject, itsHeads] of uses) {
    const stem = WILDCARD.exec(itsHeads[0]?.text ?? '')?.[1];
    if (subject && stem)
      for (const each of namedFrom(stem, subject.body.members)) each.excerpts.push({ lines: own, isDoc });
    else if (subject) subject.excerpts.push({ lines: own, isDoc, heads: itsHeads });
    else
      module.excerpts.push({
        lines: own,
        isDoc,
        heads: heads.filter(({ text }) => !/^discussion$/i.test(text)),
        role: 'discussion',
      });
  }
  if (heads.length === 0 && own.length > 0) module.excerpts.push({ lines: own, isDoc });
  const aside = dedent(trimBlank(lines.slice(end)));
  if (aside.length === 0) return;
  if (following) standBefore(following, aside, isDoc);
  else module.excerpts.push({ lines: aside, isDoc, role: 'discussion' });
}

function standBefore({ body, index }: Subject, lines: readonly CommentLine[], isDoc: boolean): void {
  const [first = BLANK, second] = lines;
  const isHeading = !second?.text && (isTitle([first]) || isCaption(first));
  body.members[index]?.before.push(...(isHeading ? headingOf({ lines, isDoc }) : [{ lines, isDoc }]));
}

/** The headings among the entries often repeat those among the specs. */
export function dropRepeatedHeadings({ members }: SubjectBody): void {
  const end = members.at(-1)?.end ?? 0;
  const isFromEntries = ({ lines }: Excerpt): boolean => (lines[0]?.offset ?? 0) > end;
  const wordsOf = ({ lines }: Excerpt): string[] => wordsIn(textOf(lines).toLowerCase());
  const headings = members.flatMap(({ before }) => before).filter(({ role }) => role === 'heading');
  const said = new Set(headings.filter((each) => !isFromEntries(each)).flatMap(wordsOf));
  const repeated = new Set(
    headings.filter((each) => isFromEntries(each) && wordsOf(each).every((word) => said.has(word))),
  );
  for (const member of members) {
    if (member.before.length === 0) continue;
    member.before = member.before.filter((each) => !repeated.has(each));
    member.before.sort((a, b) => Number(isFromEntries(a)) - Number(isFromEntries(b)));
  }
}

/** The last paragraphs of an entry may lead in to the next ones, or close a list of them. */
function endOfDescription({ lines, heads, isPacked }: BracketEntry, isLast: boolean): number {
  const names = new Set(heads.flatMap(({ text }) => wordsIn(text)).filter((word) => word !== 'a'));
  const paragraphs = paragraphsOf(lines);
  const numbers = new Map(lines.map((line, index) => [line, index]));
  for (const [position, paragraph] of paragraphs.entries()) {
    const start = numbers.get(paragraph[0] ?? BLANK) ?? 0;
    if (start < 2 || position === 0 || paragraph[0]?.indent !== 0) continue;
    const text = textOf(paragraph);
    const isHeading =
      (text.endsWith(':') && !/^[a-z]/.test(text)) || (isTitle(paragraph) && !text.endsWith('.'));
    if (isHeading && !isLast && position === paragraphs.length - 1) return start;
    if (heads.length === 0) continue;
    const isGeneral = speaksOfSeveral(text) && !wordsIn(text).some((word) => names.has(word));
    if (isPacked || isGeneral || lines[start - 2]?.text === '') return start;
  }
  return lines.length;
}

/** `prefix` is that of the substructure to look in first. */
function find(specs: SpecIndex, head: string, prefix: string): Subject | undefined {
  const stem = WILDCARD.exec(head)?.[1];
  if (stem) return namedFrom(stem, [...specs.values()])[0];
  const words = outerWords(head);
  const [first = '', ...rest] = words;
  const among = (kind: Subject['kind'], candidates: readonly string[]): Subject | undefined =>
    candidates
      .map((word) => specs.get(`${kind} ${prefix}${word}`) ?? specs.get(`${kind} ${word}`))
      .find(Boolean);
  const declared = KINDS_BY_KEYWORD.get(first);
  if (declared) return among(declared, rest);
  const type = among('type', words.slice(-1));
  const value = among('value', [first]);
  // `[array]` and `['a array]` are the type, and `[array (n, x)]` the function.
  const looksLikeType = /^\(?'/.test(head) || (head === first && value?.type?.kind === 'function');
  const operators = [operatorOf(head) ?? '', ...rest.filter((word) => !/^\w/.test(word))];
  return (
    (looksLikeType ? type : undefined) ??
    among('value', operators) ??
    value ??
    among('constructor', words) ??
    among('exception', [first]) ??
    among('structure', [first]) ??
    among('value', rest) ??
    type
  );
}

function namedFrom(stem: string, subjects: readonly Subject[]): Subject[] {
  return subjects.filter(({ kind, name }) => kind === 'value' && name.startsWith(stem));
}
