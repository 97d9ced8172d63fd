import type { Gap } from './gaps.ts';
import { textOf } from './lines.ts';
import { lineBreaks, type Remark } from './runs.ts';
import { opensWithUse } from './sides.ts';
import type { Subject } from './subjects.ts';
import { speaksOfSeveral, wordsIn } from './wording.ts';

/** What lies between a spec and the one before it. */
type SpecSpacing = 'nothing' | 'comment' | 'blank';

const SHAREABLE = new Set<Subject['kind']>(['value', 'type', 'exception']);

/** How a file's layout gathers its specs. */
export class Clusters {
  /** For each spec that has remarks on lines of their own before it, the first of them. */
  private readonly remarkBefore = new Map<Subject | undefined, Remark>();
  private readonly gapBefore = new Map<Subject | undefined, Gap>();
  /** The last answer, kept since it is asked for again by each remark before the same spec. */
  private latest: Subject[] = [];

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
    if (this.latest[0] === first) return this.latest;
    const { members } = first.body;
    let end = first.index + 1;
    while (this.spacingBefore(members[end]) === 'nothing') end++;
    this.latest = this.spacingBefore(members[end]) === 'blank' ? members.slice(first.index, end) : [first];
    return this.latest;
  }

  /** The specs that are packed above `last`, from it upwards. */
  upFrom(last: Subject): Subject[] {
    const { members } = last.body;
    let start = last.index;
    while (this.spacingBefore(members[start]) === 'nothing') start--;
    return members.slice(start, last.index + 1).reverse();
  }

  private spacingBefore(subject: Subject | undefined): SpecSpacing {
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
  const isNamed = ({ name }: Subject): boolean => words.has(name);
  const shares = (other: Subject): boolean =>
    isPersonal
      ? isNamed(other) && areKin(other.name, first.name)
      : isCollective || areKin(other.name, first.name) || (isNamed(other) && isNamed(first));
  const end = cluster.findIndex(
    (each, index) => index > 0 && (each.kind !== first.kind || each.excerpts.length > 0 || !shares(each)),
  );
  return cluster.slice(0, end < 0 ? undefined : end);
}

/** One holds the other, or they share a word: `toString` and `fromString`, but not `find` and `bind`. */
function areKin(a: string, b: string): boolean {
  const [one, other] = [a.toLowerCase(), b.toLowerCase()];
  const [shorter, longer] = one.length < other.length ? [one, other] : [other, one];
  if (shorter.length > 1 && (longer.startsWith(shorter) || longer.endsWith(shorter))) return true;
  // As `foldl` and `foldr` do.
  if (one.length > 2 && one.slice(0, -1) === other.slice(0, -1)) return true;
  const stems = new Set(wordsOfName(a));
  return wordsOfName(b).some((word) => stems.has(word));
}

function wordsOfName(name: string): string[] {
  return Array.from(name.matchAll(/[A-Za-z][a-z]{2,}/g), ([word]) => word.toLowerCase());
}
