import type { SourceFile } from '../../base/source-file.ts';
import { openingCall } from './calls.ts';
import type { Gap } from './gaps.ts';
import { textOf } from './lines.ts';
import type { Remark } from './runs.ts';
import type { Subject } from './subjects.ts';
import { columnOf } from './unframe.ts';
import { isTitle } from './wording.ts';

/** Which spec a comment describes: the one that it comes before, or after. */
export type CommentSide = 'before' | 'after';

/** Where ordinary comments on specs are read: mkdoc's `-b`, its `-a`, or wherever the layout puts them. */
export type SideChoice = CommentSide | 'either';

/** A remark on lines of its own, and how it stands to the specs around it. */
export interface Stance {
  readonly remark: Remark;
  readonly gap: Gap;
  /** Among the remarks of the gap. */
  readonly index: number;
  /** The specs that no blank line parts from it. */
  readonly touchesPrevious: boolean;
  readonly touchesNext: boolean;
  /** It is indented under the spec before it. */
  readonly hangs: boolean;
}

export function stancesOf(gap: Gap, source: SourceFile): Stance[] {
  const { remarks, previous, next } = gap;
  const firstApart = remarks.findIndex(({ breaksBefore }) => breaksBefore > 1);
  const lastApart = remarks.findLastIndex(({ breaksAfter }) => breaksAfter > 1);
  const margin = Math.max(...[previous, next].map((each) => (each ? columnOf(source, each.start) : 0)));
  return remarks.map((remark, index) => ({
    remark,
    gap,
    index,
    touchesPrevious: !!previous && (firstApart < 0 || index < firstApart),
    touchesNext: !!next && index > lastApart,
    hangs: !!previous && !remark.trails && remark.column > margin + 1,
  }));
}

/**
 * The side on which such comments as these are kept: the `usual` one, unless more of them are plainly on the other.
 * A side that `isChosen` gives way only to a large majority.
 */
export function habitOf(stances: readonly Stance[], usual: CommentSide, isChosen: boolean): CommentSide {
  const votes = stances.flatMap((stance) => voteOf(stance) ?? []);
  const agreeing = votes.filter((side) => side === usual).length;
  const opposing = votes.length - agreeing;
  const isContradicted = isChosen ? opposing > 2 * agreeing && opposing > 1 : opposing > agreeing;
  if (!isContradicted) return usual;
  return usual === 'before' ? 'after' : 'before';
}

function voteOf(stance: Stance): CommentSide | undefined {
  const { remark, gap, touchesPrevious, touchesNext, hangs } = stance;
  if (remark.trails || remark.isDead || remark.hasTitle || gap.body.isCode) return undefined;
  if (hangs) return 'after';
  if (touchesPrevious === touchesNext) return namedSide(stance, opensWithName);
  if (touchesPrevious) return 'after';
  return isTitle(remark.lines) && remark.lines[0]?.text.match(/^[A-Z]/) ? undefined : 'before';
}

/** The side of a remark that touches a spec, by its own evidence or else by the file's habit. */
export function touchedSide(stance: Stance, habit: CommentSide): CommentSide | undefined {
  const { touchesPrevious, touchesNext, hangs } = stance;
  if (touchesPrevious && touchesNext) return hangs ? 'after' : (namedSide(stance, opensWithUse) ?? habit);
  if (touchesPrevious) return 'after';
  return touchesNext ? 'before' : undefined;
}

export function namedSide(
  { remark, gap: { previous, next } }: Stance,
  names: (remark: Remark, subject: Subject) => boolean,
): CommentSide | undefined {
  const namesPrevious = !!previous && names(remark, previous);
  if (namesPrevious === (!!next && names(remark, next))) return undefined;
  return namesPrevious ? 'after' : 'before';
}

/** Weak evidence, since a name such as `map` may be meant as a word. */
export function opensWithName({ lines }: Pick<Remark, 'lines'>, { name }: Subject): boolean {
  return (
    /^(?:val |fun |type |structure |signature |functor |[`[(])?([\w']+|[^\w\s`\]]+)/.exec(
      lines[0]?.text ?? '',
    )?.[1] === name
  );
}

/** Strong evidence: `f x does`, `f: does`, or the name in quotes. */
export function opensWithUse(remark: Pick<Remark, 'lines'>, subject: Subject): boolean {
  if (!opensWithName(remark, subject)) return false;
  const text = textOf(remark.lines.slice(0, 3));
  const isLabel = /^\s*(?::|--? )/.test(text.slice(subject.name.length));
  return isLabel || /^(?:val |fun |[`[(])/.test(text) || openingCall(text, subject) !== undefined;
}
