import type { Diagnostics } from '../base/diagnostics.ts';
import { describeLocation } from '../base/source-file.ts';
import { compareText } from '../base/text.ts';
import type { Entry, FileInfo, Info } from './model.ts';

/** The result does not depend on the order of `infos`. Of two definitions, the one in the first file by name wins. */
export function mergeInfos(infos: readonly Info[], diagnostics: Diagnostics): Info {
  // A source that is listed in several indexes, as when a merged one is merged again, counts once.
  const holders = new Map<string, { file: FileInfo; info: Info }>();
  for (const info of infos.toSorted((a, b) => b.files.length - a.files.length)) {
    for (const file of info.files) holders.set(file.name, { file, info });
  }
  const merge = <T extends Entry>(select: (info: Info) => readonly T[], noun: string): T[] => {
    const entries = infos.flatMap((info) =>
      select(info).filter(({ file }) => (holders.get(file)?.info ?? info) === info),
    );
    return withoutDuplicates(
      entries.sort((a, b) => compareText(a.file, b.file)),
      noun,
      diagnostics,
    );
  };
  return {
    files: [...holders.values()].map(({ file }) => file).sort((a, b) => compareText(a.name, b.name)),
    anchors: merge((info) => info.anchors, 'anchor'),
    labels: merge((info) => info.labels, 'label'),
    signatures: merge((info) => info.signatures, 'signature'),
    structures: merge((info) => info.structures, 'structure'),
    functors: merge((info) => info.functors, 'functor'),
  };
}

function withoutDuplicates<T extends Entry>(
  entries: readonly T[],
  noun: string,
  diagnostics: Diagnostics,
): T[] {
  const firsts = new Map<string, T>();
  for (const entry of entries) {
    const first = firsts.get(entry.name);
    if (!first) {
      firsts.set(entry.name, entry);
      continue;
    }
    const where = first.at ? describeLocation(first.at) : first.file;
    const message = `${noun} "${entry.name}" is already defined at ${where}, and links go there; rename or remove one`;
    const isLabel = noun === 'anchor' || noun === 'label';
    diagnostics.warning(
      isLabel ? 'duplicate-label' : 'duplicate-definition',
      entry.at ?? entry.file,
      message,
    );
  }
  return [...firsts.values()];
}
