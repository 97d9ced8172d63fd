import { Diagnostics } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import type { BodyItem, Declaration, Declarations, Name, SignatureExpression } from './ast.ts';
import { asSpecs, isDeclaration, shownItems } from './body.ts';
import { readItem } from './parse-module.ts';
import { readSpecs } from './parse-signature.ts';
import { Reader, type Span } from './reader.ts';
import { atMarginDeclaration } from './skip.ts';

export interface SmlFile extends Declarations {
  readonly source: SourceFile;
  /** The modules that the file exports, in order: not those inside a structure, or private to a `local`. */
  readonly declarations: readonly Declaration[];
  /** The names of the declarations that are kept `asWritten`. */
  readonly higherOrder: readonly Name[];
  /** It holds nothing but specs, and its one signature is named after it. */
  readonly isUnit?: boolean;
  /** Each with its brackets, in order. */
  readonly comments: readonly Span[];
  /** The code that was passed over, in order: expressions and sealed bodies. Comments there describe no spec. */
  readonly skipped: readonly Span[];
  /** Where each declaration, signature or structure expression, spec, and description within a spec lies. */
  readonly spans: ReadonlyMap<object, Span>;
}

/** Reads the declarations, and passes over expressions and sealed bodies. Reports every syntax error. */
export function parseSml(source: SourceFile, diagnostics: Diagnostics): SmlFile {
  const unit = parseUnitSignature(source);
  if (unit) return unit;
  const reader = new Reader(source, diagnostics);
  const items: BodyItem[] = [];
  diagnostics.attempt(() => readTopLevel(reader, items));
  return fileOf(source, reader, items);
}

function readTopLevel(reader: Reader, items: BodyItem[]): void {
  const { cursor } = reader;
  while (!cursor.atKind('end')) {
    const start = cursor.current;
    reader.recovering(
      () => readItem(reader, items, 0),
      () => {
        // An unclosed bracket swallows the rest of the file, so that is read again; but only once.
        if (cursor.atKind('end') && !reader.abandon) reader.rewind(start);
        if (cursor.current === start) cursor.advance();
        while (!cursor.atKind('end') && !atMarginDeclaration(cursor)) cursor.advance();
        reader.abandon = atMarginDeclaration;
      },
    );
  }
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
  return { ...fileOf(source, reader, [declaration]), isUnit: true };
}

function fileOf(source: SourceFile, { cursor, spans, skipped }: Reader, items: BodyItem[]): SmlFile {
  const comments = cursor.comments.map(({ offset, text }) => ({ start: offset, end: offset + text.length }));
  const declarations = shownItems(items).filter(isDeclaration);
  const higherOrder = declarations.flatMap(({ name, asWritten }) => (asWritten ? [name] : []));
  return { source, items, specs: asSpecs(items, spans), declarations, higherOrder, comments, skipped, spans };
}
