import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { mergeEntries, readRawIndex, withLinkedPage, writeRawIndex } from '../latex/filter-index.ts';
import {
  asksForRerun,
  bibtexError,
  databasesOf,
  firstError,
  missingCitations,
  missingPackage,
  recordedInputs,
  undefinedReferences,
} from '../latex/log.ts';
import { type Diagnostics, type Place, Refusal } from '../source/diagnostics.ts';
import { SourceFile } from '../source/source-file.ts';
import { writeNamedFile } from './atomic-write.ts';
import type { Files } from './files.ts';
import type { Observer } from './observer.ts';
import { packagePath } from './package.ts';
import { INSTALL_ADVICE, TexSandbox } from './tex-sandbox.ts';

export interface TexJob {
  /** The root file, as `files` knows it. */
  readonly root: string;
  readonly bytes: Buffer;
  /** Where TeX runs, and so where `\input` starts from. Absolute. */
  readonly folder: string;
  /** Where the log goes if TeX fails. */
  readonly logPath: string;
  readonly files: Files;
  readonly diagnostics: Diagnostics;
  readonly observer: Observer;
}

export interface Typeset {
  readonly pdf: Buffer;
  /** The log, the indexes and the other files that TeX's programs wrote, by extension. */
  readonly byProducts: ReadonlyMap<string, Buffer>;
  /** What was read from `searchFolders`, relative to them. */
  readonly inputs: readonly string[];
}

const INDEXES = [
  { raw: 'idx', sorted: 'ind' },
  { raw: 'ndx', sorted: 'nnd' },
  { raw: 'rdx', sorted: 'rnd' },
];
/** What one pass writes and the next reads. */
const CARRIED = ['aux', 'toc', 'lof', 'lot', ...INDEXES.map(({ sorted }) => sorted)];
const MOST_PASSES = 7;
/** The root file is copied under this name, since its own could hold anything, or be that of a file that it reads. */
const ROOT_COPY = 'mldoc-root.ltx';

export function searchFolders({ folder, root, files }: TexJob): string[] {
  return [...new Set([folder, dirname(files.absolute(root)), packagePath('lib', 'LaTeX')])];
}

/** Runs pdflatex, makeindex and BibTeX until the references settle. */
export function typeset(job: TexJob): Typeset {
  const sandbox = new TexSandbox(searchFolders(job), job.root);
  try {
    return new TexRun(job, sandbox).finish();
  } finally {
    sandbox.remove();
  }
}

class TexRun {
  private readonly name: string;

  constructor(
    private readonly job: TexJob,
    private readonly sandbox: TexSandbox,
  ) {
    const stem = basename(job.root, '.tex');
    this.name = /^\w[\w-]*$/.test(stem) ? stem : 'manual';
    sandbox.write(ROOT_COPY, job.bytes);
    sandbox.write('mldoc.ist', readFileSync(packagePath('lib', 'LaTeX', 'mldoc.ist')));
    // Empty files hide any that an earlier run left beside the root file.
    for (const extension of CARRIED) sandbox.write(`${this.name}.${extension}`, '');
    for (const [, part] of job.bytes.toString().matchAll(/\\include\{((?:[\w-]+\/)*[\w-]+)\}/g))
      sandbox.write(`${part}.aux`, '');
  }

  finish(): Typeset {
    const { root, diagnostics } = this.job;
    if (!this.settle()) {
      const message = `page numbers still change after ${MOST_PASSES} passes, so some may be wrong; edit the text a little`;
      diagnostics.warning('tex-unsettled', root, message);
    }
    for (const key of new Set([
      ...missingCitations(this.text('blg')),
      ...undefinedReferences(this.text('log')),
    ]))
      diagnostics.warning(
        'tex-undefined',
        root,
        `nothing has the key "${key}"; add it to the bibliography, or correct the reference`,
      );
    const pdf = this.sandbox.bytes(`${this.name}.pdf`);
    if (!pdf?.length)
      throw new Refusal('tex-error', root, 'TeX made no pages; put some text or an \\input in the document');
    return { pdf, byProducts: this.byProducts(), inputs: this.inputs() };
  }

  private settle(): boolean {
    let carried = '';
    for (let pass = 1; pass <= MOST_PASSES; pass++) {
      this.job.observer.note(`Typesetting ${basename(this.job.root)}, pass ${pass}`);
      this.runLatex(pass === 1);
      this.sortIndexes();
      this.runBibtex();
      const earlier = carried;
      carried = this.carried();
      if (pass > 1 && carried === earlier && !asksForRerun(this.text('log'))) return true;
    }
    return false;
  }

