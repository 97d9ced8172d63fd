import { type Diagnostic, Diagnostics } from '../../base/diagnostics.ts';
import { oncePer } from '../../base/once.ts';
import type { SourceFile } from '../../base/source-file.ts';
import type { BodyItem, Declaration, DeclarationList, SignatureExpression, Spec } from './ast.ts';
import { asSpecs, isDeclaration, shownItems } from './body.ts';
import type { SmlDialect } from './lexer.ts';
import { readItem } from './parse-module.ts';
import { readSpecs } from './parse-signature.ts';
import { Reader, type Span } from './reader.ts';
import { resumeAtMargin } from './skip.ts';

export interface SmlFile extends DeclarationList {
  readonly source: SourceFile;
  /** The one that it was read in. */
  readonly dialect: SmlDialect;
  /** The modules that the file exports, in order: not those inside a structure, or private to a `local`. */
  readonly declarations: readonly Declaration[];
  /** It holds nothing but specs, and its one signature is named after it. */
  readonly isUnit?: boolean;
  /** It ends by running something, as `val () = main ()` does. */
  readonly endsInCall?: boolean;
  /** Each with its brackets, in order. */
  readonly comments: readonly Span[];
  /** The code that was passed over, in order: expressions and sealed bodies. Comments there describe no spec. */
  readonly skipped: readonly Span[];
  /** Where each declaration, signature or structure expression, spec, and description within a spec lies. */
  readonly spans: ReadonlyMap<object, Span>;
}

/** One way to read a file. */
interface FileReading {
  readonly file: SmlFile;
  readonly faults: readonly Diagnostic[];
}

/** Reads the declarations, and passes over expressions and sealed bodies. Reports every syntax error. */
export function parseSml(source: SourceFile, diagnostics: Diagnostics): SmlFile {
  const modern = readingOf(source, 'code');
  const plain = source.text.includes('(*)') ? betterOf(readingOf(source, 'sml97'), modern) : modern;
  const quoting = plain.faults.length > 0 && /[`“‘]/.test(source.text) && readingOf(source, 'quoting');
  const { file, faults } = quoting && quoting.faults.length === 0 ? quoting : plain;
  for (const fault of faults) diagnostics.add(fault);
  return file;
}

/** The file once more, with the declarations of its sealed bodies. */
export const withSealedBodies = oncePer(
  ({ source, dialect }: SmlFile) => readingOf(source, dialect, 'bodies').file,
);

/** Of the two meanings of `(*)`, the one under which the file parses; if both do, the standard's. */
function betterOf(standard: FileReading, modern: FileReading): FileReading {
  if (standard.faults.length > 0) {
    const isWorse = modern.faults.length === 0 || modern.file.spans.size >= standard.file.spans.size;
    return isWorse ? modern : standard;
  }
  if (modern.faults.length > 0) return standard;
  const starts = new Set(Array.from(standard.file.spans.values(), ({ start }) => start));
  const hidden = [...modern.file.spans.values()].find(({ start }) => !starts.has(start));
  if (!hidden) return standard;
  const message = `this is read as part of a comment, as in SML '97, but is code if "(*)" begins a line comment; write each comment as "(* ... *)"`;
  const at = standard.file.source.at(hidden.start);
  return { ...standard, faults: [{ severity: 'warning', code: 'ambiguous-comment', at, message }] };
}

function readingOf(source: SourceFile, dialect: SmlDialect, wanted?: 'bodies'): FileReading {
  const unit = unitReadingOf(source, dialect);
  if (unit?.faults.length === 0) return unit;
  const faults = new Diagnostics();
  const reader = new Reader(source, faults, dialect, wanted);
  const items: BodyItem[] = [];
  let endsInCall = false;
  const readNext = (): void => {
    const count = items.length;
    readItem(reader, items, 0);
    endsInCall = shownItems(items.slice(count)).length === 0;
  };
  faults.attempt(() => {
    while (!reader.cursor.atKind('end')) {
      const start = reader.cursor.current;
      if (!reader.cursor.accept(';')) reader.recovering(readNext, () => resumeAtMargin(reader, start));
    }
  });
  const file = { ...fileOf(source, reader, items), endsInCall };
  return unit && file.declarations.length === 0 ? unit : { file, faults: faults.all };
}

/** Moscow ML lets `List.sig` hold nothing but specs, and calls that signature `List`. */
function unitReadingOf(source: SourceFile, dialect: SmlDialect): FileReading | undefined {
  const unit = /(?:^|[\\/])([A-Za-z][\w']*)\.sig$/.exec(source.path)?.[1];
  if (unit === undefined) return undefined;
  const faults = new Diagnostics();
  const reader = new Reader(source, faults, dialect, 'specs');
  if (reader.cursor.at('signature')) return undefined;
  const start = reader.cursor.current.offset;
  const specs = faults.attempt(() => readSpecs(reader, '', 1)) ?? [];
  if (specs.every(({ kind }) => kind === 'extension') || specs.some(isModuleDeclaration)) return undefined;
  const definition: SignatureExpression = { kind: 'specs', specs, whereTypes: [] };
  const declaration: Declaration = {
    kind: 'signature',
    name: { text: unit, at: source.at(start) },
    definition,
  };
  reader.spans.set(declaration, { start, end: reader.cursor.previousEnd });
  return { file: { ...fileOf(source, reader, [declaration]), isUnit: true }, faults: faults.all };
}

/** These can be read as specs, but show that the file is an ordinary one. */
function isModuleDeclaration(spec: Spec): boolean {
  if (spec.kind === 'extension') return spec.text.startsWith('signature');
  return spec.kind === 'structure' && spec.definition !== undefined;
}

function fileOf(source: SourceFile, { cursor, spans, skipped }: Reader, items: BodyItem[]): SmlFile {
  const comments = cursor.comments.map(({ offset, text }) => ({ start: offset, end: offset + text.length }));
  const declarations = shownItems(items).filter(isDeclaration);
  return {
    source,
    dialect: cursor.origin.dialect,
    items,
    specs: asSpecs(items, spans),
    declarations,
    comments,
    skipped,
    spans,
  };
}
