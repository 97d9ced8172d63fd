import type { Gap } from './gaps.ts';
import { textOf } from './lines.ts';
import { lineBreaks, type Remark } from './runs.ts';
import { opensWithUse } from './sides.ts';
import type { Subject } from './subjects.ts';
import { speaksOfSeveral, wordsIn } from './wording.ts';

/** What lies between a spec and the one before it. */
type Spacing = 'nothing' | 'comment' | 'blank';

const SHAREABLE = new Set<Subject['kind']>(['value', 'type', 'exception']);
/** Names are kin if they have this many letters in a row in common. */
const STEM = 3;
const LONGEST_NAME = 60;

/** How a file's layout gathers its specs. */
export class Clusters {
  /** For each spec that has remarks on lines of their own before it, the first of them. */
  private readonly remarkBefore = new Map<Subject | undefined, Remark>();
  private readonly gapBefore = new Map<Subject | undefined, Gap>();

  constructor(
    private readonly text: string,
    gaps: readonly Gap[],
  ) {
    for (const gap of gaps) {
      const member = gap.body.members[gap.index];
      const remark = gap.remarks.find(({ trails, isDead }) => !trails && !isDead);
      this.gapBefore.set(member, gap);
      if (remark) this.remarkBefore.set(member, remark);
    }
  }

  /** Whether another spec follows this one before any comment on a line of its own does. */
  leadsSeveral({ body, index }: Subject): boolean {
    const second = body.members[index + 1];
    if (!second) return false;
    const remark = this.remarkBefore.get(second);
    return !remark || (remark.breaksBefore < 2 && remark.breaksAfter > 1);
  }

  /** The specs from `first` to a blank line or the end. If a comment comes before those, `first` alone. */
  from(first: Subject): Subject[] {
    const { members } = first.body;
    let end = first.index + 1;
    while (this.spacingBefore(members[end]) === 'nothing') end++;
    return this.spacingBefore(members[end]) === 'blank' ? members.slice(first.index, end) : [first];
  }

  /** The specs that are packed above `last`, from it upwards. */
  upFrom(last: Subject): Subject[] {
    const { members } = last.body;
    let start = last.index;
    while (this.spacingBefore(members[start]) === 'nothing') start--;
    return members.slice(start, last.index + 1).reverse();
  }

  private spacingBefore(subject: Subject | undefined): Spacing {
    const previous = subject?.body.members[subject.index - 1];
    if (!subject || !previous) return 'blank';
    const remark = this.remarkBefore.get(subject);
    if (remark) return remark.breaksBefore > 1 ? 'blank' : 'comment';
    const others = this.gapBefore.get(subject)?.remarks;
    const isApart = others
      ? others.some(({ breaksBefore, breaksAfter }) => breaksBefore > 1 || breaksAfter > 1)
      : lineBreaks(this.text, previous.end, subject.start) > 1;
    return isApart ? 'blank' : 'nothing';
  }
}

/**
 * The specs of a cluster that share a remark with the first, which is the one that it touches. They are those that
 * it names or speaks of together, or whose names are kin, as `insert` and `insert'` are.
 */
export function sharersOf(remark: Remark, cluster: readonly Subject[]): Subject[] {
  const [first] = cluster;
  if (!first || cluster.length < 2 || !SHAREABLE.has(first.kind)) return cluster.slice(0, 1);
  const text = textOf(remark.lines);
  const words = new Set(wordsIn(text));
  const isPersonal = opensWithUse(remark, first);
  const isCollective = !isPersonal && speaksOfSeveral(text);
  const shares = ({ name }: Subject): boolean =>
    isCollective ||
    (isPersonal
      ? words.has(name) && areKin(name, first.name)
      : areKin(name, first.name) || (words.has(name) && words.has(first.name)));
  const end = cluster.findIndex(
    (each, index) => index > 0 && (each.kind !== first.kind || each.excerpts.length > 0 || !shares(each)),
  );
  return cluster.slice(0, end < 0 ? undefined : end);
}

function areKin(a: string, b: string): boolean {
  const [shorter = '', longer = ''] = [a, b]
    .map((name) => name.slice(0, LONGEST_NAME).toLowerCase())
    .sort((one, other) => one.length - other.length);
  if (shorter.length === longer.length && shorter.length > 2 && shorter.slice(0, -1) === longer.slice(0, -1))
    return true;
  // Only a whole name, or a whole word of it, is a stem: `toString` and `fromString`, but not `find` and `bind`.
  const parts = (name: string): string[] =>
    name.match(/[A-Z]?[a-z]+/g)?.map((part) => part.toLowerCase()) ?? [];
  const stems = new Set(parts(a).filter((part) => part.length >= STEM));
  return longer.startsWith(shorter) || longer.endsWith(shorter) || parts(b).some((part) => stems.has(part));
}
