import type {
  BodyItem,
  Declaration,
  Name,
  SignatureExpression,
  Spec,
  StructureExpression,
  Type,
} from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import type { Span } from '../../syntax/sml/reader.ts';
import type { CommentLine } from './lines.ts';

/** A piece of a comment that has found its place, but is still text. */
export interface Excerpt {
  readonly lines: readonly CommentLine[];
  readonly isDoc: boolean;
  /** From an entry: the uses in brackets that the text goes on from. */
  readonly heads?: readonly CommentLine[];
  /** From inside a type: the label of the field, or the type of the argument, that it stands beside. */
  readonly term?: CommentLine;
  /** It is no plain description or note. An `orphan` is about code that was commented out. */
  readonly role?: 'heading' | 'discussion' | 'orphan';
}

/** Something in the source that a comment may describe, and the comments found for it so far. */
export interface Subject extends Span {
  readonly kind:
    | 'module'
    | 'value'
    | 'type'
    | 'constructor'
    | 'exception'
    | 'structure'
    | 'include'
    | 'other';
  /** Empty if it has none. */
  readonly name: string;
  readonly type: Type | undefined;
  readonly body: SubjectBody;
  /** Its place among the members of `body`. A constructor has that of its datatype. */
  readonly index: number;
  /** A `local` hides it. */
  readonly isPrivate: boolean;
  readonly constructors: Subject[];
  readonly excerpts: Excerpt[];
  /** The headings and notes that stand before it. */
  before: Excerpt[];
  /** The specs that share one comment with it, itself among them. */
  group?: readonly Subject[];
}

/** A `sig … end`, a `struct … end`, the specs of a functor's argument, or the whole file. */
export interface SubjectBody extends Span {
  readonly kind: 'body';
  /** The file has none. */
  readonly owner: Subject | undefined;
  /** It holds declarations, and not specs. */
  readonly isCode: boolean;
  readonly members: Subject[];
  readonly atEnd: Excerpt[];
}

/** Where a file's modules, specs and bodies lie. */
export class FileOutline {
  readonly top: SubjectBody;
  /** In the order in which they start, outer before inner. */
  readonly regions: (Subject | SubjectBody)[] = [];
  /** A `local` stands for the first thing that it shows. */
  readonly starting = new Map<number, Subject>();
  readonly ending = new Map<number, Subject>();
  /** The arguments of each module that is made by a functor, as in `F (val n = 1)`. */
  readonly operands: { readonly body: SubjectBody; readonly isSealed: boolean }[] = [];
  /** The parser gives one span to all the forms of one declaration. */
  private readonly bySpan = new Map<Span | undefined, Subject>();
  private readonly byNode = new Map<object, SubjectBody>();

  constructor(private readonly file: SmlFile) {
    const whole = { start: 0, end: file.source.text.length + 1 };
    this.top = this.addBody(whole, undefined, true);
    this.addItems(file.items, this.top, false);
    this.regions.sort((a, b) => a.start - b.start);
  }

  subjectAt(node: object): Subject | undefined {
    return this.bySpan.get(this.file.spans.get(node));
  }

  bodyAt(node: object): SubjectBody | undefined {
    return this.byNode.get(node);
  }

  private addBody(span: Span, owner: Subject | undefined, isCode: boolean): SubjectBody {
    const body: SubjectBody = {
      kind: 'body',
      start: span.start,
      end: span.end,
      owner,
      isCode,
      members: [],
      atEnd: [],
    };
    this.regions.push(body);
    return body;
  }

  private addItems(items: readonly (BodyItem | Spec)[], body: SubjectBody, isPrivate: boolean): void {
    for (const item of items) {
      const add = (kind: Subject['kind'], node: object = item): Subject =>
        this.add(kind, node, body, isPrivate);
      if (item.kind === 'values') for (const value of item.values) add('value', value);
      else if (item.kind === 'type' || item.kind === 'replication') add('type');
      else if (item.kind === 'exception') add('exception');
      else if (item.kind === 'include') this.addSignature(item.signature, add('include'));
      else if (item.kind === 'local') this.addLocal(item, body, isPrivate);
      else if (item.kind === 'datatypes') {
        for (const datatype of item.datatypes) {
          const { constructors } = add('type', datatype);
          for (const each of datatype.constructors) constructors.push(add('constructor', each));
        }
        for (const type of item.withtypes) add('type', type);
      } else if (item.kind === 'structure' && 'signature' in item)
        this.addSignature(item.signature, add('structure'));
      else if (item.kind === 'structure' || item.kind === 'signature' || item.kind === 'functor')
        this.addModule(item, add(body === this.top ? 'module' : 'structure'));
      else add('other');
    }
  }

