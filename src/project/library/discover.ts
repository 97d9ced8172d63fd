import { posix } from 'node:path';
import { BUILD_FILE, isCodeFile, SML_FILE } from '../../base/code-files.ts';
import { Diagnostics } from '../../base/diagnostics.ts';
import { addTo } from '../../base/lists.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { signatureFolder } from '../../config/manual-settings.ts';
import { isInside } from '../../host/disk/files.ts';
import { cmWords, parseCm } from '../../syntax/build-files/cm.ts';
import type { Manual } from '../manual.ts';
import { isCheckout } from './checkouts.ts';
import { foreignMarks, isTrialFile, isTrialFolder } from './places.ts';

/** By custom these list a library's sources for another build file, which chooses the exports. */
const PARTIAL_BUILD_FILE = /(?:^|[-_])(?:sources?|internals?|private|impl|common)\.(?:mlb|cm)$/i;

/** The files under a folder that are the project's own: not its tests, its dependencies or our output. */
export function ownFiles(manual: Manual, folder: string, accepts: (name: string) => boolean): string[] {
  const { files, config } = manual;
  const ownMarks = [...foreignMarks(`${folder}/`), packageName(manual, folder)];
  const isPackaged = files.isFile(posix.join(folder, 'sml.pkg'));
  const isForeign = (mark: string): boolean =>
    !ownMarks.includes(mark) && (isPackaged || !mark.includes('/'));
  const realFolder = files.realPath(folder);
  const isInReach = (path: string): boolean => {
    if (isInside(realFolder, files.realPath(path)) || files.isPermitted(path)) return true;
    const message =
      'this links to a folder outside the root, so it is not read; name it with --from, or leave it out with --exclude';
    // Many such links lead to a build's products, or to where the site is served.
    const shallowFiles = files.list(path, accepts, (inner) => inner.split('/').length < 3);
    if (shallowFiles.length > 0) manual.diagnostics.warning('missing-dependency', path, message);
    return false;
  };
  const enters = (path: string): boolean =>
    !isTrialFolder(posix.basename(path)) &&
    !foreignMarks(`${path}/`).some(isForeign) &&
    path !== files.relative(signatureFolder(config)) &&
    !manual.excludes(path) &&
    !isCheckout(manual, path) &&
    !files.isOutputFolder(path) &&
    isInReach(path);
  return files
    .list(folder, accepts, (inner) => enters(posix.join(folder, inner)))
    .map((path) => posix.join(folder, path))
    .filter((path) => !manual.excludes(path));
}

export interface Findings {
  readonly entries: readonly string[];
  /** The SML that is left to the build files among them. */
  readonly covered?: readonly string[];
}

/**
 * What to read for a folder: the outermost build files under it, and the SML that lies under none of their
 * folders. Shallow ones come first.
 */
export function entriesIn(manual: Manual, folder: string): Findings {
  const all = ownFiles(manual, folder, isCodeFile);
  const name = packageName(manual, folder);
  const inPackage = all.filter((path) => name !== undefined && foreignMarks(path).includes(name));
  const paths = inPackage.length > 0 ? inPackage : all;
  const buildFiles = new Map<string, string[]>();
  for (const path of paths)
    if (BUILD_FILE.test(path) && !isTrialFile(posix.basename(path)))
      addTo(buildFiles, posix.dirname(path), path);
  const isCovered = (path: string): boolean =>
    path !== folder &&
    path !== posix.dirname(path) &&
    (buildFiles.has(posix.dirname(path)) || isCovered(posix.dirname(path)));
  const chosen = [...buildFiles].flatMap(([home, rivals]) =>
    isCovered(home) ? [] : chooseAmong(manual, rivals),
  );
  const depthOf = (path: string): number => path.split('/').length;
  const sml = paths.filter((path) => SML_FILE.test(path));
  return {
    entries: [...chosen.sort((a, b) => depthOf(a) - depthOf(b)), ...sml.filter((path) => !isCovered(path))],
    covered: sml.filter(isCovered),
  };
}

/** One folder often describes one library to two compilers. A CM library is preferred, since it must list its exports. */
function chooseAmong(manual: Manual, rivals: readonly string[]): string[] {
  const wholes = rivals.filter((path) => !isPartOfAnother(manual, path, rivals));
  const mlbFiles = wholes.filter((path) => /\.mlb$/i.test(path));
  const cmFiles = wholes.filter((path) => !mlbFiles.includes(path));
  const libraries = cmFiles.filter((path) => peek(manual, path, parseCm)?.kind === 'library');
  const isPackage = foreignMarks(rivals[0] ?? '').length > 0;
  const choices = isPackage ? [mlbFiles, libraries, cmFiles] : [libraries, mlbFiles, cmFiles];
  return choices.find((paths) => paths.length > 0) ?? [...rivals];
}

function isPartOfAnother(manual: Manual, path: string, rivals: readonly string[]): boolean {
  const name = posix.basename(path);
  const namesIt = (other: string): boolean =>
    other !== path &&
    peek(manual, other, cmWords)?.some(
      ({ text }) => posix.basename(text) === name && (text.startsWith('$') || posix.normalize(text) === name),
    ) === true;
  return PARTIAL_BUILD_FILE.test(name) && rivals.some(namesIt);
}

/** Any fault is reported later, if the file is chosen. */
function peek<T>({ files }: Manual, path: string, parse: (source: SourceFile) => T): T | undefined {
  return new Diagnostics().attempt(() => parse(files.require(path, 'correct the path')));
}

function packageName({ files }: Manual, folder: string): string | undefined {
  const path = posix.join(folder, 'sml.pkg');
  return /^\s*package\s+(\S+)/m.exec(files.read(path, path)?.text ?? '')?.[1]?.toLowerCase();
}
