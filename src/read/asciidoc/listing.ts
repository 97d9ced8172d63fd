import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { collapseSpace } from '../../base/text.ts';
import type { NamedSignature, Signature, Spec } from '../../document/modules.ts';
import { asReference } from '../../document/names.ts';
import type { Block } from '../../document/text.ts';
import type * as Sml from '../../syntax/sml/ast.ts';
import { readSpecs } from '../../syntax/sml/parse-signature.ts';
import type { Reader, Span } from '../../syntax/sml/reader.ts';
import { readLeniently } from './sml.ts';

/** A spec of an Interface. */
export interface ListedSpec {
  readonly spec: Spec;
  /** As written. */
  readonly text: string;
  readonly at: Location;
  readonly followsBlankLine: boolean;
  /** The comments on the lines above it. */
  readonly notes: Block[];
  /** The comments within it, or after it on its line. */
  readonly remarks: Block[];
  /** Those of a substructure that is written out. Its own `spec` has none yet. */
  readonly members?: readonly ListedSpec[];
}

/** Text that is no spec is kept as an `extension`. */
export function readListing(source: SourceFile, diagnostics: Diagnostics): ListedSpec[] {
  const { result, reader } = readLeniently(source, diagnostics, (each) => readSpecs(each, '', 1));
  return new ListingReader(source, reader).list(result ?? [], { start: 0, end: source.text.length });
}

/** For specs that `reader` has read from `source`. */
export function listSpecs(
  signature: Sml.SignatureExpression,
  source: SourceFile,
  reader: Reader,
): ListedSpec[] {
  return new ListingReader(source, reader).members(signature);
}

export function namedSignature({
  name,
  ...rest
}: Sml.SignatureExpression & { kind: 'named' }): NamedSignature {
  return {
    ...rest,
    name: asReference('signature', name),
  };
}

/** The words of an SML comment. */
export function commentText(comment: string, at: Location): Block[] {
  const lines = comment.replace(/^\(\*+\)?|\*\)$/g, '').split('\n');
  const text = collapseSpace(lines.map((line) => line.replace(/^\s*\*+/, '')).join(' ')).trim();
  return text === '' ? [] : [{ kind: 'paragraph', content: [{ kind: 'text', text, at }] }];
}

class ListingReader {
  private nextComment = 0;

  constructor(
    private readonly source: SourceFile,
    private readonly reader: Reader,
  ) {}

  members(signature: Sml.SignatureExpression): ListedSpec[] {
    return signature.kind === 'specs' ? this.list(signature.specs) : [];
  }

  /** With `whole`, nothing in that span is left out. */
  list(specs: readonly Sml.Spec[], whole?: Span): ListedSpec[] {
    const listed: ListedSpec[] = [];
    let end = whole?.start;
    for (const [node, spec] of specs.flatMap((each) => this.convert(each))) {
      const span = this.reader.spans.get(node);
      if (!span) continue;
      const gap = { start: end ?? span.start, end: span.start };
      const notes = this.readGap(gap, listed);
      const members =
        'kind' in node && node.kind === 'structure' && node.signature.kind === 'specs'
          ? this.members(node.signature)
          : undefined;
      const remarks = this.commentsBefore(span.end).flatMap((comment) => this.paragraphOf(comment));
      const followsBlankLine = /\n\s*\n/.test(this.textOf(gap));
      listed.push({
        spec,
        text: this.textOf(span),
        at: this.source.at(span.start),
        followsBlankLine,
        notes,
        remarks,
        members,
      });
      end = span.end;
    }
    if (whole) {
      const notes = this.readGap({ start: end ?? 0, end: whole.end }, listed);
      listed.at(-1)?.remarks.push(...notes);
    }
    return listed;
  }

  /** Gives the comments that belong to the next spec. */
  private readGap(gap: Span, listed: ListedSpec[]): Block[] {
    const comments = this.commentsBefore(gap.end);
    const edges = [gap.start, ...comments.flatMap(({ start, end }) => [start, end]), gap.end];
    const isFaulty = edges.some(
      (start, index) => index % 2 === 0 && /[^\s;]/.test(this.source.text.slice(start, edges[index + 1])),
    );
    if (isFaulty) {
      const [text, at] = [this.textOf(gap).trim(), this.source.at(gap.start + this.textOf(gap).search(/\S/))];
      listed.push({
        spec: { kind: 'extension', text, at },
        text,
        at,
        followsBlankLine: false,
        notes: [],
        remarks: [],
      });
      return [];
    }
    const [first] = comments;
    const previous = listed.at(-1);
    const trails = previous && first && !this.textOf({ start: gap.start, end: first.start }).includes('\n');
    if (trails) previous.remarks.push(...this.paragraphOf(first));
    return comments.slice(trails ? 1 : 0).flatMap((comment) => this.paragraphOf(comment));
  }

  private commentsBefore(limit: number): Span[] {
    const { comments } = this.reader.cursor;
    const start = this.nextComment;
    while ((comments[this.nextComment]?.offset ?? limit) < limit) this.nextComment++;
    return comments
      .slice(start, this.nextComment)
      .map(({ offset, text }) => ({ start: offset, end: offset + text.length }));
  }

  private paragraphOf(comment: Span): Block[] {
    return commentText(this.textOf(comment), this.source.at(comment.start));
  }

  private textOf({ start, end }: Span): string {
    return this.source.text.slice(start, end);
  }

  /** Each spec of the model, with the node that has its span. */
  private convert(spec: Sml.Spec): [Sml.Spec | Sml.ValueDescription | Sml.TypeDescription, Spec][] {
    switch (spec.kind) {
      case 'values':
        return spec.values.map((value) => [value, { kind: 'value', ...value, raises: [] }]);
      case 'datatypes':
        return [
          ...spec.datatypes.map((datatype, index): [Sml.TypeDescription, Spec] => {
            const constructors = datatype.constructors.map((each) => ({ ...each, comment: [] }));
            const span = this.reader.spans.get(datatype);
            const compact = span !== undefined && !this.textOf(span).includes('\n');
            return [datatype, { kind: 'datatype', ...datatype, constructors, compact, recursive: index > 0 }];
          }),
          ...spec.withtypes.map((type): [Sml.TypeDescription, Spec] => [
            type,
            { kind: 'type', equality: false, ...type, withtype: true },
          ]),
        ];
      case 'structure':
        return [
          [
            spec,
            {
              kind: 'structure',
              name: spec.name,
              definition: spec.definition,
              signature: emptySignature(spec.signature, spec.name.at),
            },
          ],
        ];
      case 'include':
        // One that is written out is left in the gap, and so shown as it stands.
        return spec.signature.kind === 'named'
          ? [[spec, { kind: 'include', signature: namedSignature(spec.signature) }]]
          : [];
      case 'type':
      case 'replication':
      case 'exception':
      case 'sharing':
      case 'extension':
        return [[spec, spec]];
      default:
        return [];
    }
  }
}

function emptySignature(signature: Sml.SignatureExpression, at: Location): Signature {
  if (signature.kind === 'named') return namedSignature(signature);
  return {
    kind: 'body',
    entries: [],
    whereTypes: signature.whereTypes,
    whereStructures: signature.whereStructures,
    at,
  };
}