  private addLocal(local: Extract<BodyItem, { kind: 'local' }>, body: SubjectBody, isPrivate: boolean): void {
    this.addItems(local.hidden, body, true);
    const index = body.members.length;
    this.addItems(local.shown, body, isPrivate);
    const [span, first] = [this.file.spans.get(local), body.members[index]];
    if (span && first) this.starting.set(span.start, first);
    const last = body.members.at(-1);
    if (span && last?.kind === 'module') this.ending.set(span.end, last);
  }

  private addModule(declaration: Declaration, owner: Subject): void {
    if (declaration.kind === 'signature') {
      this.addSignature(declaration.definition, owner);
      return;
    }
    if (declaration.kind === 'functor') this.addSignature(declaration.argument.signature, owner);
    this.addStructure(declaration.body, owner);
    this.addSignature(declaration.ascription?.signature, owner);
    this.addOperands(declaration.body, declaration.ascription !== undefined);
  }

  private addOperands(structure: StructureExpression | undefined, isSealed: boolean): void {
    if (structure?.kind !== 'application') return;
    for (const each of [...structure.arguments, structure]) {
      const body = this.bodyAt(each);
      if (each !== structure && each.kind === 'application') this.addOperands(each, isSealed);
      else if (body) this.operands.push({ body, isSealed });
    }
  }

  private addSignature(signature: SignatureExpression | undefined, owner: Subject): void {
    if (signature?.kind !== 'specs') return;
    // A signature with no `sig` and `end` fills its file.
    const body = this.addBody(this.file.spans.get(signature) ?? this.top, owner, false);
    this.byNode.set(signature, body);
    this.addItems(signature.specs, body, false);
  }

  /** Even an argument or a `let` gets a body, so that the comments in it are not taken for the module's. */
  private addStructure(structure: StructureExpression | undefined, owner: Subject): void {
    const span = structure && this.file.spans.get(structure);
    if (!span) return;
    const body = this.addBody(span, owner, true);
    this.byNode.set(structure, body);
    if (structure.kind === 'struct') this.addItems(structure.items, body, false);
    else if (structure.kind === 'application')
      for (const each of structure.arguments) this.addStructure(each, owner);
    else if (structure.kind === 'ascribed') this.addSignature(structure.ascription.signature, owner);
    else if (structure.kind === 'let') {
      this.addItems(structure.items, body, true);
      this.addStructure(structure.result, owner);
    }
  }

  private add(kind: Subject['kind'], node: DescribableNode, body: SubjectBody, isPrivate: boolean): Subject {
    const span = this.file.spans.get(node) ?? { start: body.start, end: body.start };
    const twin = this.bySpan.get(span);
    if (twin) return twin;
    const subject: Subject = {
      kind,
      name: (node.name ?? node.signature?.name)?.text ?? '',
      type: node.type,
      start: span.start,
      end: span.end,
      body,
      index: body.members.length - Number(kind === 'constructor'),
      isPrivate,
      constructors: [],
      excerpts: [],
      before: [],
    };
    if (!this.file.isUnit || body !== this.top) this.regions.push(subject);
    this.bySpan.set(span, subject);
    if (kind === 'constructor') return subject;
    body.members.push(subject);
    this.starting.set(span.start, subject);
    if (!this.ending.has(span.end) || this.file.isUnit) this.ending.set(span.end, subject);
    return subject;
  }
}

/** What the nodes of the syntax tree have in common. */
interface DescribableNode {
  readonly name?: Name;
  readonly type?: Type;
  readonly signature?: { readonly name?: Name };
}
