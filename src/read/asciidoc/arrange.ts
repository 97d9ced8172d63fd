import type { SignatureBody, SpecGroup, SpecHeading, SpecNote } from '../../document/modules.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block } from '../../document/text.ts';

/** What stands over a run of descriptions. */
export type Opening = SpecHeading | SpecNote;

export interface ListedGroup {
  readonly group: SpecGroup;
  /** What stands over it in the Interface. */
  readonly notes: readonly Block[];
  readonly followsBlankLine: boolean;
  /** The run that describes it, if any does. */
  readonly run?: number;
}

/**
 * A page has two orders, that of its Interface and that of its descriptions, and the model has one. We keep the
 * Interface's, but move each spec under the heading or note that it is described under.
 */
export function arrange(
  placed: readonly ListedGroup[],
  openings: readonly (Opening | undefined)[],
): SignatureBody['entries'] {
  const runs = openings.map((): ListedGroup[] => []);
  const numbers = runsOf(placed, openings);
  for (const [index, each] of placed.entries()) runs[numbers[index] ?? 0]?.push(each);
  return runs.flatMap((run, number) => {
    const opening = openings[number];
    const entries = run.flatMap(({ group, notes, followsBlankLine }, index): SignatureBody['entries'] => {
      if (notes.length > 0) return [{ kind: 'note', body: notes, at: group.at }, group];
      return followsBlankLine && index > 0 ? [{ kind: 'break', blankLine: true }, group] : [group];
    });
    return opening ? [opening, ...entries] : entries;
  });
}

function runsOf(placed: readonly ListedGroup[], openings: readonly (Opening | undefined)[]): number[] {
  // A spec with no description goes with its neighbour, unless that would call it deprecated.
  const firstDeprecated = openings.findIndex(
    (opening) => opening?.kind === 'heading' && /deprecated/i.test(plainText(opening.content)),
  );
  let neighbour = 0;
  const runs = placed.map(({ run }) => {
    if (run !== undefined && (firstDeprecated < 0 || run < firstDeprecated)) neighbour = run;
    return run ?? neighbour;
  });
  // Only values and exceptions may move past a later spec, since that may need any other.
  let earliest = Infinity;
  for (let index = placed.length - 1; index >= 0; index--) {
    earliest = Math.min(earliest, runs[index] ?? 0);
    const kind = placed[index]?.group.specs[0]?.kind;
    if (kind !== 'value' && kind !== 'exception') runs[index] = earliest;
  }
  return runs;
}
