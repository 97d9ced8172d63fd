import { checkNesting } from '../../base/limits.ts';
import type {
  DatatypeDescription,
  Name,
  SignatureExpression,
  Spec,
  ValueDescription,
  WhereType,
} from '../../syntax/sml/ast.ts';

/** A spec that binds one name. */
export type Binding =
  | ({ readonly kind: 'value' } & ValueDescription)
  | ({ readonly kind: 'datatype' } & DatatypeDescription)
  | Extract<Spec, { kind: 'type' | 'replication' | 'exception' | 'structure' }>;

export type Sharing = Extract<Spec, { kind: 'sharing' }>;

/** The top level, as the manual or the code has it. */
export interface TopLevel {
  signature(name: Name): SignatureExpression | undefined;
  structure(name: string): Environment | undefined;
}

/** What a type can see: the first `visible` members of an environment, then whatever is around that. */
export interface Scope {
  readonly top: TopLevel;
  readonly environment?: Environment;
  readonly visible?: number;
}

/** A `where type`. `path` is what remains of its name inside the signature that it has reached. */
export interface Realization {
  readonly where: WhereType;
  readonly path: string;
  readonly scope: Scope;
}

export interface Member {
  readonly binding: Binding;
  readonly position: number;
  /** The named signature that writes it out, if it came through one. */
  readonly via?: string;
  /** Of this type, or of types inside this structure. */
  readonly realizations: Realization[];
}

export function keyOf(kind: Binding['kind'], name: string): string {
  return `${kind === 'datatype' || kind === 'replication' ? 'type' : kind} ${name}`;
}

/** The key of the member with which the name of a type begins. */
export function headKeyOf(name: string): string {
  const [first = '', ...rest] = name.split('.');
  return keyOf(rest.length > 0 ? 'structure' : 'type', first);
}

/** The members of a signature, with its `include`s and `where type`s worked in. */
export class Environment {
  readonly members = new Map<string, Member>();
  readonly sharings: { readonly spec: Sharing; readonly via?: string }[] = [];
  /** The names of the signatures that it takes members from. */
  readonly reached = new Set<string>();
  /** Those of them that nothing defines. */
  readonly unknown = new Map<string, Name>();
  private readonly expanded = new Set<SignatureExpression>();
  private readonly substructures = new Map<Member, Environment>();

  /** `prefix` qualifies the members' names, and is empty or ends in a dot. */
  constructor(
    signature: SignatureExpression,
    readonly outer: Scope,
    readonly prefix = '',
    via?: string,
  ) {
    if (via !== undefined) this.reached.add(via);
    this.include(signature, via, 0);
  }

  /** With no member, the scope after the last. */
  scopeOf(member?: Member): Scope {
    return { top: this.outer.top, environment: this, visible: member?.position };
  }

  /** Nothing, unless the member is a structure. */
  inside(member: Member, name = member.binding.name.text): Environment | undefined {
    const { binding, via, realizations } = member;
    if (binding.kind !== 'structure') return undefined;
    let inner = this.substructures.get(member);
    if (!inner) {
      inner = new Environment(binding.signature, this.scopeOf(member), `${this.prefix}${name}.`, via);
      for (const realization of realizations) inner.realize(realization);
      this.substructures.set(member, inner);
    }
    return inner;
  }

  /** The substructure at the end of a path. */
  descend(path: readonly string[]): Environment | undefined {
    return path.reduce<Environment | undefined>((outer, step) => {
      const member = outer?.members.get(keyOf('structure', step));
      return member && outer?.inside(member);
    }, this);
  }

  private include(signature: SignatureExpression, via: string | undefined, depth: number): void {
    const scope = { ...this.scopeOf(), visible: this.members.size };
    if (signature.kind === 'specs') for (const spec of signature.specs) this.add(spec, via, depth);
    else if (signature.kind === 'named') this.includeNamed(signature.name, depth);
    for (const where of signature.whereTypes) this.realize({ where, path: where.name.text, scope });
  }

  private includeNamed(name: Name, depth: number): void {
    checkNesting(depth, name.at, 'signatures');
    this.reached.add(name.text);
    const definition = this.outer.top.signature(name);
    if (!definition) this.unknown.set(name.text, name);
    if (!definition || this.expanded.has(definition)) return;
    this.expanded.add(definition);
    this.include(definition, name.text, depth + 1);
  }

  private add(spec: Spec, via: string | undefined, depth: number): void {
    if (spec.kind === 'include') this.include(spec.signature, via, depth + 1);
    else if (spec.kind === 'sharing') this.sharings.push({ spec, via });
    else for (const binding of bindingsOf(spec)) this.bind(binding, via);
  }

  private bind(binding: Binding, via: string | undefined): Member {
    const member = { binding, via, position: this.members.size, realizations: [] };
    this.members.set(keyOf(binding.kind, binding.name.text), member);
    return member;
  }

  private realize(realization: Realization, depth = 0): void {
    const { where, path } = realization;
    checkNesting(depth, where.name.at, 'types');
    const [first = '', ...rest] = path.split('.');
    const structure = rest.length > 0 ? this.members.get(keyOf('structure', first)) : undefined;
    if (structure) {
      structure.realizations.push({ ...realization, path: rest.join('.') });
      return;
    }
    // The type may belong to an unknown signature, and this is then all that we learn of it.
    const { parameters, name } = where;
    const member =
      this.members.get(keyOf('type', path)) ??
      this.bind({ kind: 'type', equality: false, parameters, name: { ...name, text: path } }, undefined);
    const original = this.originalOf(member);
    if (original === undefined) member.realizations.push(realization);
    else this.realize({ ...realization, path: original }, depth + 1);
  }

  /** `Key.t`, if the member is `type item = Key.t` and `Key` comes before it: to fix one is to fix the other. */
  private originalOf({ binding, position }: Member): string | undefined {
    if (binding.kind !== 'type' || binding.definition?.kind !== 'constructor') return undefined;
    const { name, arguments: operands } = binding.definition;
    const variables = operands.map((operand) => (operand.kind === 'variable' ? operand.name : '?'));
    const head = this.members.get(headKeyOf(name.text));
    const isAlias = head && head.position < position && variables.join() === binding.parameters.join();
    return isAlias ? name.text : undefined;
  }
}

function bindingsOf(spec: Exclude<Spec, { kind: 'include' | 'sharing' }>): readonly Binding[] {
  switch (spec.kind) {
    case 'values':
      return spec.values.map(({ name, type }) => ({ kind: 'value', name, type }));
    case 'datatypes':
      return spec.datatypes.map((datatype) => ({ ...datatype, kind: 'datatype' }));
    case 'extension':
    case 'blank-line':
      return [];
    default:
      return [spec];
  }
}

/** The scope of a functor's result. Its argument's members get names that do not depend on the argument's. */
export function functorScope(name: Name | undefined, signature: SignatureExpression, top: TopLevel): Scope {
  if (!name) return new Environment(signature, { top }).scopeOf();
  const specs: Spec[] = [{ kind: 'structure', name, signature }];
  const environment = new Environment({ kind: 'specs', specs, whereTypes: [] }, { top });
  for (const member of environment.members.values()) environment.inside(member, '(argument)');
  return environment.scopeOf();
}
