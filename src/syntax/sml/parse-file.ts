import { Diagnostics } from '../../base/diagnostics.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import type { Ascription, Declaration, FunctorArgument, Name, SignatureExpression } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { readModuleName, readSignature, readSpecs } from './parse-signature.ts';
import { Reader, type Span } from './reader.ts';
import { atCloser, atMarginDeclaration, skipPhrase } from './skip.ts';

export interface SmlFile {
  readonly source: SourceFile;
  /** The modules that the file exports, in order: not those inside a structure, or private to a `local`. */
  readonly declarations: readonly Declaration[];
  /** SML/NJ's `funsig`s and higher-order functors, which a `Declaration` cannot hold. */
  readonly higherOrder: readonly Name[];
  /** Each with its brackets, in order. */
  readonly comments: readonly Span[];
  /** Where each declaration, signature expression, spec, and description within a spec lies. */
  readonly spans: ReadonlyMap<object, Span>;
}

/** Words that end the body of a module. */
const DECLARATION_WORDS = new Set(
  `; and in val fun type datatype abstype exception local open infix infixr nonfix do signature structure functor
  funsig`.split(/\s+/),
);

/** Reads the modules' headers and signatures, and passes over all other code. Reports every syntax error. */
export function parseSml(source: SourceFile, diagnostics: Diagnostics): SmlFile {
  const unit = parseUnitSignature(source);
  if (unit) return unit;
  const parser = new FileParser(new Reader(source, diagnostics));
  diagnostics.attempt(() => parser.readFile());
  return fileOf(source, parser.reader, parser.declarations, parser.higherOrder);
}

