import { oncePer, remembered } from '../../base/once.ts';
import type { SourceFile } from '../../base/source-file.ts';
import type { Declaration } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { placeBetweenSpecs } from './between-specs.ts';
import { dropRepeatedHeadings, EntryReader } from './entries.ts';
import { type Gap, gapsOf, type Inset } from './gaps.ts';
import { placeInsideSpecs } from './inside-specs.ts';
import { textOf } from './lines.ts';
import { hasNotice, isLabelOf, withoutNotice } from './notice.ts';
import type { Remark } from './runs.ts';
import { opensWithName, type SideChoice } from './sides.ts';
import { type Excerpt, FileOutline, type Subject, type SubjectBody } from './subjects.ts';
import { isChore, isShort } from './wording.ts';

/** `mldoc serve` keeps parsed files between builds, so what is found in them is kept with them. */
const outlinesOf = oncePer<SmlFile, Map<string, FileOutline>>(() => new Map());

/** Finds what each comment of a file is about. */
export function placeComments(
  file: SmlFile,
  choice: SideChoice,
  exported?: ReadonlySet<Declaration>,
): FileOutline {
  // A signature that is not exported may still be needed, and so have a page.
  const hidden = file.declarations.filter(
    (each) => exported && !exported.has(each) && each.kind !== 'signature',
  );
  const key = [choice, ...hidden.map(({ name }) => name.at.offset)].join();
  return remembered(outlinesOf(file), key, () => outlineOf(file, choice, hidden));
}

function outlineOf(file: SmlFile, choice: SideChoice, hiddenModules: readonly Declaration[]): FileOutline {
  const outline = new FileOutline(file);
  const hidden = new Set(hiddenModules.flatMap((each) => outline.subjectAt(each) ?? []));
  const { gaps, insets } = gapsOf(file, outline);
  const entries = new EntryReader(outline);
  const isHeader = ({ subject }: Inset): boolean => subject.kind === 'module' || subject.kind === 'structure';
  for (const { subject, remarks } of insets.filter(isHeader))
    for (const remark of remarks) introduce(subject, remark);
  placeInsideSpecs(
    insets.filter((inset) => !isHeader(inset)),
    file.source,
  );
  for (const gap of gaps) {
    const isOutside = gap.body === outline.top || gap.codeEnd === 0;
    gap.remarks = gap.remarks.filter(
      (remark) => !entries.take(remark, gap) && !(isOutside && giveToModule(remark, gap, file, hidden)),
    );
  }
  placeBetweenSpecs(gaps, file.source, choice);
  for (const region of outline.regions) {
    if (region.kind === 'body') dropRepeatedHeadings(region);
    else if (region.excerpts.length > 1) region.excerpts.sort(byImportance);
  }
  for (const { body, isSealed } of outline.operands) discussOperand(body, isSealed);
  return outline;
}

/** An argument's declarations have no entries, so their comments follow the module. Behind a signature, only doc comments do. */
function discussOperand({ owner, members, atEnd }: SubjectBody, isSealed: boolean): void {
  const own = members.flatMap(({ name, start, before, excerpts, constructors, isPrivate }): Excerpt[] => {
    const term = name === '' ? undefined : { indent: 0, text: name, offset: start };
    const described = [...excerpts, ...constructors.flatMap((each) => each.excerpts)];
    return isPrivate ? [] : [...before, ...described.map((each) => ({ ...each, term }))];
  });
  for (const each of [...own, ...atEnd])
    if (each.role !== 'orphan' && (each.isDoc || !isSealed))
      owner?.excerpts.push({ ...each, role: 'discussion' });
}

/** An entry or a doc comment says more than a word beside the spec, or a file's header. */
function byImportance(a: Excerpt, b: Excerpt): number {
  const rank = ({ heads, isDoc }: Excerpt): number => (heads ? 0 : isDoc ? 1 : 2);
  return rank(a) - rank(b) || (a.lines[0]?.offset ?? 0) - (b.lines[0]?.offset ?? 0);
}

/** Whether a remark outside all modules is about one of them, and not about some other declaration. */
function giveToModule(remark: Remark, gap: Gap, file: SmlFile, hidden: ReadonlySet<Subject>): boolean {
  const { previous, next, body, remarks } = gap;
  // A box that opens a file holds its summary, unless that is a mere label.
  const isSummary = gap.codeEnd === 0 && !isShort(textOf(remark.lines), 3);
  const isBanner = remark.hasTitle && remark.lines.length === 1 && !remark.isDoc && !isSummary;
  const follows = remark === remarks[0] && remark.breaksBefore < 2;
  const leads = !!next && remark === remarks.at(-1) && remark.breaksAfter < 2;
  const leadsNext = leads || (!!next && opensWithName(remark, next));
  const endsFile = gap.codeStart === file.source.text.length;
  const isAfterword = endsFile || (follows && (remark.trails ? remark.breaksAfter > 0 : !leadsNext));
  if (previous?.kind === 'module' && isAfterword) {
    if (!isBanner && !isLabelOf(remark, previous, remark.trails))
      introduce(previous, remark, previous.excerpts.length > 0);
    return true;
  }
  // The comments that open a file are about one of its modules, whatever code comes before that.
  const isWanted = body.owner
    ? remark === remarks[0] || (!leads && body.owner.excerpts.length === 0)
    : !leads;
  const opensFile = gap.codeEnd === 0 && (isWanted || hasNotice(remark.lines));
  const first = opensFile ? (body.owner ?? moduleOfHeader(remark, gap, file, hidden)) : undefined;
  const module = first ?? (next?.kind === 'module' ? next : undefined);
  if (module && !isBanner) introduce(module, remark);
  if (!module && opensFile) keepAsNote(remark, body, file.source);
  return module !== undefined || opensFile;
}

/** The header of a file with no module does not describe the first declaration. */
function keepAsNote({ lines, isDoc, isDead }: Remark, { members }: SubjectBody, source: SourceFile): void {
  const note = isDead ? [] : withoutNotice(lines, stemOf(source));
  if (note.length > 0) members.find(({ isPrivate }) => !isPrivate)?.before.push({ lines: note, isDoc });
}

function stemOf({ path }: SourceFile): string {
  return path.split(/[\\/]/).at(-1)?.split('.')[0] ?? '';
}

/** The module that is named like the file, else the first. Those that have no page come last. */
function moduleOfHeader(
  remark: Remark,
  { body, next }: Gap,
  { source }: SmlFile,
  hidden: ReadonlySet<Subject>,
): Subject | undefined {
  const all = body.members.filter(({ kind, isPrivate }) => kind === 'module' && !isPrivate);
  const namesOwn = !!next && opensWithName(remark, next);
  const shown = namesOwn ? [] : all.filter((module) => !hidden.has(module));
  const modules = shown.length > 0 ? shown : all;
  const letters = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
  const fileName = letters(stemOf(source));
  const isAboutFile = next?.kind !== 'module' || (remark.breaksAfter > 1 && hasNotice(remark.lines));
  return (isAboutFile ? modules.find(({ name }) => letters(name) === fileName) : undefined) ?? modules[0];
}

function introduce(module: Subject, remark: Remark, isAfterword = false): void {
  const excerpt = { lines: withoutNotice(remark.lines, module.name), isDoc: remark.isDoc };
  if (remark.isDead || excerpt.lines.length === 0 || isLabelOf(excerpt, module, false)) return;
  module.excerpts.push(
    isAfterword || isChore(textOf(excerpt.lines)) ? { ...excerpt, role: 'discussion' } : excerpt,
  );
}
