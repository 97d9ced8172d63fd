import { oncePer } from '../base/once.ts';
import { infoFolder, mergedInfoFile } from '../config/manual-settings.ts';
import { writeNamedFile } from '../host/disk/atomic-write.ts';
import { extractInfo } from '../info/extract.ts';
import { mergeInfos } from '../info/merge.ts';
import { readInfo } from '../info/read.ts';
import { writeInfo } from '../info/write.ts';
import type { Manual } from './manual.ts';
import type { WholeManual } from './whole-manual.ts';

const MERGED_INDEXES = [
  { name: 'HTML', medium: 'html' },
  { name: 'LaTeX', medium: 'tex' },
] as const;

export function extractInfoFiles(manual: Manual, sourcePaths: readonly string[], folder?: string): void {
  const output = manual.output(folder ?? infoFolder(manual.config), 'always');
  for (const document of manual.readDocuments(manual.namesOf(sourcePaths))) {
    output.write(`${document.name}.info`, writeInfo(extractInfo(document)));
  }
}

/** Writes nothing if an input is bad: make would trust an index that lacks a file. */
export function mergeInfoFiles(
  { files, config, diagnostics }: Manual,
  paths: readonly string[],
  outFile?: string,
): void {
  const unique = [...new Set(paths.map((path) => files.relative(path)))];
  const infos = unique.flatMap(
    (path) => diagnostics.attempt(() => readInfo(files.require(path, 'run extract-info first'))) ?? [],
  );
  if (infos.length < unique.length) return;
  const path = outFile ?? mergedInfoFile(config);
  writeNamedFile(files.absolute(path), files.relative(path), writeInfo(mergeInfos(infos, diagnostics)));
}

export function buildInfoFiles(whole: WholeManual): void {
  const { manual } = whole;
  const output = manual.output(infoFolder(manual.config), 'changed');
  for (const [name, info] of whole.infos) {
    // The merged index has that name, and holds all that this file would.
    if (!MERGED_INDEXES.some((merged) => merged.name === name)) output.write(`${name}.info`, writeInfo(info));
  }
  // Most manuals have one edition for both media.
  const textOf = oncePer(writeInfo);
  for (const { name, medium } of MERGED_INDEXES)
    output.write(`${name}.info`, textOf(whole.edition(medium).resolver.info));
  output.reconcile('info', whole.complete);
}
