import type { Diagnostics } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Location } from '../../base/source-file.ts';
import type {
  BodyItem,
  Declaration,
  DeclarationList,
  FunctorArgument,
  Name,
  SignatureExpression,
  Spec,
  StructureExpression,
} from '../../syntax/sml/ast.ts';
import { specOfItem } from '../../syntax/sml/body.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { BindingScope, type Denotation, fromBasis, UNKNOWN } from './bindings.ts';
import { Bulk } from './bulk.ts';
import { Copies } from './copies.ts';
import { FileOrder, type NamedDeclaration } from './file-order.ts';
import { applying, replacing, restate, type StandIns } from './restate.ts';
import { Shadowing } from './shadowing.ts';
import { SpecTables } from './spec-tables.ts';

/**
 * Works out, from the text alone, which declaration each name of a module means, and which signature each module
 * has: the one written on it, that of what it names or applies, or else its own declarations.
 */
export class Denotations {
  readonly copies = new Copies();
  private readonly named = new Map<Name, Declaration>();
  private readonly denoted = new Map<Declaration, Denotation>();
  private readonly opened = new Map<Location, Declaration | undefined>();
  private readonly topLevels = new Map<SmlFile, readonly Spec[]>();
  private readonly tables = new SpecTables((name) => this.named.get(name), this.copies);
  readonly shadowing = new Shadowing(this.tables);
  private readonly order: FileOrder;
  /** Of the declarations being read, over all the files that wait for others. */
  private depth = 0;

  /** If the files are not in the order of loading, each may use any other. */
  constructor(
    files: readonly SmlFile[],
    isOrdered: boolean,
    private readonly diagnostics: Diagnostics,
    exports: readonly NamedDeclaration[] = [],
  ) {
    this.order = new FileOrder(files, isOrdered, exports);
    for (const file of files) this.readFile(file);
  }

  /** For a functor, its result. */
  of(declaration: Declaration): Denotation {
    return this.denoted.get(declaration) ?? UNKNOWN;
  }

  /** What a use of a module's name means, if the files declare it. */
  declarationOf(name: Name): Declaration | undefined {
    return this.named.get(name);
  }

  /** The structure whose `open` became the `include` at this place. */
  openedAt(at: Location): Declaration | undefined {
    return this.opened.get(at);
  }

  /** The structure that a name means at the top level of its file. */
  structureAt({ text, at }: Name, file: SmlFile): Declaration | undefined {
    const isEarlier = (each: Declaration): boolean =>
      each.kind === 'structure' && each.name.text === text && (file.spans.get(each)?.end ?? 0) <= at.offset;
    return file.declarations.findLast(isEarlier) ?? this.order.find('structure', text, file)?.declaration;
  }

  /** The signature with others in place of some of the structures that it mentions. */
  restated(signature: SignatureExpression, standIns: StandIns): SignatureExpression {
    return restate(signature, replacing(standIns), this.tables);
  }

  /** What some files declare outside their modules. */
  topLevelOf(files: readonly SmlFile[]): readonly Spec[] {
    return this.shadowing.visible(files.flatMap((file) => this.topLevels.get(file) ?? []));
  }

  private readFile(file: SmlFile): void {
    if (this.topLevels.has(file)) return;
    const specs: Spec[] = [];
    this.topLevels.set(file, specs);
    const scope = new BindingScope((kind, name) => {
      const found = this.order.find(kind, name, file);
      if (found) this.readAhead(found.file, found.declaration.name);
      return found && { ...this.of(found.declaration), declaration: found.declaration };
    });
    const { depth } = this;
    for (const item of file.items) {
      this.diagnostics.attempt(() => this.readItems([item], [scope], specs));
      this.depth = depth;
    }
    const modules = new Set(file.declarations.map(({ name }) => name));
    this.topLevels.set(
      file,
      specs.filter((spec) => spec.kind !== 'structure' || !modules.has(spec.name)),
    );
  }

  /** A module may be in a later file, which is then read first. */
  private readAhead(file: SmlFile, { text, at }: Name): void {
    if (this.depth < LIMITS.nesting) this.readFile(file);
    if (this.topLevels.has(file)) return;
    const message = `${text} ends a chain of over ${LIMITS.nesting} modules, each made from the next, so those before it are shown with no signature; give the order of the files in an ML Basis file`;
    this.diagnostics.warning('limit-exceeded', at, message);
  }

  /** Names are looked up in the first scope, and bound in all. What the items show is added to `specs`. */
  private readItems(
    items: readonly BodyItem[],
    scopes: [BindingScope, ...BindingScope[]],
    specs: Spec[],
  ): void {
    const [scope] = scopes;
    this.depth++;
    for (const item of items) {
      if (item.kind === 'local') {
        const inner = scope.inner();
        this.readItems(item.hidden, [inner], []);
        this.readItems(item.shown, [inner, ...scopes], specs);
      } else if (item.kind === 'open') {
        // The comment on `open A B` is shown once.
        for (const [index, name] of item.names.entries()) {
          const spec = this.open(name, scopes);
          specs.push(index === 0 ? this.copies.of(specOfItem(item), spec) : spec);
        }
      } else if (item.kind === 'signature' || item.kind === 'structure' || item.kind === 'functor') {
        const denotation = this.readDeclaration(item, scope);
        this.denoted.set(item, denotation);
        for (const each of scopes) each.bind(item.kind, item.name.text, { ...denotation, declaration: item });
        if (item.kind === 'structure') specs.push(this.tables.specOf(item, denotation));
      } else specs.push(item);
    }
    this.depth--;
  }

