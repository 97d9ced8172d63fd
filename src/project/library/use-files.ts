import { posix } from 'node:path';
import { checkNesting } from '../../base/limits.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import type { Manual } from '../manual.ts';
import { SML_FILE } from './places.ts';

/** The files that an SML file loads with `use`, in order, and then itself, unless it is only a script. */
export function withUsedFiles(manual: Manual, path: string, seen = new Set<string>(), depth = 0): string[] {
  const { files, diagnostics } = manual;
  if (seen.has(path)) return [];
  seen.add(path);
  checkNesting(depth, path, 'files that use one another');
  const source = files.isPermitted(path) ? diagnostics.attempt(() => files.read(path, path)) : undefined;
  const { uses, declares } = usesIn(source);
  if (!source || uses.length === 0) return [path];
  const used = uses.flatMap(({ written, offset }) => {
    if (written === undefined) {
      const message =
        'this path is computed, so its file is not read; name the file or its folder with --from';
      diagnostics.warning('missing-dependency', source.at(offset), message);
      return [];
    }
    // Poly/ML starts from the working folder, which is mostly the root or the file's own.
    const stems = [posix.join(posix.dirname(path), written), written].map((stem) => files.relative(stem));
    const found = stems
      .flatMap((stem) => [stem, `${stem}.sml`, `${stem}.ML`])
      .find((each) => SML_FILE.test(each) && files.isFile(each));
    if (found !== undefined) return withUsedFiles(manual, found, seen, depth + 1);
    const message = `there is no SML file "${written}", so its modules are unknown; correct the path`;
    diagnostics.warning('missing-dependency', source.at(offset), message);
    return [];
  });
  return declares ? [...used, path] : used;
}

interface Use {
  /** Nothing, if the path is no plain string. */
  readonly written: string | undefined;
  readonly offset: number;
}

/** Reads `use "a.sml"` and `app use ["a.sml", "b.sml"]`. */
function usesIn(source: SourceFile | undefined): {
  uses: Use[];
  declares: boolean;
} {
  const lexemes = source && /\buse\s*["([]/.test(source.text) ? lexemesOf(source.text) : [];
  const uses: Use[] = [];
  let followsUse = false;
  let isList = false;
  for (const [index, { kind, text, offset }] of lexemes.entries()) {
    if (followsUse && lexemes[index + 1]?.text === '^') uses.push({ written: undefined, offset });
    else if (followsUse && kind === 'string') uses.push({ written: text.slice(1, -1), offset });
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
