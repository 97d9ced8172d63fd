import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { placeBetweenSpecs } from './between-specs.ts';
import { EntryReader } from './entries.ts';
import { type Gap, gapsOf } from './gaps.ts';
import { placeInsideSpec } from './inside-specs.ts';
import { isLabelOf, withoutNotice } from './notice.ts';
import type { Remark } from './runs.ts';
import { opensWithName, type SideChoice } from './sides.ts';
import { FileOutline, type Subject } from './subjects.ts';

/** Finds what each comment of a file is about. */
export function placeComments(file: SmlFile, choice: SideChoice): FileOutline {
  const outline = new FileOutline(file);
  const { gaps, insets } = gapsOf(file, outline);
  const entries = new EntryReader(outline);
  for (const inset of insets) if (inset.subject.kind !== 'module') placeInsideSpec(inset, file.source);
  const amongSpecs = gaps.flatMap((gap) => {
    const remarks = gap.remarks.filter((remark) => !entries.take(remark, gap));
    const rest =
      gap.body === outline.top || (file.isUnit && gap.index === 0)
        ? placeAroundModules({ ...gap, remarks }, file)
        : remarks;
    return rest.length > 0 ? [{ ...gap, remarks: rest }] : [];
  });
  for (const { subject, remarks } of insets) {
    if (subject.kind === 'module') for (const remark of remarks) introduce(subject, remark);
  }
  placeBetweenSpecs(amongSpecs, file.source, choice);
  for (const region of outline.regions) {
    if (region.kind !== 'body')
      region.excerpts.sort((a, b) => (a.lines[0]?.offset ?? 0) - (b.lines[0]?.offset ?? 0));
  }
  return outline;
}

/** Places the remarks that are about a module, and gives back those about the other things at the top level. */
function placeAroundModules(gap: Gap, file: SmlFile): Remark[] {
  const { previous, next, body, codeEnd, codeStart, remarks } = gap;
  const atEnd = codeStart === file.source.text.length;
  const first = codeEnd === 0 ? (body.owner ?? body.members.find(isPublicModule)) : undefined;
  return remarks.filter((remark, index) => {
    const touchesNext = !!next && index === remarks.length - 1 && remark.breaksAfter < 2;
    const touchesPrevious = index === 0 && remark.breaksBefore < 2;
    if (
      previous?.kind === 'module' &&
      (atEnd ||
        (touchesPrevious &&
          (remark.trails ? remark.breaksAfter > 0 : !touchesNext && !introduces(remark, next))))
    ) {
      if (!isLabelOf(remark, previous, touchesPrevious))
        introduce(previous, remark, previous.excerpts.length > 0);
    } else if (next?.kind === 'module' && (!first || !next.isPrivate || touchesNext)) introduce(next, remark);
    else if (
      first &&
      (index === 0
        ? !touchesNext || !opensWithName(remark, next) || isNotice(remark)
        : isNotice(remark) || (!touchesNext && !body.owner))
    )
      introduce(first, remark);
    else return true;
    return false;
  });
}

function introduces(remark: Remark, next: Subject | undefined): boolean {
  return next?.kind === 'module' && opensWithName(remark, next);
}

function isPublicModule({ kind, isPrivate }: Subject): boolean {
  return kind === 'module' && !isPrivate;
}

function isNotice({ lines }: Remark): boolean {
  return withoutNotice(lines, '').filter(({ text }) => text).length < lines.filter(({ text }) => text).length;
}

function introduce(module: Subject, remark: Remark, isAfterword = false): void {
  const isBanner = remark.hasTitle && remark.lines.length === 1 && !remark.isDoc;
  const excerpt = { lines: withoutNotice(remark.lines, module.name), isDoc: remark.isDoc };
  if (remark.isDead || isBanner || excerpt.lines.length === 0 || isLabelOf(excerpt, module, false)) return;
  module.excerpts.push(isAfterword ? { ...excerpt, role: 'discussion' } : excerpt);
}
