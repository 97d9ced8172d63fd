import type { Diagnostics } from '../base/diagnostics.ts';
import type { Binder, FunctorModule, Module, Signature, SignatureBody, Spec } from '../document/modules.ts';
import { isNameReference, isReference } from '../document/names.ts';
import type { NameKind, Reference } from '../document/text.ts';
import { groupsOf, type Visitor, walkComment } from '../document/walk.ts';
import { bodyOf, environmentOf } from '../info/extract.ts';
import type { Name, Type, WhereType } from '../syntax/sml/ast.ts';
import { constructorNames } from '../syntax/sml/map-type.ts';
import { type Found, type Space, spaceOf } from './library.ts';
import type { Scope } from './lookup.ts';
import type { Resolver } from './resolver.ts';
import { type Definition, type Owner, type Target, within } from './targets.ts';

/** A member's owners: the one that links name, then any other. */
type Owners = readonly [Owner, ...Owner[]];

/** Walks the modules of one file, keeping track of what is in scope. */
export class ModuleLinker {
  readonly targets = new Map<Name | Reference, Target>();
  readonly definitions = new Map<Name, readonly Definition[]>();
  /** What unmarked names have meant in one scope since its last declaration. Most specs repeat a few. */
  private recent: { scope?: Scope; targets: Map<string, Target | undefined> } = { targets: new Map() };

  constructor(
    private readonly file: string,
    private readonly resolver: Resolver,
    private readonly diagnostics: Diagnostics,
  ) {}

  visitor(scope: Scope | undefined): Visitor {
    const prose = withoutOrder(scope);
    return {
      inline: (inline) => {
        if (isReference(inline)) this.reference(inline, prose);
      },
    };
  }

  /** Gives the scope of the prose around the module. */
  module(module: Module): Scope {
    const { name } = module;
    if (module.kind === 'functor') return this.functor(module);
    if (module.kind === 'structure') {
      this.defineModule('structure', name);
      const path = name.text.split('.');
      return this.moduleSignature(module.signature, { context: 'STR', path }, this.enclosingScope(path));
    }
    const scope = this.moduleSignature(module.body, undefined, undefined);
    for (const instance of module.instances) {
      this.defineModule('structure', instance.name);
      this.whereTypes(instance.whereTypes, scope.space, undefined);
      walkComment(instance.comment, this.visitor(scope));
    }
    return scope;
  }

  private functor({ name, argument, signature }: FunctorModule): Scope {
    this.defineModule('functor', name);
    const path = [name.text];
    const { space } = this.moduleSignature(argument.signature, { context: 'ARG', path }, undefined);
    const parameter: Found = {
      definition: { kind: 'functor', name: name.text, file: this.file },
      library: this.resolver.library,
      body: bodyOf(argument.signature),
    };
    const outer = argument.name ? { structures: new Map([[argument.name.text, parameter]]) } : { space };
    return this.moduleSignature(signature, { context: 'FCT', path }, outer);
  }

  /** A substructure on a page of its own sees the members of the structures around it, and itself. */
  private enclosingScope(path: readonly string[]): Scope | undefined {
    let scope: Scope | undefined;
    for (let length = 1; length < path.length; length++) {
      const find = (end: number): Found | undefined =>
        this.resolver.find('structure', path.slice(0, end).join('.'), undefined);
      const [parent, child] = [find(length), find(length + 1)];
      scope = {
        space: parent && spaceOf(parent),
        structures: child && new Map([[path[length] ?? '', child]]),
        outer: scope,
      };
    }
    return scope;
  }

  private moduleSignature(signature: Signature, owner: Owner | undefined, outer: Scope | undefined): Scope {
    const name = signature.kind === 'body' ? signature.name : undefined;
    if (!name) return this.signature(signature, [owner ?? { context: 'SIG', path: [] }], outer);
    const definition = this.defineModule('signature', name);
    this.targets.set(name, { kind: 'definition', definition });
    const named: Owner = { context: 'SIG', path: [name.text] };
    return this.signature(signature, owner ? [named, owner] : [named], outer);
  }

  private signature(signature: Signature, owners: Owners, outer: Scope | undefined): Scope {
    if (signature.kind === 'body') return this.body(signature, owners, outer);
    this.reference(signature.name, undefined);
    const space = this.resolver.library.open(bodyOf(signature), owners[0], this.file);
    this.whereTypes(signature.whereTypes, space, outer);
    return { space, outer };
  }

