import { openingCall } from './calls.ts';
import type { Placed, Setting } from './neighbours.ts';
import type { Remark } from './runs.ts';

/** Which spec a comment describes: the one that it comes before, or after. */
export type CommentSide = 'before' | 'after';

const LONGEST_HEADING = 6;

/** Where ordinary comments are read: `-b`, `-a`, or both. */
export type CommentSides = CommentSide | 'either';

/**
 * The side on which a file keeps such comments as these: the `usual` one, unless more of them touch only the spec
 * on the other. A side that `isAsked` for gives way only to plain evidence.
 */
export function habitOf(settings: readonly Setting[], usual: CommentSide, isAsked: boolean): CommentSide {
  const votes = settings
    .filter(({ remark, previous, next }) => !remark.trails && areSpecs(previous, next))
    .flatMap((setting) => touchedSide(setting) ?? []);
  const agreeing = votes.filter((side) => side === usual).length;
  const opposing = votes.length - agreeing;
  const isContradicted = isAsked ? opposing > 2 * agreeing && opposing > 1 : opposing > agreeing;
  return isContradicted ? opposite(usual) : usual;
}

/** The spec that a remark on lines of its own describes. `isSpare` if it is on the other side than the habit's. */
export function specDescribed(
  setting: Setting,
  habit: CommentSide,
): { spec: Placed | undefined; isSpare?: boolean } {
  const { remark, previous, next } = setting;
  if (remark.isDoc && (!previous || !next)) return { spec: previous ?? next };
  const candidates = {
    after: remark.isFirst || remark.isDoc ? previous : undefined,
    before: remark.isLast || remark.isDoc ? next : undefined,
  };
  const [usual, other] = [candidates[habit], candidates[opposite(habit)]];
  const touched = previous && (next || isIndentedUnder(remark, previous)) ? touchedSide(setting) : undefined;
  if (isHeading(setting)) return { spec: undefined };
  if (touched === habit) return { spec: usual };
  if (touched) return { spec: other, isSpare: !remark.isDoc };
  if (opensWithUseOf(remark.text, other) && !opensWithUseOf(remark.text, usual)) return { spec: other };
  return { spec: usual };
}

/** The side, if the remark touches exactly one spec. */
function touchedSide({ remark, previous, next }: Setting): CommentSide | undefined {
  const touchesPrevious = !!previous && (remark.isFirst || remark.isDoc) && remark.breaksBefore < 2;
  const touchesNext = !!next && (remark.isLast || remark.isDoc) && remark.breaksAfter < 2;
  if (touchesPrevious === touchesNext) return undefined;
  return touchesPrevious ? 'after' : 'before';
}

function isIndentedUnder(remark: Remark, spec: Placed): boolean {
  return remark.column > spec.column + 1;
}

/** Comments on modules and constructors have habits of their own. */
function areSpecs(...subjects: (Placed | undefined)[]): boolean {
  return subjects.every((subject) => subject?.kind !== 'module' && subject?.kind !== 'constructor');
}

function opensWithUseOf(text: string, spec: Placed | undefined): boolean {
  return spec?.kind === 'value' && openingCall(text, spec.name.text, spec.type) !== undefined;
}

/** A few words that are in capitals, or stand apart over a group of specs. */
function isHeading({ remark, next }: Setting): boolean {
  const { text, isDoc, breaksBefore, breaksAfter } = remark;
  if (isDoc || breaksBefore < 2 || /[.\n]/.test(text) || text.split(' ').length > LONGEST_HEADING)
    return false;
  return /^[A-Z]+(?: [A-Z]+)+$/.test(text) || (breaksAfter > 1 && !!next?.leadsGroup);
}

function opposite(side: CommentSide): CommentSide {
  return side === 'before' ? 'after' : 'before';
}
