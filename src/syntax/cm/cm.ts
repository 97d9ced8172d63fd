import { posix } from 'node:path';
import { Diagnostics, Refusal } from '../../base/diagnostics.ts';
import type { FileReader } from '../../base/file-reader.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { lexemesOf, scan } from '../sml/lexer.ts';
import { parseSml } from '../sml/parse-file.ts';

interface Word {
  readonly text: string;
  readonly at: Location;
}

const BASIS = /^\$(?:basis(?:\.cm)?)?\/basis\.cm$/;
const SIMPLE_MEMBER = /^[^$#].*\.(?:sml|sig|fun|cm)$/;

export function isCmFile({ path }: SourceFile): boolean {
  return path.endsWith('.cm');
}

/** A CM file, and every file that a word in it or in those names, whatever its tools and conditions are. */
export function filesNamedBy(root: SourceFile, read: FileReader): SourceFile[] {
  return gather(root, (cm) => wordsOf(cm).flatMap((word) => read(pathOf(word), word.at) ?? []));
}

/**
 * For a compiler with no CM: the sources, each after those that it uses. Refuses a file that is more than a list
 * of them, since to guess could give a name another meaning than CM would.
 */
export function sourcesInOrder(root: SourceFile, read: FileReader): SourceFile[] {
  const members = gather(root, (cm) => simpleMembers(cm, read)).filter((source) => !isCmFile(source));
  const needs = dependencies(members, root);
  const ordered = new Set<SourceFile>();
  const entered = new Set<SourceFile>();
  const pending = members.toReversed();
  for (let source = pending.at(-1); source; source = pending.at(-1)) {
    const waiting = (needs.get(source) ?? []).filter((needed) => !ordered.has(needed));
    if (waiting.length > 0 && entered.has(source))
      throw needsSmlnj(root.at(0), `"${source.path}" seems to depend on itself`);
    entered.add(source);
    for (const needed of waiting) pending.push(needed);
    if (waiting.length > 0) continue;
    ordered.add(source);
    pending.pop();
  }
  return [...ordered];
}

function gather(root: SourceFile, membersOf: (cm: SourceFile) => SourceFile[]): SourceFile[] {
  const found = new Map([[root.path, root]]);
  for (const source of found.values()) {
    for (const member of isCmFile(source) ? membersOf(source) : [])
      if (!found.has(member.path)) found.set(member.path, member);
  }
  return [...found.values()];
}

function simpleMembers(cm: SourceFile, read: FileReader): SourceFile[] {
  const words = wordsOf(cm);
  return words
    .slice(words.findIndex(({ text }) => text === 'is') + 1)
    .filter(({ text }) => !BASIS.test(text))
    .map((word) => {
      const { text, at } = word;
      if (!SIMPLE_MEMBER.test(text)) throw needsSmlnj(at, `"${text}" is no SML source`);
      const source = read(pathOf(word), at);
      if (!source) throw new Refusal('missing-file', at, `there is no file "${text}"; correct the path`);
      return source;
    });
}

function dependencies(members: readonly SourceFile[], root: SourceFile): Map<SourceFile, SourceFile[]> {
  const homes = new Map<string, SourceFile>();
  for (const source of members) {
    // The compiler will report any syntax error.
    for (const { kind, name } of parseSml(source, new Diagnostics()).declarations) {
      const key = `${kind} ${name.text}`;
      if ((homes.get(key) ?? source) !== source)
        throw needsSmlnj(root.at(0), `two of its sources define ${key}`);
      homes.set(key, source);
    }
  }
  const needsOf = (source: SourceFile): SourceFile[] =>
    [...new Set(lexemesOf(source.text).map(({ text }) => text.split('.')[0]))]
      .flatMap((name) =>
        ['signature', 'structure', 'functor'].flatMap((kind) => homes.get(`${kind} ${name}`) ?? []),
      )
      .filter((home) => home !== source);
  return new Map(members.map((source) => [source, needsOf(source)]));
}

function needsSmlnj(at: Location, cause: string): Refusal {
  const message = `this CM file needs SML/NJ, since ${cause}; install smlnj, or list the sources in Check { Load }`;
  return new Refusal('compile-no-compiler', at, message);
}

function pathOf({ text, at }: Word): string {
  return posix.isAbsolute(text) ? text : posix.join(posix.dirname(at.source.path), text);
}

function wordsOf(cm: SourceFile): Word[] {
  const words: Word[] = [];
  const word = /"([^"\n]*)"|\(\*|[():]|[^\s():"]+/g;
  for (let match = word.exec(cm.text); match; match = word.exec(cm.text)) {
    if (match[0] === '(*') word.lastIndex = match.index + scan(cm.text, match.index, 'code').text.length;
    else words.push({ text: match[1] ?? match[0], at: cm.at(match.index) });
  }
  return words;
}
