import { checkNesting } from '../../base/limits.ts';
import type { Location } from '../../base/source-file.ts';
import { compact } from '../../document/compact.ts';
import type { Binder, Signature, SignatureBody, Spec } from '../../document/modules.ts';
import type { Block } from '../../document/text.ts';
import { Bulk } from '../../modules/denote/bulk.ts';
import type * as Sml from '../../syntax/sml/ast.ts';
import { specsText } from '../../syntax/sml/print.ts';
import type { SpecComments } from '../comments/read-comments.ts';
import type { PublicModules } from './exports.ts';
import type { BodyComments } from './implementations.ts';
import { originOf, referenceTo } from './origins.ts';
import type { CodeSources } from './sources.ts';

type BodyEntries = SignatureBody['entries'][number][];

/** Where a signature stands: the names of the modules around it. */
interface SignaturePlace {
  readonly path: readonly string[];
  readonly at: Location;
  readonly inBody?: BodyComments;
}

/** Turns the signatures of one module into the document's, with their comments. */
export class SignatureReader {
  private readonly bulk: Bulk;
  private depth = 0;
  /** Signatures that are being written out in place of their names. Twins may seem to include each other. */
  private readonly beingWritten = new Set<Sml.Declaration>();

  constructor(
    private readonly sources: CodeSources,
    private readonly modules: PublicModules,
    at: Location,
  ) {
    this.bulk = new Bulk(at);
  }

  signature(signature: Sml.SignatureExpression, place: SignaturePlace): Signature {
    const { whereTypes, whereStructures } = signature;
    if (signature.kind !== 'named') {
      const entries: BodyEntries = [];
      this.addEntries(signature, place, entries);
      return { kind: 'body', entries: compact(entries), whereTypes, whereStructures, at: place.at };
    }
    const shown = this.modules.needSignature(signature.name);
    if (typeof shown === 'string' || this.beingWritten.has(shown)) {
      const name = referenceTo(
        'signature',
        typeof shown === 'string' ? shown : shown.name.text,
        signature.name,
      );
      return { kind: 'named', name, whereTypes, whereStructures };
    }
    const { signature: definition = { kind: 'elided', whereTypes: [] } } = this.sources.denotations.of(shown);
    const written = {
      ...definition,
      whereTypes: [...definition.whereTypes, ...whereTypes],
      whereStructures: [...(definition.whereStructures ?? []), ...(whereStructures ?? [])],
    };
    const { copies } = this.sources.denotations;
    this.beingWritten.add(shown);
    const result = this.deeper(place.at, () => this.signature(copies.of(definition, written), place));
    this.beingWritten.delete(shown);
    return result;
  }

  private addEntries(signature: Sml.SignatureExpression, place: SignaturePlace, entries: BodyEntries): void {
    if (signature.kind !== 'specs') return;
    for (const spec of signature.specs) this.deeper(place.at, () => this.addSpec(spec, place, entries));
    // Through an alias, the specs may be another file's.
    const at = (signature.specs[0] && placeOf(signature.specs[0])) ?? place.at;
    const original = this.sources.denotations.copies.originalOf(signature);
    for (const entry of this.sources.commentsAt(at).atEnd(original)) entries.push(entry);
  }

  private addSpec(spec: Sml.Spec, place: SignaturePlace, entries: BodyEntries): void {
    const add = (node: object, at: Location, made: Spec): void => {
      const own = this.commentsOn(node, at);
      const inBody = own.comment.length === 0 && place.inBody?.(place.path.slice(1), made);
      addGroup(entries, made, inBody && inBody.length > 0 ? { ...own, comment: inBody } : own, at);
    };
    switch (spec.kind) {
      case 'values':
        for (const value of spec.values) add(value, value.name.at, this.value(value, place));
        break;
      case 'datatypes':
        for (const [index, each] of spec.datatypes.entries())
          add(each, each.name.at, this.datatype(each, index > 0));
        for (const each of spec.withtypes)
          add(each, each.name.at, {
            ...each,
            kind: 'type',
            name: binderOf(each.name),
            equality: false,
            withtype: true,
          });
        break;
      case 'type':
      case 'replication':
      case 'exception':
        add(spec, spec.name.at, { ...spec, name: binderOf(spec.name) });
        break;
      case 'structure':
        add(spec, spec.name.at, this.substructure(spec, place));
        break;
      case 'include':
        this.addInclude(spec, place, entries);
        break;
      case 'sharing':
        add(spec, spec.names[0]?.at ?? place.at, spec);
        break;
      case 'extension':
        add(spec, spec.at, spec);
        break;
      default:
        spec.kind satisfies 'blank-line';
    }
  }

