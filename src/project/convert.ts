import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { Refusal } from '../base/diagnostics.ts';
import { decode, encode, normalizeLineEnds } from '../base/encoding.ts';
import { mapWithProgress } from '../base/observer.ts';
import { SourceFile } from '../base/source-file.ts';
import { symbolText } from '../document/symbols.ts';
import { writeNamedFile } from '../host/disk/atomic-write.ts';
import { convertSource, type Syntax } from '../syntax/sgml/convert/convert.ts';
import { CATALOG_FILE, CONFIG_FILE, ENTITIES_FILE, isSourcePath, SOURCE_FOLDER } from './layout.ts';
import type { Manual } from './manual.ts';
import { findWrittenPages } from './sources/written-pages.ts';

export { SYNTAXES, type Syntax } from '../syntax/sgml/convert/convert.ts';

const SIGNS_OF_A_ROOT = [CONFIG_FILE, CATALOG_FILE, ENTITIES_FILE, SOURCE_FOLDER];

/** The root of the manual that `paths` lie in, since its entities decide what a source means. */
export function rootOf(paths: readonly string[]): string {
  const [root = '.', other] = new Set(paths.map(nearestRoot));
  if (other === undefined) return root;
  throw new Refusal('convert-refused', other, `this is another manual than "${root}"; convert one at a time`);
}

/** Converts the sources at `paths` (from the working folder), or all of them. Gives the number written. */
export async function convertFiles(manual: Manual, paths: readonly string[], to: Syntax): Promise<number> {
  const { diagnostics, files } = manual;
  const named = paths.length > 0 ? paths.map((path) => files.relative(resolve(path))) : ['.'];
  const isAsciiDoc = (path: string): boolean => path.endsWith('.adoc');
  if (named.some(isAsciiDoc) || findWrittenPages(manual).some(({ path }) => isAsciiDoc(path)))
    return (await import('./convert-asciidoc.ts')).convertAsciiDoc(manual, named, to);
  const sources = new Set(named.flatMap((path) => diagnostics.attempt(() => sourcesAt(manual, path)) ?? []));
  const results = mapWithProgress(manual.observer, 'Converting', [...sources], (path) =>
    diagnostics.attempt(() => convertFile(manual, path, to)),
  );
  return results.filter(Boolean).length;
}

function nearestRoot(path: string): string {
  for (let folder = resolve(path); folder !== dirname(folder); folder = dirname(folder)) {
    if (SIGNS_OF_A_ROOT.some((name) => existsSync(join(folder, name)))) return relative('.', folder) || '.';
  }
  return '.';
}

function sourcesAt(manual: Manual, path: string): string[] {
  const { files } = manual;
  if (path === '.') return manual.sourceNames().map((name) => manual.sourcePath(name));
  if (!files.isFolder(path))
    return [isSourcePath(path) && files.isFile(path) ? path : manual.sourcePath(manual.nameOf(path))];
  const found = files.list(path, isSourcePath);
  if (found.length > 0) return found.map((name) => join(path, name));
  throw new Refusal('missing-file', path, 'there is no .mldoc file here; name a source, or a folder of them');
}

function convertFile({ files, dtd }: Manual, path: string, to: Syntax): boolean {
  files.confine(path, path);
  const bytes = files.bytes(path);
  if (!bytes) return false;
  const { text, format } = decode(bytes, path);
  const source = new SourceFile(path, normalizeLineEnds(text));
  const { encoding, lineEnd } = format;
  const converted = convertSource(source, { to, dtd, read: files.readConfined, encoding, spell: symbolText });
  if (converted === undefined) return false;
  writeNamedFile(files.absolute(path), path, encode(converted.replaceAll('\n', lineEnd), format));
  return true;
}
