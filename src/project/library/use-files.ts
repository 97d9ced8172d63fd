import { posix } from 'node:path';
import { SML_FILE } from '../../base/code-files.ts';
import { checkNesting } from '../../base/limits.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { type Lexeme, lexemesOf } from '../../syntax/sml/lexer.ts';
import type { Manual } from '../manual.ts';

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

/** Reads `use "a.sml"` and `app use ["a.sml", "b.sml"]`. Within a module, `use` is more likely some other value. */
function usesIn(source: SourceFile | undefined): {
  uses: Use[];
  declares: boolean;
} {
  const lexemes = source && /\buse\b/.test(source.text) ? lexemesOf(source.text) : [];
  const uses: Use[] = [];
  const openings: string[] = [];
  for (const [index, { text }] of lexemes.entries()) {
    if (/^(?:struct|sig|let|local|abstype)$/.test(text)) openings.push(text);
    else if (text === 'end') openings.pop();
    if (!/^(?:PolyML\.|Meta\.)?use$/.test(text)) continue;
    const isBound = lexemes[index - 1]?.text === 'fun' || /^[=:,}]$/.test(lexemes[index + 1]?.text ?? '');
    if (isBound) continue;
    const isInModule = openings.includes('struct') || openings.includes('sig');
    for (const use of argumentsAt(lexemes, index + 1))
      if (!isInModule || use.written !== undefined) uses.push(use);
  }
  return {
    uses,
    declares: lexemes.some(({ text }) =>
      /^(?:structure|signature|functor|fun|datatype|type|exception)$/.test(text),
    ),
  };
}

/** The string or list of strings that begins at `index`, up to the first item that is computed. */
function argumentsAt(lexemes: readonly Lexeme[], index: number): Use[] {
  let next = index;
  while (lexemes[next]?.text === '(') next++;
  const isList = lexemes[next]?.text === '[';
  if (isList) next++;
  const uses: Use[] = [];
  for (let item = lexemes[next]; item && item.text !== ']'; item = lexemes[next]) {
    const follower = lexemes[next + 1]?.text;
    const isPlain = item.kind === 'string' && follower !== '^';
    uses.push({ written: isPlain ? item.text.slice(1, -1) : undefined, offset: item.offset });
    if (!isList || !isPlain || follower !== ',') break;
    next += 2;
  }
  return uses;
}
