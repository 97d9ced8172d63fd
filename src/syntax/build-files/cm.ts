import { checkNesting } from '../../base/limits.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { activeWords } from './cm-conditions.ts';
import { type ModuleKind, type Word, WordReader, wordsOf } from './words.ts';

export interface CmFile {
  readonly kind: 'library' | 'group';
  /** A group with no list exports all of its sources and groups. */
  readonly exports: readonly ExportSet[];
  readonly members: readonly CmMember[];
}

export type ExportSet =
  | { readonly kind: 'module'; readonly of: ModuleKind; readonly name: Word }
  /** With no path it is written `source(-)`, and means every member of that kind. */
  | { readonly kind: 'source' | 'group' | 'library'; readonly path?: Word }
  | { readonly kind: 'union' | 'difference' | 'intersection'; readonly operands: readonly ExportSet[] };

export interface CmMember {
  readonly path: Word;
  /** The class after its colon, in lower case. */
  readonly tool?: string;
  /** The anchors that `bind` sets for it. */
  readonly anchors: ReadonlyMap<string, Word>;
}

const WORD = /[^\s():"]+/y;

/** Every word, whatever the conditions are. */
export function cmWords(source: SourceFile): Word[] {
  return wordsOf(source, WORD);
}

/** Throws a `Refusal`. */
export function parseCm(source: SourceFile): CmFile {
  const reader = new WordReader(activeWords(source, cmWords(source)), source.at(source.text.length), true);
  if (reader.accept('alias')) {
    const member = readMember(reader);
    return { kind: 'library', exports: [{ kind: 'library', path: member.path }], members: [member] };
  }
  // Privileges come first.
  while (!reader.at('library', 'group')) reader.take('"Library" or "Group"');
  const kind = reader.accept('library', 'group') ?? 'group';
  skipVersionOrOwner(reader);
  const exports = readExports(reader, 'is', 0);
  const members: CmMember[] = [];
  while (reader.current) members.push(readMember(reader));
  return { kind, exports, members };
}

function skipVersionOrOwner(reader: WordReader): void {
  if (reader.at('(') && reader.ahead(2)?.text === ')') readOptions(reader);
}

function readExports(reader: WordReader, closer: string, depth: number): ExportSet[] {
  checkNesting(depth, reader.place, 'these exports');
  const readSeries = (
    kind: 'difference' | 'intersection',
    sign: string,
    read: () => ExportSet,
  ): ExportSet => {
    const first = read();
    const operands = [first];
    while (reader.accept(sign)) operands.push(read());
    return operands.length === 1 ? first : { kind, operands };
  };
  const readProduct = (): ExportSet =>
    readSeries('intersection', '*', () => readExport(reader, closer, depth));
  const sets: ExportSet[] = [];
  while (!reader.accept(closer)) sets.push(readSeries('difference', '-', readProduct));
  return sets;
}

function readExport(reader: WordReader, closer: string, depth: number): ExportSet {
  if (reader.accept('(')) return { kind: 'union', operands: readExports(reader, ')', depth + 1) };
  const of = reader.accept('signature', 'structure', 'functor', 'funsig');
  if (of) return { kind: 'module', of: of === 'funsig' ? 'signature' : of, name: reader.take('a name') };
  const kind = reader.accept('source', 'group', 'library');
  if (!kind) throw reader.expected(`an export or "${closer}"`);
  reader.expect('(');
  const path = reader.accept('-') ? undefined : reader.take('a path');
  readOptions(reader);
  reader.expect(')');
  return { kind, path };
}

function readMember(reader: WordReader): CmMember {
  if (reader.at('(', ')', ':')) throw reader.expected('a path');
  const path = reader.take('a path');
  const tool = reader.accept(':') && reader.take('the class of this member').text.toLowerCase();
  const options = readOptions(reader).filter(({ text }) => text !== ':');
  const anchors = new Map<string, Word>();
  for (const [index, { text }] of options.entries()) {
    const [anchor, label, value] = options.slice(index + 1, index + 4);
    if (text === 'anchor' && anchor && label?.text === 'value' && value) anchors.set(anchor.text, value);
  }
  return { path, tool, anchors };
}

/** The words within brackets, at any depth. */
function readOptions(reader: WordReader): Word[] {
  const words: Word[] = [];
  for (let depth = reader.accept('(') ? 1 : 0; depth > 0; ) {
    const bracket = reader.accept('(', ')');
    if (bracket) depth += bracket === '(' ? 1 : -1;
    else words.push(reader.take('")"'));
  }
  return words;
}
