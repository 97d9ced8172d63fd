import { checkNesting } from '../base/limits.ts';
import type { SourceFile } from '../base/source-file.ts';
import type { Title } from '../document/document.ts';
import type {
  AnchorInfo,
  Body,
  Entry,
  FileInfo,
  FunctorInfo,
  Info,
  Item,
  LabelInfo,
  Named,
  NamedBody,
  Outline,
  SignatureInfo,
  StructureInfo,
  SubstructureInfo,
  TypeInfo,
} from './model.ts';
import { readFileNotes, readModuleNotes } from './read-notes.ts';
import { readSpelling, unspell } from './spelling.ts';
import { Tokens } from './tokens.ts';

const FLOAT_KINDS = ['figure', 'table', 'code'] as const;
const LABEL_KINDS = ['section', 'interface', ...FLOAT_KINDS] as const;
const TYPE_FORMS = ['type', 'eqtype', 'datatype'] as const;

/** Reads ML-Doc 2's files and ours. Throws a `Refusal` at the first fault. */
export function readInfo(source: SourceFile): Info {
  const tokens = new Tokens(source);
  const files = readRecords(tokens, '@FILES', readFile);
  const anchors = readRecords(tokens, '@ANCHORS', readAnchor);
  const labels = readRecords(tokens, '@LABELS', readLabel);
  const signatures: SignatureInfo[] = [];
  const structures: StructureInfo[] = [];
  const functors: FunctorInfo[] = [];
  while (tokens.kind !== 'end') {
    const notes = readModuleNotes(tokens.notes);
    if (tokens.accept('@SIGNATURE')) {
      const { at } = tokens;
      const member = readMember(tokens);
      const file = optionalString(tokens);
      if (file !== undefined)
        signatures.push({ ...member, ...notes, file, at, outline: readOutline(tokens, 0) });
    } else if (tokens.accept('@STRUCTURE')) {
      structures.push({ ...readModuleEntry(tokens), ...notes, body: readBody(tokens, 0) });
    } else if (tokens.accept('@FUNCTOR')) {
      const entry = readModuleEntry(tokens);
      const argument = readBody(tokens, 0);
      const parameter = tokens.accept('@PARAMETER') ? readString(tokens) : undefined;
      functors.push({ ...entry, ...notes, parameter, argument, body: readBody(tokens, 0) });
    } else {
      throw tokens.unexpected('@SIGNATURE, @STRUCTURE or @FUNCTOR');
    }
  }
  return { files, anchors, labels, signatures, structures, functors };
}

function readRecords<T>(
  tokens: Tokens,
  keyword: string,
  read: (tokens: Tokens, notes: Tokens['notes']) => T,
): T[] {
  const records: T[] = [];
  if (!tokens.accept(keyword)) return records;
  for (let { notes } = tokens; tokens.accept('['); { notes } = tokens) {
    records.push(read(tokens, notes));
    tokens.expect(']');
  }
  return records;
}

function readFile(tokens: Tokens, notes: Tokens['notes']): FileInfo {
  const empty = tokens.accept('@EMPTY');
  const name = readString(tokens);
  tokens.expect(';');
  const title = readTitle(tokens);
  tokens.expect(';');
  return { name, title, empty, items: readItems(tokens, 0), ...readFileNotes(notes) };
}

function readItems(tokens: Tokens, depth: number): Item[] {
  checkNesting(depth, tokens.at, 'sections');
  const items: Item[] = [];
  while (!tokens.is(']')) items.push(readItem(tokens, depth));
  return items;
}

function readItem(tokens: Tokens, depth: number): Item {
  if (tokens.accept('@FILE')) return { kind: 'file', file: readString(tokens) };
  if (tokens.accept('@INTERFACE'))
    return { kind: 'interface', title: readTitle(tokens), label: optionalString(tokens) };
  const floatKind = acceptKeyword(tokens, FLOAT_KINDS);
  if (floatKind) return { kind: 'float', floatKind, label: optionalString(tokens) };
  const numbered = !tokens.accept('@NONUMBER');
  const inContents = !tokens.accept('@NOTOC');
  if (!tokens.accept('@SECTION')) throw tokens.unexpected('@SECTION, @FILE or "]"');
  const title = readTitle(tokens);
  const label = optionalString(tokens);
  tokens.expect('[');
  const items = readItems(tokens, depth + 1);
  tokens.expect(']');
  return { kind: 'section', title, label, numbered, inContents, items };
}