  private carried(): string {
    const names = this.sandbox
      .list()
      .filter((name) => [...CARRIED, 'bbl'].some((extension) => name.endsWith(`.${extension}`)));
    return names.map((name) => this.sandbox.text(name)).join('\0');
  }

  /** A draft writes no PDF, which saves time on a pass that cannot be the last. */
  private runLatex(draft: boolean): void {
    const args = [
      ...['-no-shell-escape', '-no-parse-first-line', '-interaction=batchmode', '-halt-on-error'],
      ...['-file-line-error', '-recorder', ...(draft ? ['-draftmode'] : [])],
      ...[`-output-directory=${this.sandbox.outputFolder}`, `-jobname=${this.name}`, ROOT_COPY],
    ];
    const { status, stderr } = this.sandbox.run('pdflatex', args, this.job.folder);
    if (status !== 0) throw this.failure(stderr);
  }

  private failure(stderr: string): Refusal {
    const { files, logPath } = this.job;
    const log = this.text('log');
    writeNamedFile(files.absolute(logPath), logPath, log + stderr);
    const error = firstError(log) ?? { message: stderr.trim().split('\n')[0] || 'it gave no reason' };
    const missing = missingPackage(error);
    const remedy = missing ? `${INSTALL_ADVICE}, or the package that has ${missing}` : `see ${logPath}`;
    const context = error.context ? `\nTeX had read up to: ${error.context}` : '';
    return new Refusal(
      'tex-error',
      this.placeOf(error.file, error.line),
      `pdflatex stopped: ${error.message}; ${remedy}${context}`,
    );
  }

  private placeOf(file: string | undefined, line = 1): Place {
    const { files, root, folder } = this.job;
    const found = file === undefined ? undefined : this.sandbox.locate(file, folder);
    const path = file?.endsWith(ROOT_COPY) ? root : found && join(found.folder, found.name);
    const source = path === undefined ? undefined : files.read(path, root);
    return source ? source.at(source.offsetOfLine(line)) : root;
  }

  private sortIndexes(): void {
    for (const { raw, sorted } of INDEXES) {
      // Latin-1 keeps the bytes of a root file's own entries, whatever their encoding.
      const text = this.sandbox.bytes(`${this.name}.${raw}`)?.toString('latin1') ?? '';
      const entries = mergeEntries(
        readRawIndex(new SourceFile(`${this.name}.${raw}`, text), this.job.diagnostics),
      );
      if (entries.length === 0) continue;
      this.sandbox.write('filtered.raw', Buffer.from(writeRawIndex(entries.map(withLinkedPage)), 'latin1'));
      const args = ['-q', '-s', 'mldoc.ist', '-o', `${this.name}.${sorted}`, 'filtered.raw'];
      const { status, stderr } = this.sandbox.run('makeindex', args);
      if (status !== 0)
        throw new Refusal(
          'tex-error',
          this.job.root,
          `makeindex stopped: ${stderr.trim().split('\n')[0]}; look at the index entries`,
        );
    }
  }

  private runBibtex(): void {
    const auxiliary = this.sandbox
      .list()
      .filter((name) => name.endsWith('.aux'))
      .map((name) => this.sandbox.text(name))
      .join('');
    if (!auxiliary.includes('\\bibdata{') || !auxiliary.includes('\\citation{')) return;
    if (this.sandbox.run('bibtex', [this.name]).status === 0) return;
    throw new Refusal(
      'tex-error',
      this.job.root,
      `bibtex stopped: ${bibtexError(this.text('blg'))}; correct the bibliography`,
    );
  }

  private byProducts(): Map<string, Buffer> {
    const products = new Map<string, Buffer>();
    for (const extension of ['log', 'bbl', ...CARRIED, ...INDEXES.map(({ raw }) => raw)]) {
      const bytes = this.sandbox.bytes(`${this.name}.${extension}`);
      const isUsed =
        bytes?.length ||
        INDEXES.some(
          ({ raw, sorted }) => [raw, sorted].includes(extension) && this.sandbox.bytes(`${this.name}.${raw}`),
        );
      if (bytes && isUsed) products.set(extension, bytes);
    }
    return products;
  }

  private inputs(): string[] {
    const read = recordedInputs(this.text('fls')).flatMap(
      (path) => this.sandbox.locate(path, this.job.folder)?.name ?? [],
    );
    return [...new Set([...read, ...databasesOf(this.text('blg'))])].sort();
  }

  private text(extension: string): string {
    return this.sandbox.text(`${this.name}.${extension}`);
  }
}