  private value(value: Sml.ValueDescription, { path }: SignaturePlace): Spec {
    const { name, type } = value;
    const supplied =
      type.kind === 'unstated' && this.sources.options.suppliedTypes?.get([...path, name.text].join('.'));
    return {
      kind: 'value',
      name: binderOf(name),
      type: supplied || type,
      raises: this.commentsOn(value, name.at).raises,
    };
  }

  private datatype({ parameters, name, constructors }: Sml.DatatypeDescription, recursive: boolean): Spec {
    const described = constructors.map((each) => ({
      name: binderOf(each.name),
      type: each.type,
      comment: this.commentsOn(each, each.name.at).comment,
    }));
    return {
      kind: 'datatype',
      parameters,
      name: binderOf(name),
      compact: false,
      recursive,
      constructors: described,
    };
  }

  private substructure(spec: Extract<Sml.Spec, { kind: 'structure' }>, place: SignaturePlace): Spec {
    const { name, definition } = spec;
    const signature = this.signature(spec.signature, {
      ...place,
      path: [...place.path, name.text],
      at: name.at,
    });
    return {
      kind: 'structure',
      name: binderOf(name),
      signature,
      definition,
      origin: originOf(spec.origin, this.modules),
    };
  }

  /** Specs that are written out take the place of their `include`, and their `where`s follow them as written. */
  private addInclude(
    spec: Extract<Sml.Spec, { kind: 'include' }>,
    place: SignaturePlace,
    entries: BodyEntries,
  ): void {
    const at = spec.at ?? place.at;
    const comments = this.commentsOn(spec, at);
    const signature = this.signature(spec.signature, { ...place, at });
    if (signature.kind === 'named') {
      addGroup(entries, { kind: 'include', signature }, comments, at);
      return;
    }
    const body = [...comments.comment.flatMap((part) => part.body), ...this.introductionOfOpened(at)];
    entries.push(...comments.before, ...(body.length > 0 ? [{ kind: 'note', body, at } as const] : []));
    for (const entry of signature.entries) entries.push(entry);
    const text = wheresText(signature);
    if (text !== '')
      entries.push({ kind: 'group', specs: [{ kind: 'extension', text, at }], comment: [], at });
  }

  /** A structure with no page of its own is introduced where it is opened. */
  private introductionOfOpened(at: Location): readonly Block[] {
    const opened = this.sources.denotations.openedAt(at);
    if (!opened || this.modules.mainNameOf(opened) || this.sources.isDependency(opened.name.at)) return [];
    return this.sources.commentsAt(opened.name.at).onModule(opened).introduction;
  }

  /** A declaration with no comment takes that of the one that it hides. */
  private commentsOn(node: object, at: Location): SpecComments {
    const { copies, shadowing } = this.sources.denotations;
    let current: object | undefined = copies.originalOf(node);
    let comments = this.sources.commentsAt(at).onSpec(current);
    for (current = shadowing.predecessorOf(current); current; current = shadowing.predecessorOf(current)) {
      const earlier = this.sources.commentsAt(at).onSpec(current);
      const described = comments.comment.length > 0 ? comments : { ...earlier, joinsPrevious: false };
      comments = { ...described, before: [...earlier.before, ...comments.before] };
    }
    return comments;
  }

  private deeper<T>(at: Location, read: () => T): T {
    checkNesting(this.depth++, at, 'signatures');
    this.bulk.count();
    const result = read();
    this.depth--;
    return result;
  }
}

function addGroup(
  entries: BodyEntries,
  spec: Spec,
  { before, comment, joinsPrevious }: SpecComments,
  at: Location,
): void {
  for (const entry of before) entries.push(entry);
  const last = entries.at(-1);
  // The list was made here, so it may still grow.
  if (joinsPrevious && last?.kind === 'group' && last.comment === comment) (last.specs as Spec[]).push(spec);
  else entries.push({ kind: 'group', specs: [spec], comment, at });
}

function placeOf(spec: Sml.Spec): Location | undefined {
  if (spec.kind === 'values') return spec.values[0]?.name.at;
  if (spec.kind === 'datatypes') return spec.datatypes[0]?.name.at;
  return 'name' in spec ? spec.name.at : 'at' in spec ? spec.at : undefined;
}

function wheresText({ whereTypes = [], whereStructures }: SignatureBody): string {
  if (whereTypes.length === 0 && !whereStructures?.length) return '';
  const signature = { kind: 'elided', whereTypes, whereStructures } as const;
  return specsText([{ kind: 'include', signature }]);
}

/** Tables of links are keyed by binder, and one declaration may be shown in several modules. */
export function binderOf({ text, at }: Sml.Name): Binder {
  return { text, at };
}
