import { join } from 'node:path';
import { Diagnostics } from '../../base/diagnostics.ts';
import { infoFolder } from '../../config/manual-settings.ts';
import type { OutputFolder } from '../../host/disk/output-folder.ts';
import { mergeInfos } from '../../info/merge.ts';
import { readInfo } from '../../info/read.ts';
import { Edition } from '../edition.ts';
import type { Manual } from '../manual.ts';
import type { WholeManual } from '../whole-manual.ts';

// What a failed build keeps of the last good one.

/** Marks contents and indexes that a failed build made, which are not worth keeping. A good build removes it. */
export const FAILED_MARK = '.mldoc-failed';

export function hasGoodIndexes({ files }: Manual, output: OutputFolder): boolean {
  return files.isFile(join(output.path, '.mldoc-html')) && !files.isFile(join(output.path, FAILED_MARK));
}

/** Whether an error has cost the manual one of its sources. */
export function isShort({ complete, manual }: WholeManual): boolean {
  return !complete && manual.diagnostics.count('error') > 0;
}

/** A source that is refused still has its old page, so its old `.info` file keeps the links to that page. */
export function withLastGoodPages(edition: Edition, output: OutputFolder, extension = '.html'): Edition {
  const { manual, resolver, documents } = edition;
  const { files, config } = manual;
  const folder = infoFolder(config);
  if (!files.isFolder(folder)) return edition;
  // Faults in the old file are not reported.
  const unreported = new Diagnostics();
  const kept = files
    .list(folder, (name) => name.endsWith('.info'))
    .flatMap((file) => {
      const name = file.slice(0, -'.info'.length);
      const isKept = !resolver.forest.page(name) && files.isFile(join(output.path, name + extension));
      const source = isKept ? files.read(join(folder, file), file) : undefined;
      return (source && unreported.attempt(() => readInfo(source))) ?? [];
    });
  return kept.length === 0
    ? edition
    : new Edition(manual, mergeInfos([resolver.info, ...kept], unreported), documents);
}
