import type { Place } from '../../base/diagnostics.ts';
import { mapWithProgress } from '../../base/observer.ts';
import {
  type PrintFlags,
  type PrintSettings,
  type PrintTool,
  printSettings,
} from '../../config/latex-settings.ts';
import type { PrintSurroundings } from '../../write/latex/context.ts';
import { renderSource } from '../../write/latex/source-page.ts';
import { targetUrl } from '../../write/page/urls.ts';
import { Edition } from '../edition.ts';
import type { Manual } from '../manual.ts';
import type { WholeManual } from '../whole-manual.ts';
import { LatexFolder } from './latex-folder.ts';
import { provideRoot } from './root-file.ts';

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
  const root = provideRoot(whole, settings, folder);
  folder.output.reconcile(settings.proof ? 'proof' : 'latex', whole.complete);
  return root;
}

function writeSources(edition: Edition, settings: PrintSettings, folder: LatexFolder): void {
  const { diagnostics, observer } = edition.manual;
  const linked = edition.documents.map((document) => ({ document, links: edition.link(document) }));
  const faults = diagnostics.all.filter(({ code }) => code === 'unresolved-reference');
  const unresolved = new Set<Place>(faults.map(({ at }) => at));
  if (settings.standalone) folder.writeStyles();
  mapWithProgress(observer, 'Writing LaTeX', linked, ({ document, links }) => {
    const surroundings: PrintSurroundings = {
      inputPath: (name) => folder.inputPath(name),
      imagePath: (figure) => folder.writeImage(document, figure),
      urlOf: targetUrl,
      isUnresolved: (at) => unresolved.has(at),
    };
    const { resolver } = edition;
    folder.writeSource(
      document,
      renderSource({ document, links, resolver, settings, surroundings, diagnostics }),
    );
  });
}
