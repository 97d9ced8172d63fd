import { checkNesting } from '../../base/limits.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { type ModuleKind, type Word, WordReader, wordsOf } from './words.ts';

/** A declaration of an ML Basis file. Annotations only steer a compiler, so their content stands for them. */
export type BasisDeclaration =
  | { readonly kind: 'file'; readonly path: Word }
  | { readonly kind: 'open'; readonly name: Word }
  | {
      readonly kind: 'local';
      readonly hidden: readonly BasisDeclaration[];
      readonly shown: readonly BasisDeclaration[];
    }
  /** These two take effect together, as `and` asks. */
  | { readonly kind: 'basis'; readonly bindings: readonly MlbBinding<readonly BasisDeclaration[]>[] }
  | { readonly kind: ModuleKind; readonly bindings: readonly MlbBinding<Word>[] };

interface MlbBinding<Value> {
  readonly name: Word;
  readonly value: Value;
}

const WORD = /(?:\$\(\w*\)|[^\s;="(])+/y;
const NAME = /^[A-Za-z][\w']*$/;
const KEYWORDS = 'and ann bas basis end functor in let local open scriptpath signature structure'.split(' ');

/** Throws a `Refusal`. */
export function parseMlb(source: SourceFile): BasisDeclaration[] {
  const reader = new WordReader(wordsOf(source, WORD), source.at(source.text.length));
  const declarations = readDeclarations(reader, 0);
  if (reader.current) throw reader.expected('a "local" or an "ann"');
  return declarations;
}

function readDeclarations(reader: WordReader, depth: number): BasisDeclaration[] {
  checkNesting(depth, reader.place, 'these declarations');
  const declarations: BasisDeclaration[][] = [];
  while (reader.current && !reader.at('in', 'end')) declarations.push(readDeclaration(reader, depth + 1));
  return declarations.flat();
}

function readDeclaration(reader: WordReader, depth: number): BasisDeclaration[] {
  // `_prim` is MLton's built-in basis, and `scriptpath` is MLKit's.
  if (reader.accept(';', '_prim')) return [];
  if (reader.accept('local')) return [readLocal(reader, depth, readDeclarations)];
  if (reader.accept('ann', 'scriptpath')) {
    while (!reader.accept('in')) reader.take('"in"');
    return readUpToEnd(reader, depth);
  }
  if (reader.accept('open')) {
    const names = [readName(reader)];
    while (atName(reader)) names.push(readName(reader));
    return names.map((name) => ({ kind: 'open', name }));
  }
  if (reader.accept('basis')) {
    const bindings = readBindings(reader, () => {
      reader.expect('=');
      return readExpression(reader, depth);
    });
    return [{ kind: 'basis', bindings }];
  }
  const kind = reader.accept('signature', 'structure', 'functor');
  if (kind)
    return [
      { kind, bindings: readBindings(reader, (name) => (reader.accept('=') ? readName(reader) : name)) },
    ];
  if (!reader.current?.quoted && !/[.$]/.test(reader.current?.text ?? ''))
    throw reader.expected('a path or a declaration');
  return [{ kind: 'file', path: reader.take('a path') }];
}

/** A basis expression, as the declarations that would open it. */
function readExpression(reader: WordReader, depth: number): BasisDeclaration[] {
  checkNesting(depth, reader.place, 'these declarations');
  if (reader.accept('bas')) return readUpToEnd(reader, depth);
  if (reader.accept('let')) return [readLocal(reader, depth + 1, readExpression)];
  return [{ kind: 'open', name: readName(reader) }];
}

function readLocal(reader: WordReader, depth: number, readShown: typeof readExpression): BasisDeclaration {
  const hidden = readDeclarations(reader, depth);
  reader.expect('in');
  const shown = readShown(reader, depth);
  reader.expect('end');
  return { kind: 'local', hidden, shown };
}

function readUpToEnd(reader: WordReader, depth: number): BasisDeclaration[] {
  const declarations = readDeclarations(reader, depth);
  reader.expect('end');
  return declarations;
}

function readBindings<Value>(reader: WordReader, readValue: (name: Word) => Value): MlbBinding<Value>[] {
  const bindings: MlbBinding<Value>[] = [];
  do {
    const name = readName(reader);
    bindings.push({ name, value: readValue(name) });
  } while (reader.accept('and'));
  return bindings;
}

function atName(reader: WordReader): boolean {
  const { current } = reader;
  return current !== undefined && !current.quoted && NAME.test(current.text) && !reader.at(...KEYWORDS);
}

function readName(reader: WordReader): Word {
  if (!atName(reader)) throw reader.expected('a name');
  return reader.take('a name');
}