  private open(name: Name, scopes: [BindingScope, ...BindingScope[]]): Spec {
    const { signature } = this.find('structure', name, scopes[0]);
    this.opened.set(name.at, this.named.get(name));
    for (const scope of scopes) this.bindMembers(signature, scope);
    return signature
      ? { kind: 'include', signature, at: name.at }
      : { kind: 'extension', text: `open ${name.text}`, at: name.at };
  }

  private bindMembers(signature: SignatureExpression | undefined, scope: BindingScope): void {
    for (const spec of this.tables.membersOf(signature).values()) {
      if (spec.kind === 'structure')
        scope.bind(
          'structure',
          spec.name.text,
          this.tables.substructureOf(signature, spec.name.text) ?? UNKNOWN,
        );
    }
  }

  private readDeclaration(declaration: Declaration, outer: BindingScope): Denotation {
    if (declaration.kind === 'signature')
      return {
        signature: declaration.definition && this.resolve(declaration.definition, outer),
        opaque: false,
      };
    const { ascription, body } = declaration;
    const argument = declaration.kind === 'functor' ? declaration.argument : undefined;
    if (argument?.signature.kind === 'elided' && body?.kind === 'named')
      return this.find('functor', body.name, outer);
    const scope = argument ? this.scopeOfFunctor(argument, outer) : outer;
    if (ascription) {
      const { opaque } = ascription;
      const written = this.resolve(ascription.signature, scope);
      const under = !opaque && body && body.kind !== 'struct' && this.readStructure(body, scope).signature;
      return { signature: under ? this.showingThrough(written, under) : written, opaque, argument };
    }
    const denotation = body ? this.readStructure(body, scope) : UNKNOWN;
    if (denotation.signature && body?.kind !== 'named')
      new Bulk(declaration.name.at).check(denotation.signature);
    return { ...denotation, argument };
  }

  /** A transparent signature gains the `where`s of what it is put on, for the types that it leaves open. */
  private showingThrough(written: SignatureExpression, under: SignatureExpression): SignatureExpression {
    const gained = under.whereTypes.filter(({ name }) => this.tables.leavesOpen(written, name.text));
    if (gained.length === 0) return written;
    return this.copies.of(written, { ...written, whereTypes: [...written.whereTypes, ...gained] });
  }

  private scopeOfFunctor({ name, signature }: FunctorArgument, outer: BindingScope): BindingScope {
    const scope = outer.inner();
    this.resolve(signature, outer);
    if (name) scope.bind('structure', name.text, { signature, opaque: false });
    else this.bindMembers(signature, scope);
    return scope;
  }

  private readStructure(structure: StructureExpression, scope: BindingScope): Denotation {
    switch (structure.kind) {
      case 'struct':
        return this.readStruct(structure, scope);
      case 'named':
        return this.find('structure', structure.name, scope);
      case 'application': {
        const { signature, opaque, isDeclared, argument } = this.find('functor', structure.functor, scope);
        const [operand] = structure.arguments;
        for (const each of structure.arguments) this.readStructure(each, scope);
        if (!signature || !argument || !operand) return UNKNOWN;
        return {
          signature: restate(signature, applying(argument, operand, this.tables), this.tables),
          opaque,
          isDeclared,
        };
      }
      case 'let': {
        const inner = scope.inner();
        this.readItems(structure.items, [inner], []);
        return this.readStructure(structure.result, inner);
      }
      case 'ascribed':
        return {
          opaque: structure.ascription.opaque,
          signature: this.resolve(structure.ascription.signature, scope),
        };
      case 'sealed':
        return UNKNOWN;
    }
  }

  private readStruct(struct: DeclarationList, scope: BindingScope): Denotation {
    const specs: Spec[] = [];
    this.readItems(struct.items, [scope.inner()], specs);
    const signature: SignatureExpression = {
      kind: 'specs',
      specs: this.shadowing.visible(specs),
      whereTypes: [],
    };
    return { signature: this.copies.of(struct, signature), opaque: false, isDeclared: true };
  }

  /** Notes what the names of signatures in it mean. */
  private resolve(signature: SignatureExpression, scope: BindingScope): SignatureExpression {
    if (signature.kind === 'named') this.find('signature', signature.name, scope);
    if (signature.kind !== 'specs') return signature;
    for (const spec of signature.specs)
      if (spec.kind === 'include' || spec.kind === 'structure') this.resolve(spec.signature, scope);
    return signature;
  }

  private find(kind: Declaration['kind'], name: Name, scope: BindingScope): Denotation {
    const [first = '', ...path] = name.text.split('.');
    let binding = scope.find(path.length > 0 ? 'structure' : kind, first);
    if (!binding) return fromBasis(kind, name);
    for (const step of path) binding = this.tables.substructureOf(binding?.signature, step);
    const { declaration, ...denotation } = binding ?? UNKNOWN;
    if (declaration) this.named.set(name, declaration);
    return denotation;
  }
}
