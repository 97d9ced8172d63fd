import { posix } from 'node:path';
import type { SourceFile } from '../../base/source-file.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import type { Manual } from '../manual.ts';
import { SML_FILE } from './places.ts';

/** The files that an SML file loads with `use`, in order, and then itself, unless it is only a script. */
export function withUsedFiles(manual: Manual, path: string, seen = new Set<string>()): string[] {
  const { files, diagnostics } = manual;
  if (seen.has(path)) return [];
  seen.add(path);
  const source = files.isPermitted(path) ? diagnostics.attempt(() => files.read(path, path)) : undefined;
  const { uses, declares } = usesIn(source);
  if (!source || uses.length === 0) return [path];
  const used = uses.flatMap(({ written, offset }) => {
    // Poly/ML starts from the working folder, which is mostly the root or the file's own.
    const stems = [posix.join(posix.dirname(path), written), written].map((stem) => files.relative(stem));
    const found = stems
      .flatMap((stem) => [stem, `${stem}.sml`, `${stem}.ML`])
      .find((each) => SML_FILE.test(each) && files.isFile(each));
    if (found !== undefined) return withUsedFiles(manual, found, seen);
    const message = `there is no SML file "${written}", so its modules are unknown; correct the path`;
    diagnostics.warning('missing-dependency', source.at(offset), message);
    return [];
  });
  return declares ? [...used, path] : used;
}

/** Reads `use "a.sml"` and `app use ["a.sml", "b.sml"]`. */
function usesIn(source: SourceFile | undefined): {
  uses: { written: string; offset: number }[];
  declares: boolean;
} {
  const lexemes = source && /\buse\s*["([]/.test(source.text) ? lexemesOf(source.text) : [];
  const uses: { written: string; offset: number }[] = [];
  let followsUse = false;
  let isList = false;
  for (const [index, { kind, text, offset }] of lexemes.entries()) {
    const isWhole = lexemes[index + 1]?.text !== '^';
    if (followsUse && kind === 'string' && isWhole) uses.push({ written: text.slice(1, -1), offset });
    isList = followsUse && (isList || text === '[') && text !== ']';
    followsUse =
      /^(?:PolyML\.)?use$/.test(text) || (followsUse && (isList ? /^[[,"]/.test(text) : text === '('));
  }
  return {
    uses,
    declares: lexemes.some(({ text }) =>
      /^(?:structure|signature|functor|fun|datatype|type|exception)$/.test(text),
    ),
  };
}
