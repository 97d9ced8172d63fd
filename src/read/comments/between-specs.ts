import { addTo } from '../../base/lists.ts';
import type { SourceFile } from '../../base/source-file.ts';
import type { Gap } from './gaps.ts';
import { Clusters, sharersOf } from './groups.ts';
import { headingOf, isHeading } from './headings.ts';
import { giveToLastPart } from './inside-specs.ts';
import { textOf } from './lines.ts';
import { isLabelOf } from './notice.ts';
import { lineBreaks, type Remark } from './runs.ts';
import {
  type CommentSide,
  habitOf,
  namedSide,
  opensWithName,
  type SideChoice,
  type Stance,
  stancesOf,
  touchedSide,
} from './sides.ts';
import type { Excerpt, Subject, SubjectBody } from './subjects.ts';
import { givesReason, isAside, isTitle, speaksOfSeveral } from './wording.ts';

const LONGEST_CLAUSE = 200;

/** Makes each comment between the specs of a body a description, a heading or a note. */
export function placeBetweenSpecs(gaps: readonly Gap[], source: SourceFile, choice: SideChoice): void {
  const stances = gaps.flatMap((gap) => stancesOf(gap, source));
  const docs = stances.filter(({ remark }) => remark.isDoc);
  const ordinary = stances.filter(({ remark }) => !remark.isDoc);
  const docHabits = habitsOf(docs, choice === 'before' ? choice : 'either');
  const habits = habitsOf(ordinary, choice);
  const placer = new SpecPlacer(source, new Clusters(source.text, gaps), choice);
  const verdicts = stances.map((stance) => {
    const usual = (stance.remark.isDoc ? docHabits : habits).get(stance.gap.body) ?? 'before';
    return { stance, usual, side: placer.sideOf(stance, usual) };
  });
  // A remark before a spec is more likely a heading if another one describes that spec.
  for (const { stance, side } of verdicts) {
    if (side === 'after' && stance.gap.previous && !stance.remark.isDead) placer.expect(stance.gap.previous);
  }
  for (const { stance, usual, side } of verdicts) placer.place(stance, side, usual);
}

/**
 * The side on which each signature keeps its comments: the file's usual side, unless its own comments show
 * another. Bodies of declarations are left out.
 */
function habitsOf(stances: readonly Stance[], choice: SideChoice): Map<SubjectBody, CommentSide> {
  const isChosen = choice !== 'either';
  const ofFile = habitOf(stances, isChosen ? choice : 'before', isChosen);
  const byBody = new Map<SubjectBody, Stance[]>();
  for (const stance of stances) if (!stance.gap.body.isCode) addTo(byBody, stance.gap.body, stance);
  return new Map(Array.from(byBody, ([body, own]) => [body, habitOf(own, ofFile, isChosen)]));
}

class SpecPlacer {
  private readonly describedAfter = new Set<Subject>();

  constructor(
    private readonly source: SourceFile,
    private readonly clusters: Clusters,
    private readonly choice: SideChoice,
  ) {}

  expect(subject: Subject): void {
    this.describedAfter.add(subject);
  }

  sideOf(stance: Stance, habit: CommentSide): CommentSide | undefined {
    const { remark, gap, hangs } = stance;
    const { previous, next, remarks } = gap;
    if (remark.trails) {
      const leadsNext = !!next && remark.breaksAfter === 0 && remark === remarks.at(-1);
      return leadsNext && (habit === 'before' || !previous) ? 'before' : 'after';
    }
    const touched = touchedSide(stance, habit);
    if (touched) return touched;
    const named = namedSide(stance, opensWithName);
    const isFirst = remark === remarks.find(({ trails }) => !trails);
    const mayLookBack = hangs || named === 'after' || ((habit === 'after' || !next) && remark.isDoc);
    if (previous && isFirst && mayLookBack && named !== 'before') return 'after';
    return next && remark === remarks.at(-1) ? 'before' : undefined;
  }

  place(stance: Stance, side: CommentSide | undefined, habit: CommentSide): void {
    const { remark, gap } = stance;
    if (remark.isDead && !(side === 'before' && gap.next && opensWithName(remark, gap.next))) return;
    const isDescribed = !!gap.next && this.describedAfter.has(gap.next);
    if (remark.trails && side === 'after') this.placeTrailing(stance);
    else if (isHeading(stance, { side, habit, isDescribed, clusters: this.clusters }))
      stand(gap, headingOf(remark));
    else if (isBesideDeadCode(stance, habit))
      this.leave(stance, givesReason(textOf(remark.lines)) ? undefined : 'orphan');
    else if (side === 'after' && gap.previous) this.placeAfter(stance, gap.previous, habit);
    else if (side === 'before' && gap.next) this.placeBefore(stance, gap.next, habit);
    else this.leave(stance);
  }

  private placeTrailing(stance: Stance): void {
    const { remark, gap } = stance;
    const { previous } = gap;
    if (!previous) this.placeAtEdge(remark, gap);
    else if (this.choice === 'before' && !remark.isDoc && hasDescription(previous)) this.leave(stance);
    else if (!this.isInFunction(previous) && !giveToLastPart(remark, previous, this.source)) {
      const closes = previous.kind === 'structure' && this.source.text.endsWith('end', previous.end);
      if (!isLabelOf(remark, previous, closes)) previous.excerpts.push(remark);
    }
  }

