import { Diagnostics, Refusal } from '../../base/diagnostics.ts';
import { decodeSource } from '../../base/encoding.ts';
import { Documented, mustExist } from '../../check/documented.ts';
import { Comparison } from '../../check/drift/comparison.ts';
import { hasDrifted } from '../../check/drift/drift.ts';
import type { Document } from '../../document/document.ts';
import type { SideChoice } from '../../read/comments/sides.ts';
import type { UpdateContext } from '../../write/mldoc/update/context.ts';
import { Editor } from '../../write/mldoc/update/editor.ts';
import { applyEdits } from '../../write/mldoc/update/edits.ts';
import { type Libraries, planUpdate } from '../../write/mldoc/update/update.ts';
import type { Reporting } from './code.ts';
import { sourcesOf } from './pages.ts';
import type { Press } from './press.ts';
import type { Shelf, StoredPage } from './shelf.ts';

/** What the pages of one `--update` share. */
export interface UpdateRun extends Reporting {
  readonly shelf: Shelf;
  readonly press: Press;
  readonly libraries: Libraries;
  /** With the modules too that an export of the same name hides. */
  readonly allModules: Libraries;
  readonly newcomers: ReadonlySet<string>;
  readonly force: boolean;
  /** Whether a module of this page that the code lacks is gone, and not just in a file that was not read. */
  hasAllCodeOf(page: StoredPage): boolean;
  readonly side?: SideChoice;
}

/** One reading of a page. */
interface Pass extends UpdateContext {
  /** Those of its markup. */
  readonly faults: Diagnostics;
  readonly isMatched: boolean;
}

/** Changes only the specs that differ from those of `fresh`, the code's own page. False if they share no module. */
export function editPage(page: StoredPage, fresh: Document, run: UpdateRun): boolean {
  const { diagnostics, observer } = run;
  const { path } = page.source;
  const before = read(page, fresh, run);
  const errors = before.faults.all.filter(({ severity }) => severity === 'error');
  for (const error of errors) diagnostics.add(error);
  if (errors.length > 0) return true;
  const bytes = applyEdits(page.bytes, before.editor.edits);
  // Reading the result proves the edits, and gives the positions that the author will see.
  const after =
    before.editor.edits.length > 0
      ? read({ ...page, source: decodeSource(path, bytes) }, fresh, run)
      : before;
  if (after.editor.edits.length > 0 || after.faults.all.length > before.faults.all.length) {
    for (const fault of before.faults.all) diagnostics.add(fault);
    const message = `this markup cannot be edited safely, so it is unchanged; make these changes by hand: ${before.changes.join(', ')}`;
    throw new Refusal('update-by-hand', path, message);
  }
  if (after !== before) run.shelf.save(page, bytes);
  for (const change of before.changes) observer.note(`${path}: ${change}`);
  for (const finding of [...after.faults.all, ...after.diagnostics.all]) diagnostics.add(finding);
  for (const { what, name } of after.removed)
    diagnostics.warning(
      'spec-removed',
      name.at,
      `${what} is no longer in the source; delete it, or move its description`,
    );
  return before.isMatched;
}

/** Replaces a page that nobody has edited by `fresh`, and says what that changes. */
export function remakePage(page: StoredPage, fresh: Document, run: UpdateRun): void {
  const { path } = page.source;
  const text = run.press.text(fresh, run.diagnostics);
  const { changes, removed } = read(page, fresh, { ...run, force: true });
  run.shelf.write(path, text, { sources: sourcesOf(fresh), side: run.side }, page);
  const news = [...changes, ...removed.map(({ what }) => `removed ${what}`)];
  if (news.length === 0 && text !== page.stamp?.text) news.push('written again from its code');
  for (const each of news) run.observer.note(`${path}: ${each}`);
}

function read(page: StoredPage, fresh: Document, run: UpdateRun): Pass {
  const { name, source } = page;
  const { shelf, press, force, libraries } = run;
  const faults = new Diagnostics();
  const { root, document } = shelf.parse(name, source, faults);
  const at = source.at(0);
  const documented = new Documented([document], libraries.manual);
  const context: UpdateContext = {
    editor: new Editor(source, root, shelf.dtd),
    sheet: press.sheet(fresh),
    diagnostics: new Diagnostics(),
    force,
    agree: (documented, written) =>
      new Comparison({ subject: '', strictness: 'exact', showPath: String }).compare(
        { environment: documented, at },
        { environment: written, at },
      ).findings.length === 0,
    hasDrifted: (kind, module) => hasDrifted(kind, module, documented, libraries.code),
    fitsNamesake({ kind, name: { text } }) {
      const { manual, code } = run.allModules;
      const count = code.declared[kind].get(text)?.length ?? 0;
      return count > 1 && !hasDrifted(kind, text, new Documented([document], manual), code);
    },
    changes: [],
    removed: [],
  };
  const isMatched = planUpdate(document, run.newcomers, libraries, context);
  if (run.hasAllCodeOf(page)) context.removed.push(...goneModules(documented, libraries.code));
  return { ...context, faults, isMatched };
}

function goneModules(
  { modules, structures, functors }: Documented,
  { declared }: Libraries['code'],
): Pass['removed'] {
  const signatures = modules.filter(({ kind }) => kind === 'signature');
  const tables = [
    ['signature', signatures],
    ['structure', [...structures.values()]],
    ['functor', [...functors.values()]],
  ] as const;
  return tables.flatMap(([kind, entries]) =>
    entries
      .filter((entry) => mustExist(entry) && !declared[kind].has(entry.name.text.replace(/\..*/, '')))
      .map(({ name }) => ({ what: `${kind} ${name.text}`, name })),
  );
}
