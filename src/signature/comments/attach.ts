import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { EntryReader } from './entries.ts';
import { Neighbours, type Placed, type Setting } from './neighbours.ts';
import type { Note, Notes } from './notes.ts';
import { withoutLegalNotice } from './notice.ts';
import { type Remark, runsOf } from './runs.ts';
import { type CommentSide, type CommentSides, habitOf, specDescribed } from './sides.ts';

// How far to look for the label of a field.
const REACH = 200;

/**
 * Adds to `notes` what the file's comments say of its modules and their specs. Ordinary comments are read only
 * on the `side` given; the result is the number of others that stand beside a spec.
 */
export function attachComments(file: SmlFile, side: CommentSides | undefined, notes: Notes): number {
  const neighbours = new Neighbours(file);
  const readers = new Map(
    Array.from(neighbours.modules, ([module, subjects]) => [module, new EntryReader(subjects, notes)]),
  );
  const all = neighbours.settings(runsOf(file)).filter(({ remark }) => remark.text !== '');
  const docs = all.filter(({ remark }) => remark.isDoc);
  const ordinary = all.filter(({ remark }) => !remark.isDoc);
  const usual = side === 'after' ? side : 'before';
  const docHabit = habitOf(docs, usual, side === 'before');
  const habit = habitOf(ordinary, usual, side !== 'either');
  const attacher = new Attacher(file.source.text, side, notes);
  for (const setting of all) {
    const { remark, module } = setting;
    if (module && mayHoldEntries(setting) && readers.get(module)?.read(remark.text)) continue;
    attacher.attach(setting, remark.isDoc ? docHabit : habit);
  }
  attacher.attachSpares();
  return attacher.unread;
}

/** Entries follow the specs. The introduction of the next module may cite them in brackets too. */
function mayHoldEntries({ remark, next }: Setting): boolean {
  if (remark.trails || isSpec(next)) return false;
  return !next || !remark.isLast || remark.text.startsWith('[');
}

function isSpec(subject: Placed | undefined): boolean {
  return subject !== undefined && subject.kind !== 'module';
}

class Attacher {
  /** Counts the ordinary comments beside specs, on a side that was not asked for. */
  unread = 0;
  /** Comments beside a spec or on its unusual side, for specs that turn out to have none on the usual one. */
  private readonly spares: [Placed, Remark][] = [];
  private readonly described = new Set<Placed>();

  constructor(
    private readonly text: string,
    private readonly side: CommentSides | undefined,
    private readonly notes: Notes,
  ) {}

  attach(setting: Setting, habit: CommentSide): void {
    const { remark, previous, next } = setting;
    if (!remark.isDoc && !this.side) {
      if (isSpec(previous) || isSpec(next)) this.unread++;
      return;
    }
    const endsLine = remark.breaksAfter > 0 || !remark.isLast;
    if (remark.trails && next?.kind === 'constructor' && this.followsLeadingBar(setting)) {
      this.add(next, remark);
    } else if (remark.trails && (endsLine || !next || (habit === 'after' && isSpec(previous)))) {
      if (!previous) this.attachInside(setting);
      else if (isSpec(previous) && !remark.isDoc && this.side === 'before')
        this.spares.push([previous, remark]);
      else if (isSpec(previous) || remark.isDoc) this.add(previous, remark);
    } else if (previous?.kind === 'module' && this.isAfterword(setting, habit)) {
      this.add(previous, remark, { discussion: this.notes.of(previous.name).length > 0 });
    } else if (next?.kind === 'module') this.add(next, remark);
    else if (previous?.kind !== 'module') this.attachToSpec(setting, habit);
  }

  attachSpares(): void {
    for (const [spec, remark] of this.spares) if (!this.described.has(spec)) this.add(spec, remark);
  }

  private attachToSpec(setting: Setting, habit: CommentSide): void {
    const { spec, isSpare } = specDescribed(setting, habit);
    if (!spec) this.attachInside(setting);
    else if (!setting.remark.isDoc && this.side === (spec === setting.next ? 'after' : 'before'))
      this.unread++;
    else if (isSpare) this.spares.push([spec, setting.remark]);
    else {
      this.described.add(spec);
      this.add(spec, setting.remark);
    }
  }

  private followsLeadingBar({ run: { codeEnd } }: Setting): boolean {
    return /\n[ \t]*\|$/.test(this.text.slice(Math.max(0, codeEnd - REACH), codeEnd));
  }

  /** Whether a comment that follows a signature is about it, and not about the code that comes next. */
  private isAfterword({ remark, run }: Setting, habit: CommentSide): boolean {
    const touchesOnlyIt = remark.isFirst && remark.breaksBefore < 2 && remark.breaksAfter > 1;
    return run.codeStart === this.text.length || (touchesOnlyIt && (remark.isDoc || habit === 'after'));
  }

  /** A comment just before the `sig` of a module, or in the middle of a spec, as on the field of a record. */
  private attachInside({ remark, run: { codeEnd, codeStart }, latest }: Setting): void {
    if (!latest || latest.end <= remark.start) return;
    const after = this.text.slice(codeStart, codeStart + REACH);
    if (latest.kind === 'module') {
      if (/^sig\s/.test(after)) this.add(latest, remark);
      return;
    }
    const { at, text: name } = latest.name;
    const before = this.text.slice(Math.max(at.offset + name.length, codeEnd - REACH), codeEnd);
    const label = remark.trails ? /([\w']+)\s*:[^:\n]*$/.exec(before) : /^,?\s*([\w']+)\s*:/.exec(after);
    this.add(latest, remark, { field: label?.[1] });
  }

  private add(subject: Placed, remark: Remark, placing: Pick<Note, 'field' | 'discussion'> = {}): void {
    const text = subject.kind === 'module' ? withoutLegalNotice(remark.text) : remark.text;
    if (text !== '' && !isMereLabel(text, subject))
      this.notes.add(subject.name, { text, isDoc: remark.isDoc, ...placing });
  }
}

/** `end (* structure Node *)` describes nothing, and `(** SigDoc *)` only tells sigdoc to look. */
function isMereLabel(text: string, { name }: Placed): boolean {
  return text === 'SigDoc' || text.replace(/^(?:end )?(?:structure |signature |functor )?/, '') === name.text;
}
