import type { Diagnostics } from '../base/diagnostics.ts';
import type { Document } from '../document/document.ts';
import type { Binder, FunctorModule, Module, Signature, SignatureModule } from '../document/modules.ts';
import { isReference } from '../document/names.ts';
import type { NameKind, Reference } from '../document/text.ts';
import { toSmlSignature } from '../document/to-sml.ts';
import { type Visitor, walkBlocks, walkComment, walkInlines } from '../document/walk.ts';
import { memberSummaries } from '../info/summary.ts';
import type { Name, SignatureExpression } from '../syntax/sml/ast.ts';
import { Environment, type Member } from './environment.ts';
import { functorScope } from './library.ts';
import { type ListedMember, listMembers } from './listing.ts';
import { enclosingScope } from './lookup.ts';
import { NameLinker } from './name-linker.ts';
import type { Resolver } from './resolver.ts';
import type { Origin, Scope } from './scope.ts';
import { type Definition, type Owner, type Target, within } from './targets.ts';
import { visitOrigin, visitSignature, visitUses } from './uses.ts';

/** Walks the modules of one file, keeping track of what is in scope. */
export class ModuleLinker {
  readonly definitions = new Map<Name, readonly Definition[]>();
  private readonly names: NameLinker;
  /** By the binders of modules and substructures, and the names of signatures where they are used. */
  private readonly insides = new Map<Name, () => Environment | undefined>();
  /** In code, what each included signature is a part of. */
  private readonly openers = new Map<Name, Environment>();

  /** `isSource` knows the sources that the index leaves out. */
  constructor(
    private readonly document: Document,
    private readonly resolver: Resolver,
    private readonly isSource: (name: string) => boolean,
    private readonly diagnostics: Diagnostics,
  ) {
    // Code may use what nobody documents: a dependency, or a private module.
    const tentative = document.syntax === 'code';
    this.names = new NameLinker(resolver.manuals, (reference, scope) =>
      this.resolve(tentative ? { ...reference, tentative } : reference, scope),
    );
  }

  get targets(): ReadonlyMap<Name | Reference, Target> {
    return this.names.targets;
  }

  members(name: Name): ListedMember[] | undefined {
    return listMembers(this.insides.get(name)?.(), this.resolver, this.openers.get(name));
  }

  visitor(scope: Scope | undefined): Visitor {
    const prose = withoutOrder(scope);
    return {
      inline: (inline) => {
        if (isReference(inline) && (inline.kind !== 'name-reference' || inline.linked))
          this.names.set(inline, this.resolve(inline, prose));
      },
    };
  }

  /** Gives the scope of the prose around the module. */
  module(module: Module): Scope {
    const { name, kind } = module;
    const { library } = this.resolver;
    if (kind !== 'signature') this.defineModule(kind, name);
    const owner: Owner = { context: 'STR', path: name.text.split('.') };
    const environment =
      kind === 'signature'
        ? this.signatureModule(module)
        : kind === 'functor'
          ? this.functor(module)
          : this.signature(module.signature, owner, enclosingScope(library, name.text));
    this.insides.set(name, () => environment);
    if (kind !== 'signature') visitOrigin(module.origin, environment.outer, this.names);
    return environment.scope;
  }

  private signatureModule({ name: { text, at }, body, instances }: SignatureModule): Environment {
    const { top } = this.resolver.library;
    const environment = this.signature(body, undefined, top);
    for (const { name, whereTypes, whereStructures, origin, comment } of instances) {
      this.defineModule('structure', name);
      const wheres = { whereTypes, whereStructures };
      visitSignature({ kind: 'elided', ...wheres }, top, this.names, () => environment);
      visitOrigin(origin, top, this.names);
      this.insides.set(name, () => new Environment({ kind: 'named', name: { text, at }, ...wheres }, top));
      walkComment(comment, this.visitor(environment.scope));
    }
    return environment;
  }

  private functor({ name, argument, signature }: FunctorModule): Environment {
    const path = [name.text];
    const inside = this.signature(argument.signature, { context: 'ARG', path }, this.resolver.library.top);
    const scope = functorScope(inside, argument.name?.text, { name: name.text, file: this.document.name });
    return this.signature(signature, { context: 'FCT', path }, scope);
  }

