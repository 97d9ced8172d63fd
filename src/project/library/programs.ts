import { posix } from 'node:path';
import { withoutExtension } from '../../base/paths.ts';
import { renamedBy, shownItems } from '../../syntax/sml/body.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { isTrialFile } from './places.ts';

// What tells the programs and tests that come with a library from the library itself.

/** Of the files that an ML Basis file exposes, or of loose ones, those that start a program. */
export function mainFilesAmong(files: readonly SmlFile[], isOrdered: boolean): SmlFile[] {
  const last = isOrdered ? files.at(-1) : undefined;
  return files.filter(
    (file) => declaresMain(file) || (file === last && file.endsInCall && !hasModules(file)),
  );
}

/** A library too may end by running something, but seldom anything called `main`. */
export function isProgram(mainFiles: readonly SmlFile[]): boolean {
  return mainFiles.some(({ source }) => /\bmain\b/i.test(`${posix.basename(source.path)} ${source.text}`));
}

/** Its name is not enough, since a library for testing has such names too. */
export function isTestScript(file: SmlFile): boolean {
  return isTrialFile(posix.basename(file.source.path)) && (!!file.endsInCall || declaresMain(file));
}

/** As `queue-test.sml` is, where there is a `queue.sml`. */
export function isTestOfAnother(path: string, stems: ReadonlySet<string>): boolean {
  const stem = stemOf(path);
  const subject = stem.replace(/^tests?[-_]|[-_]tests?$/, '');
  return subject !== stem && stems.has(subject);
}

export function stemOf(path: string): string {
  return withoutExtension(posix.basename(path)).toLowerCase();
}

/** `structure S = String` is only an abbreviation. */
export function hasModules({ declarations }: SmlFile): boolean {
  return declarations.some((declaration) => !renamedBy(declaration));
}

function declaresMain({ items }: SmlFile): boolean {
  return shownItems(items).some(
    (item) => item.kind === 'values' && item.values.some(({ name }) => name.text === 'main'),
  );
}
