import {
  holderOf,
  type PrintFlags,
  type PrintSettings,
  type PrintTool,
  printSettings,
} from '../../config/latex-settings.ts';
import type { Document } from '../../document/document.ts';
import { targetUrl } from '../../html/urls.ts';
import type { Surroundings } from '../../latex/context.ts';
import { rootFile } from '../../latex/roots.ts';
import { renderSource } from '../../latex/source-page.ts';
import { GENERATED_MARK } from '../../latex/tex.ts';
import { type Place, Refusal } from '../../source/diagnostics.ts';
import { isInside } from '../disk/files.ts';
import { Edition } from '../edition.ts';
import type { Manual } from '../manual.ts';
import { mapWithProgress } from '../observer.ts';
import type { WholeManual } from '../whole-manual.ts';
import { LatexFolder } from './latex-folder.ts';

export type { PrintFlags, PrintTool };

/** latex-gen and proof-latex. */
export function generateLatex(
  manual: Manual,
  tool: PrintTool,
  sourcePaths: readonly string[],
  flags: PrintFlags,
): void {
  const settings = printSettings(manual.config, tool, flags);
  const edition = Edition.read(manual, settings.infoFile, sourcePaths);
  writeSources(edition, settings, new LatexFolder(manual, settings.folder, 'always'));
}

/** Writes every source, and a root file unless the config names one. Gives the root file's path. */
export function buildLatex(whole: WholeManual, tool: PrintTool): string {
  const { manual } = whole;
  const settings = printSettings(manual.config, tool);
  const folder = new LatexFolder(manual, settings.folder, 'changed');
  writeSources(whole.edition('tex'), settings, folder);
  const root = (settings.proof ? undefined : usersRoot(manual, folder)) ?? writeRoot(whole, settings, folder);
  folder.output.reconcile(settings.proof ? 'proof' : 'latex', whole.complete);
  return root;
}

function writeSources(edition: Edition, settings: PrintSettings, folder: LatexFolder): void {
  const { diagnostics, observer } = edition.manual;
  const linked = edition.documents.map((document) => ({ document, links: edition.link(document) }));
  const faults = diagnostics.all.filter(({ code }) => code === 'unresolved-reference');
  const unresolved = new Set<Place>(faults.map(({ at }) => at));
  mapWithProgress(observer, 'Writing LaTeX', linked, ({ document, links }) => {
    const surroundings: Surroundings = {
      inputPath: (name) => folder.inputPath(name),
      imagePath: (figure) => folder.writeImage(document, figure),
      urlOf: targetUrl,
      isUnresolved: (at) => unresolved.has(at),
    };
    const { forest } = edition.resolver;
    folder.writeSource(
      document,
      renderSource({ document, links, forest, settings, surroundings, diagnostics }),
    );
  });
}

function usersRoot({ config, files }: Manual, { output }: LatexFolder): string | undefined {
  const holder = holderOf('Root', config);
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
  folder.output.write(`${name}.tex`, rootFile(book, settings, manual.diagnostics));
  return folder.pathOf(name);
}

/** A name that neither a source nor a file of the user's has. */
function freeName(wanted: string, documents: readonly Document[], folder: LatexFolder): string {
  const taken = new Set(documents.map(({ name }) => name.toLowerCase()));
  let name = wanted;
  for (let count = 2; taken.has(name) || folder.holdsUsersFile(name); count++) name = `${wanted}-${count}`;
  return name;
}

function copyBibliographies({ config, files, diagnostics }: Manual, folder: LatexFolder): string[] {
  const holder = holderOf('Bibliography', config);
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