/** Moscow ML lets `List.sig` hold nothing but specs, and calls that signature `List`. */
function parseUnitSignature(source: SourceFile): SmlFile | undefined {
  const unit = /(?:^|[\\/])([A-Za-z][\w']*)\.sig$/.exec(source.path)?.[1];
  if (unit === undefined) return undefined;
  const faults = new Diagnostics();
  const reader = new Reader(source, faults);
  if (reader.cursor.at('signature')) return undefined;
  const start = reader.cursor.current.offset;
  const specs = faults.attempt(() => readSpecs(reader, '', 1)) ?? [];
  if (faults.all.length > 0 || specs.length === 0 || specs.some(({ kind }) => kind === 'extension'))
    return undefined;
  const definition: SignatureExpression = { kind: 'specs', specs, whereTypes: [] };
  const declaration: Declaration = {
    kind: 'signature',
    name: { text: unit, at: source.at(start) },
    definition,
  };
  reader.spans.set(declaration, { start, end: reader.cursor.previousEnd });
  return fileOf(source, reader, [declaration], []);
}

function fileOf(
  source: SourceFile,
  reader: Reader,
  declarations: Declaration[],
  higherOrder: Name[],
): SmlFile {
  const comments = reader.cursor.comments.map(({ offset, text }) => ({
    start: offset,
    end: offset + text.length,
  }));
  return { source, declarations, higherOrder, comments, spans: reader.spans };
}

class FileParser {
  readonly declarations: Declaration[] = [];
  readonly higherOrder: Name[] = [];
  private readonly cursor: Cursor;
  /** The `local`s whose public part is being read. */
  private locals: Location[] = [];
  /** Once brackets have failed to pair up, the margin is the better guide. */
  private abandon: typeof atMarginDeclaration | undefined;

  constructor(readonly reader: Reader) {
    this.cursor = reader.cursor;
  }

  readFile(): void {
    const { cursor } = this;
    while (!cursor.atKind('end') || this.locals.length > 0) {
      const start = cursor.current;
      this.reader.recovering(
        () => this.readPhrase(),
        () => {
          // An unclosed bracket swallows the rest of the file, so that is read again; but only once.
          if (cursor.atKind('end') && !this.abandon) cursor.rewind(start);
          if (cursor.current === start) cursor.advance();
          while (!cursor.atKind('end') && !atMarginDeclaration(cursor)) cursor.advance();
          this.abandon = atMarginDeclaration;
          this.locals = [];
        },
      );
    }
  }

  private readPhrase(): void {
    const { cursor } = this;
    const local = this.locals.at(-1);
    if (cursor.at('signature')) this.declare(() => this.readSignatureBinding());
    else if (cursor.at('structure')) this.declare(() => this.readStructureBinding());
    else if (cursor.at('functor')) this.declare(() => this.readFunctorBinding());
    else if (cursor.at('local')) this.enterLocal();
    else if (cursor.at('funsig') && cursor.peek(cursor.peek()).text === '(') {
      cursor.advance();
      this.higherOrder.push(cursor.takeName());
    } else if (local && cursor.atKind('end')) {
      throw cursor.origin.refuse('this "local" is never closed; add its "end"', local.offset);
    } else if (local && cursor.accept('end')) this.locals.pop();
    else skipPhrase(cursor, this.abandon);
  }

  private declare(read: () => Declaration | undefined): void {
    do {
      const start = this.cursor.advance().offset;
      const declaration = read();
      if (!declaration) continue;
      this.declarations.push(declaration);
      this.reader.spans.set(declaration, { start, end: this.cursor.previousEnd });
    } while (this.cursor.at('and'));
  }

  private enterLocal(): void {
    const { cursor } = this;
    this.locals.push(cursor.location());
    cursor.advance();
    while (!cursor.accept('in')) {
      if (cursor.atKind('end') || cursor.at('end')) throw cursor.expected('the "in" of a "local"');
      skipPhrase(cursor, this.abandon);
    }
  }

  private readSignatureBinding(): Declaration {
    const name = readModuleName(this.cursor, 'a signature');
    this.cursor.expect('=');
    return { kind: 'signature', name, definition: readSignature(this.reader, 0) };
  }

  private readStructureBinding(): Declaration {
    const name = readModuleName(this.cursor, 'a structure');
    return { kind: 'structure', name, ...this.readDefinition() };
  }

  private readFunctorBinding(): Declaration | undefined {
    const name = readModuleName(this.cursor, 'a functor');
    const isAlias = this.cursor.at('=') || this.cursor.at(':') || this.cursor.at(':>');
    const argument = isAlias ? undefined : this.readArgument();
    if (argument && !this.cursor.at('('))
      return { kind: 'functor', name, argument, ...this.readDefinition() };
    while (this.cursor.at('(')) this.readArgument();
    this.readDefinition();
    this.higherOrder.push(name);
    return undefined;
  }

  private readArgument(): FunctorArgument {
    const { cursor, reader } = this;
    if (!cursor.at('(')) throw cursor.expected('"(" and the argument of the functor');
    if (cursor.peek().kind !== 'name') {
      const signature = reader.spanned((): SignatureExpression => {
        cursor.advance();
        return { kind: 'specs', specs: readSpecs(reader, ')', 1), whereTypes: [] };
      });
      return { signature };
    }
    cursor.advance();
    const name = cursor.takeName();
    cursor.expect(':', `and the signature of "${name.text}"`);
    const signature = readSignature(reader, 0);
    cursor.expect(')');
    return { name, signature };
  }

  /** `: S = body`, or `= body : S`, which means the same. */
  private readDefinition(): { ascription?: Ascription } {
    const { cursor } = this;
    const header = this.readAscription();
    cursor.expect('=');
    if (this.atEndOfBody()) throw cursor.expected('"struct", or the name of a structure');
    let trailer: Ascription | undefined;
    while (!this.atEndOfBody()) {
      trailer = this.readAscription();
      if (!trailer) skipPhrase(cursor, this.abandon);
    }
    const ascription = header ?? trailer;
    return ascription ? { ascription } : {};
  }

  private atEndOfBody(): boolean {
    return (
      this.cursor.atKind('end') || atCloser(this.cursor) || DECLARATION_WORDS.has(this.cursor.current.text)
    );
  }

  private readAscription(): Ascription | undefined {
    if (!this.cursor.at(':') && !this.cursor.at(':>')) return undefined;
    const opaque = this.cursor.advance().text === ':>';
    return { opaque, signature: readSignature(this.reader, 0) };
  }
}
