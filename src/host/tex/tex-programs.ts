import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Place, Refusal } from '../../base/diagnostics.ts';
import { SourceFile } from '../../base/source-file.ts';
import { forMakeindex, mergeEntries, readRawIndex, writeRawIndex } from '../../write/latex/filter-index.ts';
import { writeAtomically } from '../disk/atomic-write.ts';
import { packagePath } from '../package.ts';
import { bibtexError, firstError, missingPackage, type TexError } from './log.ts';
import { ROOT_COPY, type TexRun } from './tex-job.ts';
import { INSTALL_ADVICE } from './tex-sandbox.ts';

// One run each of pdflatex, makeindex and bibtex. Each refuses with the cause if its program fails.

const INDEX_STYLE = 'mldoc.ist';
const FILTERED_INDEX = 'filtered.raw';

/** A draft writes no PDF, which saves time on a pass that cannot be the last. */
export function runPdflatex(run: TexRun, draft: boolean): void {
  const { job, sandbox, name } = run;
  const args = [
    '-no-shell-escape',
    '-no-parse-first-line',
    '-interaction=batchmode',
    '-halt-on-error',
    '-file-line-error',
    '-recorder',
    `-output-directory=${sandbox.outputFolder}`,
    `-jobname=${name}`,
    ...(draft ? ['-draftmode'] : []),
    ROOT_COPY,
  ];
  const { status, stderr } = sandbox.run('pdflatex', args, job.folder);
  // The log of a failed run may quote what was read.
  run.checkReads();
  if (status === 0) return;
  const log = sandbox.text(`${name}.log`);
  writeAtomically(job.files.absolute(job.logPath), job.logPath, log + stderr);
  const error = firstError(log) ?? { message: firstLine(stderr) };
  const missing = missingPackage(error);
  const remedy = missing ? `${INSTALL_ADVICE}, or the package that has ${missing}` : `see ${job.logPath}`;
  const context = error.context ? `\nTeX had read up to: ${error.context}` : '';
  throw new Refusal(
    'tex-error',
    placeOf(error, run),
    `pdflatex stopped: ${sandbox.withoutLinks(error.message)}; ${remedy}${context}`,
  );
}

function placeOf({ file, line = 1 }: TexError, { job: { files, root, folder }, sandbox }: TexRun): Place {
  if (file === undefined) return root;
  const found = sandbox.locate(file, folder);
  const path = file.endsWith(ROOT_COPY) ? root : found && join(found.folder, found.name);
  const source = path === undefined ? undefined : files.read(path, root);
  return source ? source.at(source.offsetOfLine(line)) : root;
}

/** `raw` and `sorted` are extensions. */
export function runMakeindex({ job, sandbox, name }: TexRun, raw: string, sorted: string): void {
  // Latin-1 keeps the bytes of a root file's own entries, whatever their encoding.
  const index = new SourceFile(`${name}.${raw}`, sandbox.bytes(`${name}.${raw}`)?.toString('latin1') ?? '');
  const entries = mergeEntries(readRawIndex(index, job.diagnostics)).map(forMakeindex);
  if (entries.length === 0) return;
  sandbox.write(FILTERED_INDEX, Buffer.from(writeRawIndex(entries), 'latin1'));
  sandbox.write(INDEX_STYLE, readFileSync(packagePath('lib', 'LaTeX', INDEX_STYLE)));
  const args = ['-q', '-s', INDEX_STYLE, '-o', `${name}.${sorted}`, FILTERED_INDEX];
  const { status, stderr } = sandbox.run('makeindex', args);
  if (status === 0) return;
  throw new Refusal(
    'tex-error',
    job.root,
    `makeindex stopped: ${firstLine(stderr)}; correct the index entries`,
  );
}

/** BibTeX takes a document with no bibliography, or with no citation, for a mistake. */
export function runBibtex({ job, sandbox, name, checkReads }: TexRun): void {
  const auxiliary = sandbox.textOfAll(['aux']);
  if (!auxiliary.includes('\\bibdata{') || !auxiliary.includes('\\citation{')) return;
  const { status } = sandbox.run('bibtex', [name]);
  checkReads();
  if (status === 0) return;
  const cause = bibtexError(sandbox.text(`${name}.blg`));
  throw new Refusal('tex-error', job.root, `bibtex stopped: ${cause}; correct the bibliography`);
}

function firstLine(stderr: string): string {
  return stderr.trim().split('\n')[0] || 'it gave no reason';
}
