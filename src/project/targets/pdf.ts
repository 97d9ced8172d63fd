import { createHash } from 'node:crypto';
import { readFileSync, realpathSync, rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import { printSettings } from '../../config/latex-settings.ts';
import { isInside } from '../../host/disk/files.ts';
import { guarded } from '../../host/disk/system-errors.ts';
import { searchFolders, type TexJob } from '../../host/tex/tex-job.ts';
import { typeset } from '../../host/tex/typeset.ts';
import type { BuildTarget } from '../build.ts';
import { buildLatex } from '../print/latex-files.ts';
import { isShort } from '../site/last-good.ts';

/** A digest of the PDF and of all that it was made from, then the names of those files. */
const RECORD = '.mldoc-pdf-inputs';

export const build: BuildTarget = (whole) => {
  const { manual } = whole;
  const { files, diagnostics, observer } = manual;
  const root = buildLatex(whole, 'LaTeX-Gen');
  const output = manual.output(printSettings(manual.config, 'LaTeX-Gen').folder, 'changed');
  const inOutput = (file: string): string => files.relative(join(output.path, file));
  const { name } = parse(root);
  const [pdfPath, logPath] = [inOutput(`${name}.pdf`), inOutput(`${name}.log`)];
  const bytes = files.bytes(root) ?? Buffer.alloc(0);
  const job: TexJob = { root, bytes, folder: output.absolute, logPath, files, diagnostics, observer };
  const keepsLastGood = isShort(whole) && files.isFile(pdfPath);
  if (keepsLastGood || isCurrent(job, pdfPath, inOutput(RECORD))) return pdfPath;

  const faults = diagnostics.all.length;
  const { pdf, inputs } = typeset(job);
  confineInputs(job, inputs);
  output.write(`${name}.pdf`, pdf);
  // A run with warnings is not recorded, so that the next build gives them again.
  if (diagnostics.all.length === faults)
    output.write(RECORD, [digest(job, inputs, pdf), ...inputs].join('\n'));
  output.reconcile('pdf', true);
  // Only a failed run leaves a log.
  guarded('write', logPath, logPath, () => rmSync(files.absolute(logPath), { force: true }));
  return pdfPath;
};

function isCurrent(job: TexJob, pdfPath: string, recordPath: string): boolean {
  const { files } = job;
  const [recorded, ...inputs] = files.read(recordPath, recordPath)?.text.split('\n') ?? [];
  if (!files.isFile(pdfPath)) return false;
  // A book may be larger than `files` allows a source to be.
  const pdf = guarded('read', pdfPath, pdfPath, () => readFileSync(files.absolute(pdfPath)));
  return recorded === digest(job, inputs, pdf);
}

/** TeX judges a path by its spelling, and so would follow a symbolic link out of the manual. */
function confineInputs(job: TexJob, inputs: readonly string[]): void {
  const { files, root } = job;
  for (const folder of searchFolders(job)) {
    for (const path of inputs.map((input) => files.relative(join(folder, input)))) {
      if (
        files.isFile(path) &&
        !isInside(realpathSync.native(folder), realpathSync.native(files.absolute(path)))
      )
        files.confine(path, root);
    }
  }
}

/** Each input counts in every folder that TeX searches, since a new file may hide an old one. */
function digest(job: TexJob, inputs: readonly string[], pdf: Buffer): string {
  const hash = createHash('sha256').update(`${process.env.SOURCE_DATE_EPOCH}`).update(job.bytes).update(pdf);
  for (const folder of searchFolders(job)) {
    for (const input of inputs) {
      const bytes = job.files.bytes(join(folder, input));
      hash.update(`\0${input}\0${bytes?.length}\0`).update(bytes ?? '');
    }
  }
  return hash.digest('hex');
}
