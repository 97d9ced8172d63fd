import { type Clusters, sharersOf } from './groups.ts';
import { type CommentLine, cutLine, dedent, trimBlank } from './lines.ts';
import type { Remark } from './runs.ts';
import { type CommentSide, opensWithName, opensWithUse, type Stance } from './sides.ts';
import type { Excerpt } from './subjects.ts';
import { isCaption, isProse, isTitle, speaksOfSeveral } from './wording.ts';

const HASHES = /^#{1,6} +/;
/** A plural, or the name of an activity. */
const TOPIC = /[a-z](?:s|ing|ion)\b/;
const CAPITALS = /^[A-Z]+(?: [A-Z]+)+$/;

/** What else is known of the first spec under a remark. */
interface Circumstances {
  readonly side: CommentSide | undefined;
  readonly habit: CommentSide;
  /** A comment beside it or after it describes it. */
  readonly isDescribed: boolean;
  readonly clusters: Clusters;
}

/** Whether a remark's first line stands over the specs that follow, by its words and the space around it. */
export function isHeading(stance: Stance, { side, habit, isDescribed, clusters }: Circumstances): boolean {
  const { remark, gap, hangs, touchesPrevious, touchesNext } = stance;
  const first = gap.next ?? gap.body.members[gap.index];
  const [line, second] = remark.lines;
  if (!first || !line || hangs) return false;
  const leadsCluster = (): boolean => clusters.from(first).length > 1;
  if (remark.hasTitle) return !(isSentence(line) || (remark.isDoc && touchesNext)) || leadsCluster();
  if (HASHES.test(line.text) && (!second || !touchesNext)) return true;
  if (opensWithUse(remark, first) || (touchesPrevious && (touchesNext || habit === 'after'))) return false;
  if (CAPITALS.test(line.text) && isTitle([line])) return !touchesNext || !(second || remark.isDoc);
  if (touchesPrevious) return !remark.isDoc && isTitle(remark.lines) && leadsCluster();
  if (!touchesNext) {
    const standsAlone = !second || (second.text === '' && !remark.isDoc);
    const hasOwn = !side || isDescribed;
    if (standsAlone && isTitle([line])) return hasOwn || clusters.leadsSeveral(first);
    return !second && isCaption(line) && (hasOwn || leadsCluster());
  }
  if (remark.isDoc || !isTitle(remark.lines) || line.text.endsWith('.') || opensWithName(remark, first))
    return false;
  if (isDescribed) return habit === 'after' || leadsCluster();
  const words = line.text.split(' ');
  const cluster = clusters.from(first);
  if (
    cluster.length < 2 ||
    (words.length > 2 && sharersOf(remark, cluster).length === cluster.length && !speaksOfSeveral(line.text))
  )
    return false;
  return (
    speaksOfSeveral(line.text) ||
    (/^[A-Z]/.test(line.text) && words.slice(0, 3).some((word) => TOPIC.test(word)))
  );
}

function isSentence({ text }: CommentLine): boolean {
  return /^[a-z]|\.$/.test(text) && isProse(text) && !speaksOfSeveral(text);
}

/** The first line as a heading, and any others as a note under it. */
export function headingOf({
  lines: [first, ...rest],
  isDoc,
}: Pick<Remark, 'isDoc'> & { lines: readonly CommentLine[] }): Excerpt[] {
  if (!first) return [];
  const { text, offset } = cutLine(first, HASHES.exec(first.text)?.[0].length ?? 0);
  const title = { indent: 0, text: text.replace(/(?<=[\w)])[:.]$/, ''), offset };
  const note = dedent(trimBlank(rest));
  return [{ lines: [title], isDoc, role: 'heading' }, ...(note.length > 0 ? [{ lines: note, isDoc }] : [])];
}