  private body(body: SignatureBody, owners: Owners, outer: Scope | undefined): Scope {
    const space: Space = {
      environment: environmentOf(body),
      owner: owners[0],
      file: this.file,
      library: this.resolver.library,
    };
    const { types, structures } = space.environment;
    const undeclared = new Set([
      ...types.map(({ name }) => `type ${name}`),
      ...structures.map(({ name }) => `structure ${name}`),
    ]);
    const scope: Scope = { space, undeclared, outer };
    const prose = this.visitor(scope);
    const declare = (kind: NameKind, { text }: Name): void => {
      undeclared.delete(`${kind} ${text}`);
      this.recent.targets.clear();
    };
    for (const group of groupsOf(body)) {
      // Datatypes may mention themselves and each other.
      for (const spec of group.specs) if (spec.kind === 'datatype') declare('type', spec.name);
      for (const spec of group.specs) {
        this.spec(spec, owners, scope, prose);
        if (spec.kind === 'structure') declare('structure', spec.name);
        if (spec.kind === 'type' || spec.kind === 'replication') declare('type', spec.name);
      }
      walkComment(group.comment, prose);
    }
    return scope;
  }

  private spec(spec: Spec, owners: Owners, scope: Scope, prose: Visitor): void {
    switch (spec.kind) {
      case 'value':
        this.define('value', spec.name, owners);
        this.type(spec.type, scope);
        for (const raised of spec.raises) prose.inline?.(raised);
        break;
      case 'type':
        this.define('type', spec.name, owners);
        this.type(spec.definition, scope);
        break;
      case 'datatype':
        this.define('type', spec.name, owners);
        for (const { name, type, comment } of spec.constructors) {
          this.define('constructor', name, owners);
          this.type(type, scope);
          walkComment(comment, prose);
        }
        break;
      case 'replication':
        this.define('type', spec.name, owners);
        this.use('type', spec.original, scope);
        break;
      case 'exception':
        this.define('exception', spec.name, owners);
        this.type(spec.type, scope);
        break;
      case 'structure': {
        this.define('structure', spec.name, owners);
        const [first, ...others] = owners;
        const inner = (owner: Owner): Owner => within(owner, spec.name.text);
        this.signature(spec.signature, [inner(first), ...others.map(inner)], scope);
        break;
      }
      case 'include':
        this.signature(spec.signature, owners, scope);
        break;
      case 'sharing':
        for (const name of spec.names) this.use(spec.of === 'types' ? 'type' : 'structure', name, scope);
        break;
      default:
        spec.kind satisfies 'extension';
    }
  }

  private whereTypes(
    whereTypes: readonly WhereType[],
    space: Space | undefined,
    scope: Scope | undefined,
  ): void {
    for (const { name, definition } of whereTypes) {
      const target = space && this.resolver.targetOf(this.resolver.findIn(space, 'type', name.text));
      if (target) this.targets.set(name, target);
      this.type(definition, scope);
    }
  }

  private type(type: Type | undefined, scope: Scope | undefined): void {
    if (type) for (const name of constructorNames(type)) this.use('type', name, scope);
  }

  /** An unmarked name that does not resolve is no fault: it may come from code that has no manual. */
  private use(kind: NameKind, name: Name, scope: Scope | undefined): void {
    if (isNameReference(name)) {
      this.reference(name, scope);
      return;
    }
    if (this.recent.scope !== scope) this.recent = { scope, targets: new Map() };
    const { targets } = this.recent;
    const key = `${kind} ${name.text}`;
    if (!targets.has(key))
      targets.set(key, this.resolver.targetOf(this.resolver.find(kind, name.text, scope)));
    const target = targets.get(key);
    if (target) this.targets.set(name, target);
  }

  private reference(reference: Reference, scope: Scope | undefined): void {
    if (reference.kind === 'name-reference' && !reference.linked) return;
    const { target, problem } = this.resolver.resolve(reference, scope);
    if (target) this.targets.set(reference, target);
    if (problem) this.diagnostics.warning('unresolved-reference', reference.at, problem);
  }

  private defineModule(kind: NameKind, name: Binder): Definition {
    const definition: Definition = { kind, name: name.text, file: this.file };
    this.definitions.set(name, [definition]);
    return definition;
  }

  private define(kind: NameKind, binder: Binder, owners: Owners): void {
    const { text: name, spelling } = binder;
    this.definitions.set(
      binder,
      owners.map((owner) => ({ kind, name, spelling, owner, file: this.file })),
    );
  }
}

/** Prose may speak of what is declared later. */
function withoutOrder(scope: Scope | undefined): Scope | undefined {
  return scope && { space: scope.space, structures: scope.structures, outer: withoutOrder(scope.outer) };
}