  /** A member belongs to the SIGID of its signature, which links name, and to `module`. */
  private signature(signature: Signature, module: Owner | undefined, outer: Scope): Environment {
    const name = signature.kind === 'body' ? signature.name : undefined;
    if (name) this.names.set(name, { kind: 'definition', definition: this.defineModule('signature', name) });
    const owner: Owner = name || !module ? { context: 'SIG', path: name ? [name.text] : [] } : module;
    const origin: Origin = { owner, file: this.document.name, summaryOf: memberSummaries([signature]) };
    const expression = toSmlSignature(signature);
    const environment = new Environment(expression, outer, { origin });
    visitSignature(expression, outer, this.names, () => environment);
    this.specs(expression, () => environment, name && module);
    this.prose(signature, environment);
    return environment;
  }

  private specs(
    signature: SignatureExpression,
    inside: () => Environment | undefined,
    secondOwner: Owner | undefined,
  ): void {
    if (signature.kind === 'named') this.insides.set(signature.name, inside);
    const environment = signature.kind === 'specs' ? inside() : undefined;
    if (!environment) return;
    for (const member of environment.written) if (member.frame.depth === 0) this.member(member, secondOwner);
    for (const { spec, scope, frame } of environment.clauses) {
      if (frame.depth > 0) continue;
      visitUses(spec, scope, this.names, () => environment);
      if (spec.kind !== 'include' || spec.signature.kind !== 'named') continue;
      const { name } = spec.signature;
      const { origin } = frame;
      this.insides.set(name, () => new Environment(spec.signature, scope, { origin }));
      if (this.document.syntax === 'code') this.openers.set(name, environment);
      // A signature that extends its namesake in the Basis.
      const { manuals } = this.resolver;
      if (name.text === origin.owner.path[0] && scope.library.signature(name, origin)?.scope.library.isBasis)
        this.names.set(name, manuals.targetOf(manuals.basis.module('signature', name.text)));
    }
  }

  private member(member: Member, secondOwner: Owner | undefined): void {
    const { binding, definition } = member;
    const define = (binder: Name, first: Definition): void => {
      this.definitions.set(binder, secondOwner ? [first, { ...first, owner: secondOwner }] : [first]);
    };
    const inside = (): Environment | undefined => member.inside();
    define(binding.name, definition);
    visitUses(binding, member.scope, this.names, inside);
    if (binding.kind === 'datatype')
      for (const { name } of binding.constructors) define(name, member.constructorNamed(name).definition);
    if (binding.kind !== 'structure') return;
    this.insides.set(binding.name, inside);
    this.specs(binding.signature, inside, secondOwner && within(secondOwner, member.name));
  }

  private prose(signature: Signature, environment: Environment | undefined): void {
    if (signature.kind !== 'body') return;
    const visitor = this.visitor(environment?.scope);
    for (const entry of signature.entries) {
      if (entry.kind === 'heading') walkInlines(entry.content, visitor);
      if (entry.kind === 'note') walkBlocks(entry.body, visitor);
      if (entry.kind !== 'group') continue;
      for (const spec of entry.specs) {
        if (spec.kind === 'value') walkInlines(spec.raises, visitor);
        if (spec.kind === 'datatype')
          for (const { comment } of spec.constructors) walkComment(comment, visitor);
        if (spec.kind === 'structure' && spec.signature.kind === 'body')
          this.prose(spec.signature, this.insides.get(spec.name)?.());
      }
      walkComment(entry.comment, visitor);
    }
  }

  private resolve(reference: Reference, scope: Scope | undefined): Target | undefined {
    const { resolver, document } = this;
    const isLeftOut = reference.kind === 'page-reference' && !resolver.forest.page(reference.page);
    if (isLeftOut && this.isSource(reference.page)) return undefined;
    const { target, problem } = resolver.resolve(reference, scope, document.syntax);
    if (problem) this.diagnostics.warning('unresolved-reference', reference.at, problem);
    return target;
  }

  private defineModule(kind: NameKind, name: Binder): Definition {
    const definition: Definition = { kind, name: name.text, file: this.document.name };
    this.definitions.set(name, [definition]);
    return definition;
  }
}

/** Prose may speak of what is declared later. */
function withoutOrder(scope: Scope | undefined): Scope | undefined {
  return scope && { ...scope, from: undefined, to: undefined, outer: withoutOrder(scope.outer) };
}
