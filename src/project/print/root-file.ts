import { Refusal } from '../../base/diagnostics.ts';
import { unusedName } from '../../base/text.ts';
import type { PrintSettings } from '../../config/latex-settings.ts';
import type { Document } from '../../document/document.ts';
import { isInside } from '../../host/disk/files.ts';
import { rootFile } from '../../write/latex/roots.ts';
import { GENERATED_MARK } from '../../write/latex/tex.ts';
import type { Manual } from '../manual.ts';
import type { WholeManual } from '../whole-manual.ts';
import type { LatexFolder } from './latex-folder.ts';

/** The path of the root file that the config names for the book, or else of one that this writes. */
export function provideRoot(whole: WholeManual, settings: PrintSettings, folder: LatexFolder): string {
  return (settings.proof ? undefined : usersRoot(whole.manual, folder)) ?? writeRoot(whole, settings, folder);
}

function usersRoot({ config, files }: Manual, { output }: LatexFolder): string | undefined {
  const holder = config.holderOf('Root', 'LaTeX-Gen');
  const name = holder.text('Root');
  if (name === undefined) return undefined;
  const at = holder.placeOf('Root');
  const path = [name, `${name}.tex`]
    .flatMap((file) => [file, `${output.path}/${file}`])
    .find((file) => files.isFile(file));
  if (path === undefined)
    throw new Refusal(
      'missing-file',
      at,
      `there is no root file "${name}"; write it, or remove Root to have one written`,
    );
  files.confine(path, at);
  // A root that an earlier build wrote must not now be removed as stale.
  const bytes = files.bytes(path, at);
  if (bytes?.toString().startsWith(GENERATED_MARK) && isInside(output.absolute, files.absolute(path)))
    output.write(files.absolute(path).slice(output.absolute.length + 1), bytes);
  return files.relative(path);
}

function writeRoot(whole: WholeManual, settings: PrintSettings, folder: LatexFolder): string {
  const { manual } = whole;
  // A source that is kept out of print still gives the title, and the order of those that it includes.
  const { pages } = whole.edition().resolver.forest;
  const printed = new Set(whole.edition('tex').resolver.forest.roots.map(({ name }) => name));
  const front = whole.documents.find(({ name }) => name === pages[0]?.name);
  if (!front)
    throw new Refusal(
      'missing-file',
      manual.sourceFolder,
      'no source could be read; mend the errors in them',
    );
  const inputs = pages.filter(({ name }) => printed.has(name)).map(({ name }) => folder.inputPath(name));
  const name = freeName(settings.proof ? 'proof' : 'manual', whole.documents, folder);
  const book = { front, inputs, bibliographies: copyBibliographies(manual, folder) };
  folder.writeStyles();
  folder.output.write(`${name}.tex`, rootFile(book, settings, manual.diagnostics));
  return folder.pathOf(name);
}

/** A name that neither a source nor a file of the user's has. */
function freeName(wanted: string, documents: readonly Document[], folder: LatexFolder): string {
  const taken = new Set(documents.map(({ name }) => name.toLowerCase()));
  return unusedName(wanted, (name) => taken.has(name) || folder.holdsUsersFile(name));
}

function copyBibliographies({ config, files, diagnostics }: Manual, folder: LatexFolder): string[] {
  const holder = config.holderOf('Bibliography', 'LaTeX-Gen');
  const at = holder.placeOf('Bibliography');
  const copy = (name: string): string => {
    const path = files.isFile(name) ? name : `${name}.bib`;
    files.confine(path, at);
    const bytes = files.bytes(path, at);
    if (!bytes) throw new Refusal('missing-file', at, `there is no bibliography "${name}"; correct the path`);
    return folder.writeCopy(files.relative(path), '.bib', bytes);
  };
  return [
    ...new Set(holder.list('Bibliography')?.flatMap((name) => diagnostics.attempt(() => copy(name)) ?? [])),
  ];
}
