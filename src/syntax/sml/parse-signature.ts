import type { Name, SignatureExpression, Spec, WhereStructure, WhereType } from './ast.ts';
import type { Cursor } from './cursor.ts';
import {
  PRIMITIVE_READERS,
  readAbbreviation,
  readDatatypes,
  readExceptions,
  readTypeName,
  readTypes,
  readValues,
} from './parse-description.ts';
import type { Reader } from './reader.ts';
import { atCloser, atMarginDeclaration, skipPhrase } from './skip.ts';

type SpecReader = (reader: Reader, depth: number) => Spec[];

const EXTENSIONS = ['functor', 'signature', 'infix', 'infixr', 'nonfix', 'local', 'open'];
const SPEC_READERS = new Map<string, SpecReader>([
  ['val', readValues],
  ['type', readTypes],
  ['eqtype', readTypes],
  ['datatype', readDatatypes],
  ['exception', readExceptions],
  ['structure', readStructures],
  ['include', readInclude],
  ['sharing', readSharing],
  ...PRIMITIVE_READERS,
  ...EXTENSIONS.map((word) => [word, readExtension] as const),
]);

export function readSignature(reader: Reader, depth: number): SignatureExpression {
  const { cursor } = reader;
  cursor.checkDepth(depth, 'signatures');
  return reader.spanned((): SignatureExpression => {
    if (!cursor.accept('sig')) {
      return { kind: 'named', name: readModuleName(cursor, 'a signature, or "sig"'), ...readWheres(cursor) };
    }
    const specs = readSpecs(reader, 'end', depth + 1);
    return { kind: 'specs', specs, ...readWheres(cursor) };
  });
}

/** Reads specs up to `closer` (empty for the end of the text), and that too. After a faulty spec it goes on with the next. */
export function readSpecs(reader: Reader, closer: 'end' | ')' | '', depth: number): Spec[] {
  const { cursor } = reader;
  const specs: Spec[] = [];
  while (!cursor.accept(closer)) {
    if (cursor.atKind('end') || atNextModule(cursor)) {
      reader.report(cursor.expected(`a spec or "${closer}"`));
      break;
    }
    if (cursor.accept(';')) continue;
    const start = cursor.current;
    reader.recovering(
      () => {
        const read = start.kind === 'antiquotation' ? readExtension : specReader(reader);
        if (!read) throw cursor.expected(`a spec, such as "val" or "type", or "${closer}"`);
        for (const spec of read(reader, depth)) specs.push(spec);
      },
      () => {
        if (cursor.current === start) cursor.advance();
        while (!cursor.atKind('end') && !cursor.at(closer) && !SPEC_READERS.has(cursor.current.text))
          cursor.advance();
      },
    );
  }
  return specs;
}

function specReader({ cursor, wanted }: Reader): SpecReader | undefined {
  return wanted === 'specs' && cursor.at('local') ? readLocalSpecs : SPEC_READERS.get(cursor.current.text);
}

/** In a bare signature of Moscow ML's, `local` only brings names into scope for the specs after `in`. */
function readLocalSpecs(reader: Reader, depth: number): Spec[] {
  const { cursor } = reader;
  cursor.checkDepth(depth, 'signatures');
  cursor.advance();
  reader.skipping(() => {
    while (!cursor.accept('in')) skipPhrase(cursor);
  });
  return readSpecs(reader, 'end', depth + 1);
}

export function readModuleName(cursor: Cursor, what: string): Name {
  if (!cursor.atKind('name')) throw cursor.expected(`the name of ${what}`);
  return cursor.takeName();
}

/** A structure spec may well stand at the margin; the other two betray a missing `end`. */
function atNextModule(cursor: Cursor): boolean {
  return atMarginDeclaration(cursor) && !cursor.at('structure');
}

function readWheres(cursor: Cursor): Pick<SignatureExpression, 'whereTypes' | 'whereStructures'> {
  const whereTypes: WhereType[] = [];
  const whereStructures: WhereStructure[] = [];
  let last: 'type' | 'structure' | undefined;
  while (cursor.at('where') || (last && atFurtherEquation(cursor, last))) {
    cursor.advance();
    last = cursor.accept('type') ? 'type' : 'structure';
    if (last === 'type') whereTypes.push(readAbbreviation(cursor));
    else whereStructures.push(readWhereStructure(cursor));
  }
  return whereStructures.length > 0 ? { whereTypes, whereStructures } : { whereTypes };
}

/** An `and` may go on with the `where`, or begin the next binding. */
function atFurtherEquation(cursor: Cursor, last: 'type' | 'structure'): boolean {
  if (!cursor.at('and')) return false;
  const next = cursor.peek();
  return next.text === 'type' || (last === 'structure' && cursor.peek(next).text === '=');
}

function readWhereStructure(cursor: Cursor): WhereStructure {
  if (!cursor.atKind('name') || cursor.peek().text !== '=') throw cursor.expected('"type" after "where"');
  const name = cursor.takeName();
  cursor.advance();
  return { name, definition: readModuleName(cursor, 'a structure') };
}

function readStructures(reader: Reader, depth: number): Spec[] {
  const { cursor } = reader;
  return reader.bindings((): Spec => {
    const name = readModuleName(cursor, 'a structure');
    cursor.expect(':', `and the signature of "${name.text}"`);
    const signature = readSignature(reader, depth);
    if (!cursor.accept('=')) return { kind: 'structure', name, signature };
    return { kind: 'structure', name, signature, definition: readModuleName(cursor, 'a structure') };
  });
}

function readInclude(reader: Reader, depth: number): Spec[] {
  const specs: Spec[] = [];
  do {
    specs.push(
      reader.spanned((): Spec => {
        reader.cursor.accept('include');
        const at = reader.cursor.location();
        return { kind: 'include', signature: readSignature(reader, depth), at };
      }),
    );
  } while (reader.cursor.atKind('name'));
  return specs;
}

function readSharing(reader: Reader): Spec[] {
  const { cursor } = reader;
  let of: 'types' | 'structures' = 'structures';
  return reader.bindings((): Spec => {
    if (cursor.accept('type')) of = 'types';
    const names = cursor.separated('=', () =>
      of === 'types' ? readTypeName(cursor) : readModuleName(cursor, 'a structure'),
    );
    if (names.length < 2) throw cursor.expected('"=" and a second name');
    return { kind: 'sharing', of, names };
  });
}

function readExtension(reader: Reader): Spec[] {
  const { cursor } = reader;
  const at = cursor.location();
  const extension = reader.spanned((): Spec => {
    do {
      const qualifies = cursor.at('where') || cursor.at('and');
      skipPhrase(cursor);
      if (qualifies) cursor.accept('type');
    } while (
      !cursor.atKind('end') &&
      !atCloser(cursor) &&
      !cursor.at(';') &&
      !SPEC_READERS.has(cursor.current.text)
    );
    return { kind: 'extension', text: cursor.text.slice(at.offset, cursor.previousEnd), at };
  });
  return [extension];
}
