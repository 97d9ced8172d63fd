import { dirname, resolve } from 'node:path';
import { type Diagnostics, Refusal } from '../../base/diagnostics.ts';
import { type Observer, SILENT } from '../../base/observer.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { writeAtomically } from '../../host/disk/atomic-write.ts';
import { Files } from '../../host/disk/files.ts';
import { typeset } from '../../host/tex/typeset.ts';
import { mergeEntries, readRawIndex, writeRawIndex } from '../../write/latex/filter-index.ts';
import { baseFolderOf } from '../../write/latex/roots.ts';

/** Makes `NAME.pdf` from `NAME.tex`, and leaves the log and the indexes beside it. Gives the PDF's path. */
export function runLatex(name: string, diagnostics: Diagnostics, observer: Observer): string {
  const files = new Files('.', SILENT);
  const stem = files.relative(name).replace(/\.tex$/, '');
  const root = `${stem}.tex`;
  const bytes = files.bytes(root);
  if (!bytes)
    throw new Refusal(
      'missing-file',
      root,
      'there is no such file; name a root file, or one that latex-gen -doc wrote',
    );
  const folder = resolve(dirname(files.absolute(root)), baseFolderOf(bytes.toString()));
  const { pdf, byProducts } = typeset({
    root,
    bytes,
    folder,
    logPath: `${stem}.log`,
    files,
    diagnostics,
    observer,
  });
  for (const [extension, content] of [...byProducts, ['pdf', pdf] as const]) {
    const path = `${stem}.${extension}`;
    writeAtomically(files.absolute(path), path, content);
  }
  return `${stem}.pdf`;
}

export function filterIndex(rawIndex: SourceFile, diagnostics: Diagnostics): string {
  return writeRawIndex(mergeEntries(readRawIndex(rawIndex, diagnostics)));
}
