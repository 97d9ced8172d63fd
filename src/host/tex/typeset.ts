import { basename } from 'node:path';
import { Refusal } from '../../base/diagnostics.ts';
import {
  asksForRerun,
  bibtexInputs,
  cutOffPages,
  missingCitations,
  recordedInputs,
  undefinedReferences,
} from './log.ts';
import { readCheck } from './reads.ts';
import { ROOT_COPY, searchFolders, type TexJob, type TexRun } from './tex-job.ts';
import { runBibtex, runMakeindex, runPdflatex } from './tex-programs.ts';
import { TexSandbox } from './tex-sandbox.ts';

export interface Typeset {
  readonly pdf: Buffer;
  /** The log, the indexes and the other files that TeX's programs wrote, by extension. */
  readonly byProducts: ReadonlyMap<string, Buffer>;
  /** What was read from `searchFolders`, relative to them. */
  readonly inputs: readonly string[];
}

/** The extension of each raw index, and of its sorted form. */
const INDEXES = new Map([
  ['idx', 'ind'],
  ['ndx', 'nnd'],
  ['rdx', 'rnd'],
]);
/** What one pass writes and the next reads. */
const CARRIED = ['aux', 'toc', 'lof', 'lot', ...INDEXES.values()];
const MOST_PASSES = 7;

/** Runs pdflatex, makeindex and BibTeX until the references settle. */
export function typeset(job: TexJob): Typeset {
  const sandbox = new TexSandbox(searchFolders(job), job.root);
  const stem = basename(job.root, '.tex');
  const name = /^\w[\w-]*$/.test(stem) ? stem : 'manual';
  try {
    const run = { job, sandbox, name, checkReads: readCheck(sandbox, name, job.root) };
    prepare(run);
    settle(run);
    reportUndefined(run);
    reportCutOff(run);
    const pdf = sandbox.bytes(`${name}.pdf`);
    if (pdf?.length) return { pdf, byProducts: byProductsOf(run), inputs: inputsOf(run) };
    throw new Refusal(
      'tex-error',
      job.root,
      'TeX made no pages; put some text or an \\input in the document',
    );
  } finally {
    sandbox.remove();
  }
}

function prepare({ job, sandbox, name }: TexRun): void {
  sandbox.write(ROOT_COPY, job.bytes);
  // Empty files hide any that an earlier run left beside the root file.
  for (const extension of CARRIED) sandbox.write(`${name}.${extension}`, '');
  for (const [, part] of job.bytes.toString().matchAll(/\\include\{((?:[\w-]+\/)*[\w-]+)\}/g))
    sandbox.write(`${part}.aux`, '');
}

function settle(run: TexRun): void {
  const { job, sandbox, name } = run;
  let carried: string | undefined;
  for (let pass = 1; pass <= MOST_PASSES; pass++) {
    job.observer.note(`Typesetting ${basename(job.root)}, pass ${pass}`);
    runPdflatex(run, pass === 1);
    for (const [raw, sorted] of INDEXES) runMakeindex(run, raw, sorted);
    runBibtex(run);
    const earlier = carried;
    carried = sandbox.textOfAll([...CARRIED, 'bbl']);
    if (carried === earlier && !asksForRerun(sandbox.text(`${name}.log`))) return;
  }
  const message = `page numbers still change after ${MOST_PASSES} passes, so some may be wrong; edit the text a little`;
  job.diagnostics.warning('tex-unsettled', job.root, message);
}

function reportUndefined({ job, sandbox, name }: TexRun): void {
  const keys = [
    ...missingCitations(sandbox.text(`${name}.blg`)),
    ...undefinedReferences(sandbox.text(`${name}.log`)),
  ];
  for (const key of keys) {
    const message = `nothing has the key "${key}"; add it to the bibliography, or correct the reference`;
    job.diagnostics.warning('tex-undefined', job.root, message);
  }
}

function reportCutOff({ job, sandbox, name }: TexRun): void {
  for (const page of cutOffPages(sandbox.text(`${name}.log`))) {
    const message = `something that TeX cannot break runs off the paper, on or just after page ${page} of the PDF; shorten or split it`;
    job.diagnostics.warning('tex-cut-off', job.root, message);
  }
}

function byProductsOf({ sandbox, name }: TexRun): Map<string, Buffer> {
  const read = (extension: string): Buffer => sandbox.bytes(`${name}.${extension}`) ?? Buffer.alloc(0);
  const written = ['log', 'bbl', ...CARRIED].filter((extension) => read(extension).length > 0);
  // An index that has become empty must still replace the last one.
  const indexes = [...INDEXES].filter(([raw]) => sandbox.bytes(`${name}.${raw}`)).flat();
  return new Map([...written, ...indexes].map((extension) => [extension, read(extension)]));
}

function inputsOf({ job, sandbox, name }: TexRun): string[] {
  const paths = recordedInputs(sandbox.text(`${name}.fls`));
  const names = paths.flatMap((path) => sandbox.locate(path, job.folder)?.name ?? []);
  return [...new Set([...names, ...bibtexInputs(sandbox.text(`${name}.blg`))])].sort();
}