  /** Beside the word that opens a body, or a `where type` after it. */
  private placeAtEdge(remark: Remark, gap: Gap): void {
    const { body, codeEnd } = gap;
    const { text } = this.source;
    if (!body.owner) return;
    if (codeEnd <= body.start + 'struct'.length && gap.index === 0) {
      if (!isLabelOf(remark, body.owner, false)) body.owner.excerpts.push(remark);
    } else if (
      (!body.isCode || body.members.length === 0) &&
      !isLabelOf(remark, body.owner, text.endsWith('end', codeEnd))
    ) {
      const clause = /(?:where|and) type .*$/.exec(
        text.slice(Math.max(0, codeEnd - LONGEST_CLAUSE), codeEnd),
      )?.[0];
      const term = clause ? { indent: 0, text: clause, offset: codeEnd - clause.length } : undefined;
      stand(gap, [{ ...remark, term }]);
    }
  }

  private placeAfter(stance: Stance, previous: Subject, habit: CommentSide): void {
    const { remark, gap, hangs } = stance;
    if (hangs && (this.isInFunction(previous) || giveToLastPart(remark, previous, this.source))) return;
    const isStray = habit === 'before' && !hangs && !gap.next && hasDescription(previous);
    const mayShare =
      (!remark.isDoc || textOf(remark.lines).startsWith('These ')) && remark === gap.remarks[0];
    if (isStray || this.isUnwanted(remark, 'after') || isLabelOf(remark, previous, false)) this.leave(stance);
    else
      describe(remark, mayShare ? sharersOf(remark, this.clusters.upFrom(previous)).reverse() : [previous]);
  }

  private placeBefore(stance: Stance, next: Subject, habit: CommentSide): void {
    const { remark, gap, touchesPrevious } = stance;
    if (isLabelOf(remark, next, false)) return;
    const cluster = touchesPrevious ? [next] : this.clusters.from(next);
    const sharers = remark.isDoc || remark !== gap.remarks.at(-1) ? [next] : sharersOf(remark, cluster);
    const haveOwn = sharers.some((each) => this.describedAfter.has(each));
    const isNote = this.isNote(stance, next, cluster, haveOwn || sharers.length < cluster.length, habit);
    // If it fits only a few of the specs below it, their names are probably alike by chance.
    const isPartial = sharers.length > 1 && cluster.length > sharers.length + 1;
    if (isNote || isPartial || this.isUnwanted(remark, 'before')) this.leave(stance);
    else describe(remark, haveOwn ? [next] : sharers);
  }

  /** Whether a remark is about more than the spec after it. `isUnshared` if it cannot describe the whole cluster. */
  private isNote(
    { remark, touchesNext }: Stance,
    next: Subject,
    cluster: readonly Subject[],
    isUnshared: boolean,
    habit: CommentSide,
  ): boolean {
    if (opensWithName(remark, next)) return false;
    const text = textOf(remark.lines);
    if (!touchesNext && this.describedAfter.has(next)) return true;
    if (remark.isDoc) return /^(?:The following|These) /.test(text) && this.clusters.leadsSeveral(next);
    if (cluster.length > 1 && cluster.every((each) => this.describedAfter.has(each))) return true;
    if (touchesNext)
      return isUnshared && (speaksOfSeveral(text) || (cluster.length > 2 && isTitle(remark.lines)));
    const isApart = habit === 'after' || cluster.length > 1;
    return isApart || speaksOfSeveral(text) || isAside(text);
  }

  /** With `-b` or `-a` alone, an ordinary comment on the other side describes nothing. */
  private isUnwanted({ isDoc }: Remark, side: CommentSide): boolean {
    return !isDoc && this.choice !== 'either' && this.choice !== side;
  }

  /** A comment at the end of a function of several lines is about its code. */
  private isInFunction({ body, kind, start, end }: Subject): boolean {
    return body.isCode && kind === 'value' && lineBreaks(this.source.text, start, end) > 0;
  }

  /** Shows a remark where it stood, unless that is beside code that has no place on the page. */
  private leave({ remark, gap }: Stance, role?: 'orphan'): void {
    const { body, next, codeStart } = gap;
    const isShown = !body.isCode || (next ? !next.isPrivate : codeStart + 'end'.length === body.end);
    const isLabel =
      !next && body.owner && isLabelOf(remark, body.owner, /^end\b/i.test(textOf(remark.lines)));
    if (isShown && !isLabel) stand(gap, [{ ...remark, role }]);
  }
}

function hasDescription({ excerpts }: Subject): boolean {
  return excerpts.some(({ term, heads }) => !term && !heads);
}

function describe(remark: Remark, subjects: readonly Subject[]): void {
  const [first] = subjects;
  (first?.group?.[0] ?? first)?.excerpts.push(remark);
  if (subjects.length > 1) for (const subject of subjects) subject.group = subjects;
}

function stand({ body, index }: Gap, excerpts: readonly Excerpt[]): void {
  let shown = index;
  while (body.members[shown]?.isPrivate) shown++;
  (body.members[shown]?.before ?? body.atEnd).push(...excerpts);
}

/** Such a remark describes the spec that was commented out, and not its neighbour. */
function isBesideDeadCode({ remark, gap, index }: Stance, habit: CommentSide): boolean {
  const [before, after] = [gap.remarks[index - 1], gap.remarks[index + 1]];
  if (habit === 'after') return !!before?.isDead && remark.breaksBefore < 2;
  return !!after?.isDead && remark.breaksAfter < 2 && !(gap.next && opensWithName(remark, gap.next));
}