function readAnchor(tokens: Tokens): AnchorInfo {
  const { at } = tokens;
  const name = readString(tokens);
  tokens.expect(';');
  return { name, file: readString(tokens), at };
}

function readLabel(tokens: Tokens): LabelInfo {
  const { at } = tokens;
  const name = readString(tokens);
  tokens.expect(';');
  const kind = acceptKeyword(tokens, LABEL_KINDS);
  if (kind) tokens.expect(';');
  return { name, kind: kind ?? 'section', file: readString(tokens), at };
}

function readModuleEntry(tokens: Tokens): Entry {
  const { at } = tokens;
  const qualified = optionalString(tokens);
  return {
    ...(qualified === undefined ? readMember(tokens) : { name: qualified }),
    file: readString(tokens),
    at,
  };
}

function readBody(tokens: Tokens, depth: number): Body {
  if (tokens.is('[')) return { kind: 'outline', outline: readOutline(tokens, depth) };
  if (tokens.accept('@EXTERNAL') && !tokens.is('@FROM')) return { kind: 'external' };
  return readNamedBody(tokens);
}

function readNamedBody(tokens: Tokens): NamedBody {
  const manual = tokens.accept('@FROM')
    ? { entity: readString(tokens), value: optionalString(tokens) }
    : undefined;
  return { kind: 'named', name: readMember(tokens).name, manual };
}

function readOutline(tokens: Tokens, depth: number): Outline {
  checkNesting(depth, tokens.at, 'structures');
  const includes: NamedBody[] = [];
  const structures: SubstructureInfo[] = [];
  const types: TypeInfo[] = [];
  tokens.expect('[');
  while (tokens.accept('@INCLUDE')) includes.push(readNamedBody(tokens));
  while (tokens.accept('@STRUCTURE'))
    structures.push({ ...readMember(tokens), body: readBody(tokens, depth + 1) });
  if (tokens.accept('@TYPES')) {
    for (let form = acceptKeyword(tokens, TYPE_FORMS); form; form = acceptKeyword(tokens, TYPE_FORMS)) {
      types.push(readType(tokens, form));
    }
  }
  const exceptions = readMembers(tokens, '@EXCEPTIONS');
  const values = readMembers(tokens, '@VALS');
  tokens.expect(']');
  return { includes, structures, types, exceptions, values };
}

function readType(tokens: Tokens, form: TypeInfo['form']): TypeInfo {
  const member = readMember(tokens);
  const hasConstructors = tokens.is('[');
  const constructors = readMembers(tokens, '[');
  if (hasConstructors) tokens.expect(']');
  return {
    ...member,
    form,
    constructors,
    original: tokens.accept('@REPLICATES') ? readString(tokens) : undefined,
  };
}

function readMembers(tokens: Tokens, opening: string): Named[] {
  const members: Named[] = [];
  if (!tokens.is(opening)) return members;
  tokens.inNameList = true;
  tokens.expect(opening);
  while (tokens.kind === 'name') members.push(readMember(tokens));
  tokens.inNameList = false;
  return members;
}

function readMember(tokens: Tokens): Named {
  const spelling = tokens.take('name');
  return { name: unspell(spelling, 'sml'), spelling: readSpelling(spelling) };
}

function readTitle(tokens: Tokens): Title {
  const spelling = tokens.take('string');
  return { text: unspell(spelling, 'text'), spelling: readSpelling(spelling) };
}

function readString(tokens: Tokens): string {
  return unspell(tokens.take('string'), 'text');
}

function optionalString(tokens: Tokens): string | undefined {
  return tokens.kind === 'string' ? readString(tokens) : undefined;
}

function acceptKeyword<Word extends string>(tokens: Tokens, words: readonly Word[]): Word | undefined {
  return words.find((word) => tokens.accept(`@${word.toUpperCase()}`));
}
