import { checkNesting } from '../base/limits.ts';
import type { Binder } from '../document/modules.ts';
import type {
  DatatypeDescription,
  Name,
  SignatureExpression,
  Spec,
  ValueDescription,
  WhereStructure,
  WhereType,
} from '../syntax/sml/ast.ts';
import type { Library } from './library.ts';
import type { Found, Origin, Realization, Scope } from './scope.ts';
import { type Definition, within } from './targets.ts';

/** A spec that binds one name. */
export type Binding =
  | ({ readonly kind: 'value' } & ValueDescription)
  | ({ readonly kind: 'datatype' } & DatatypeDescription)
  | Extract<Spec, { kind: 'type' | 'replication' | 'exception' | 'structure' }>;

export type Namespace = 'value' | 'type' | 'exception' | 'structure';

/** A spec that binds no name. It stands before the member at `scope.to`. */
export interface Clause {
  readonly spec: Extract<Spec, { kind: 'include' | 'sharing' | 'extension' }>;
  readonly scope: Scope;
  readonly frame: SpecFrame;
}

/** What the specs of one signature share, in the environment that takes them in. */
interface SpecFrame {
  readonly environment: Environment;
  readonly origin: Origin;
  /** A named signature sees only its own library, wherever it is used. */
  readonly outer: Scope;
  readonly from: number;
  /** The names of signatures that were followed to reach it. */
  readonly depth: number;
}

const NO_PAGE: Origin = { owner: { context: 'SIG', path: [] }, file: '' };
/** Shared by the many members that have none. */
const NONE: Realization[] = [];

export class Member implements Found {
  /** Of this type, or of types inside this structure. */
  realizations: Realization[] = NONE;
  private inner: Environment | undefined;

  /** It sees the members before `visible`, which for a datatype take in itself and those joined to it. */
  constructor(
    readonly binding: Binding,
    readonly frame: SpecFrame,
    readonly position: number,
    private readonly visible: number,
  ) {}

  get name(): string {
    return this.binding.name.text;
  }

  get namespace(): Namespace {
    const { kind } = this.binding;
    return kind === 'datatype' || kind === 'replication' ? 'type' : kind;
  }

  get environment(): Environment {
    return this.frame.environment;
  }

  get library(): Library {
    return this.frame.outer.library;
  }

  get via(): string | undefined {
    return this.frame.origin.via;
  }

  get scope(): Scope {
    return scopeIn(this.frame, this.visible);
  }

  get definition(): Definition {
    const { owner, file } = this.frame.origin;
    const { text: name, spelling }: Binder = this.binding.name;
    return { kind: this.namespace, name, spelling, owner, file };
  }

  addRealization(realization: Realization): void {
    if (this.realizations === NONE) this.realizations = [];
    this.realizations.push(realization);
  }

  /** One of this datatype's. */
  constructorNamed({ text: name, spelling }: Binder): Found {
    const { definition, library } = this;
    return {
      definition: { ...definition, kind: 'constructor', name, spelling },
      library,
      inside: () => undefined,
    };
  }

  inside(): Environment | undefined {
    const { binding, name, environment } = this;
    if (binding.kind !== 'structure') return undefined;
    if (!this.inner) {
      const origin = { ...this.frame.origin, owner: within(this.frame.origin.owner, name) };
      const prefix = `${environment.prefix}${name}.`;
      this.inner = new Environment(binding.signature, this.scope, { prefix, origin, holder: this });
      for (const realization of this.realizations) this.inner.realize(realization);
    }
    return this.inner;
  }
}

function scopeIn({ environment, from, outer }: SpecFrame, to: number): Scope {
  return { library: outer.library, environment, from, to, outer };
}

export interface EnvironmentOptions {
  /** Qualifies the members' names, and ends in a dot. */
  readonly prefix?: string;
  readonly origin?: Origin;
  /** The substructure that it is the inside of. */
  readonly holder?: Member;
  /** A structure, or its name. Each type that this signature leaves abstract is the type of that name there. */
  readonly original?: () => Environment | string | undefined;
}

/** The members of a signature, with its `include`s and `where type`s worked in. */
export class Environment {
  readonly prefix: string;
  readonly holder?: Member;
  readonly original: EnvironmentOptions['original'];
  /** In order, with those that a namesake hides. */
  readonly written: Member[] = [];
  readonly clauses: Clause[] = [];
  /** One for each signature that writes out some of them, its own first. */
  readonly frames: SpecFrame[] = [];
  /** From `where A = B`, and `structure A : S = B`. */
  readonly aliases: Realization<WhereStructure>[] = [];
  /** The names of the signatures that it takes members from. */
  readonly reached = new Set<string>();
  /** Those of them that nothing defines, or of which only a sketch is known. */
  readonly unknown = new Map<string, Name>();
  /** Types that belong to an unknown signature, and of which a `where type` is all that we learn. */
  readonly assumed = new Map<string, Member>();
  private readonly tables: { [Space in Namespace]?: Map<string, Member> } = {};
  private readonly isNamed: boolean;
  private readonly expanded = new Set<SignatureExpression>();

  constructor(
    signature: SignatureExpression,
    readonly outer: Scope,
    { prefix = '', origin = NO_PAGE, holder, original }: EnvironmentOptions = {},
  ) {
    this.prefix = prefix;
    this.holder = holder;
    this.original = original;
    this.isNamed = signature.kind === 'named';
    if (origin.via !== undefined) this.reached.add(origin.via);
    this.enter(signature, { environment: this, origin, outer, from: 0, depth: 0 }, undefined);
  }

  get members(): Member[] {
    return this.written.filter((member) => this.member(member.namespace, member.name) === member);
  }

  /** The scope after the last member. */
  get scope(): Scope {
    return { library: this.outer.library, environment: this, outer: this.outer };
  }

  member(namespace: Namespace, name: string): Member | undefined {
    return this.tables[namespace]?.get(name);
  }

  membersIn(namespace: Namespace): Member[] {
    return [...(this.tables[namespace]?.values() ?? [])];
  }

  /** The substructure at the end of a path. */
  descend(path: readonly string[]): Environment | undefined {
    return path.reduce<Environment | undefined>(
      (outer, step) => outer?.member('structure', step)?.inside(),
      this,
    );
  }

  realize(realization: Realization, depth = 0): void {
    const { where, path } = realization;
    checkNesting(depth, where.name.at, 'types');
    const member = this.headOf(path) ?? this.assume(where, path);
    const original = this.originalOf(member);
    const inner = member.binding.kind === 'structure' ? path.slice(member.name.length + 1) : path;
    if (original !== undefined) this.realize({ ...realization, path: original }, depth + 1);
    else member.addRealization({ ...realization, path: inner });
  }

  /** The member with which the name of a type begins. */
  headOf(name: string): Member | undefined {
    const dot = name.indexOf('.');
    return dot < 0 ? this.member('type', name) : this.member('structure', name.slice(0, dot));
  }

  private assume({ parameters, name }: WhereType, path: string): Member {
    const binding: Binding = { kind: 'type', equality: false, parameters, name: { text: path, at: name.at } };
    const frame = { environment: this, origin: NO_PAGE, outer: this.outer, from: 0, depth: 0 };
    const position = this.clauses.find(({ spec }) => spec.kind === 'include')?.scope.to ?? 0;
    const member = this.assumed.get(path) ?? new Member(binding, frame, position - 1, position);
    this.assumed.set(path, member);
    return member;
  }

  /** `Key.t`, if the member is `type item = Key.t` and `Key` comes before it: to fix one is to fix the other. */
  private originalOf({ binding, position }: Member): string | undefined {
    if (binding.kind !== 'type' || binding.definition?.kind !== 'constructor') return undefined;
    const { name, arguments: operands } = binding.definition;
    const variables = operands.map((operand) => (operand.kind === 'variable' ? operand.name : '?'));
    const head = this.headOf(name.text);
    const isAlias = head && head.position < position && variables.join() === binding.parameters.join();
    return isAlias ? name.text : undefined;
  }

  private enter(signature: SignatureExpression, frame: SpecFrame, entry: Name | undefined): void {
    if (signature.kind === 'specs') this.frames.push(frame);
    this.include(signature, frame, entry, frame.outer);
  }

  /** `entry` is the first name that was followed; `scope` is that of the `where`s. */
  private include(
    signature: SignatureExpression,
    frame: SpecFrame,
    entry: Name | undefined,
    scope: Scope,
  ): void {
    if (signature.kind === 'specs') for (const spec of signature.specs) this.add(spec, frame, entry);
    else if (signature.kind === 'named') this.includeNamed(signature.name, frame, entry ?? signature.name);
    const place = { scope, via: frame.origin.via, afterEnd: signature.kind === 'specs' };
    for (const where of signature.whereTypes) this.realize({ where, path: where.name.text, ...place });
    for (const where of signature.whereStructures ?? [])
      this.aliases.push({ where, path: where.name.text, scope });
  }

  private includeNamed(name: Name, { outer, depth, origin: user }: SpecFrame, entry: Name): void {
    this.reached.add(name.text);
    const named = outer.library.signature(name, user);
    if (!named || named.origin.sketch) this.unknown.set(name.text, name);
    if (!named || this.expanded.has(named.signature)) return;
    checkNesting(this.isNamed ? depth : depth + 1, entry.at, 'the signatures that this one includes');
    this.expanded.add(named.signature);
    const { signature, origin, scope } = named;
    const frame = { environment: this, origin, outer: scope, from: this.written.length, depth: depth + 1 };
    this.enter(signature, frame, entry);
  }

  private add(spec: Spec, frame: SpecFrame, entry: Name | undefined): void {
    const next = this.written.length;
    if (spec.kind === 'blank-line') return;
    if (spec.kind === 'values') {
      for (const { name, type } of spec.values) this.bind({ kind: 'value', name, type }, frame, next);
    } else if (spec.kind === 'datatypes') {
      const end = next + spec.datatypes.length + spec.withtypes.length;
      for (const datatype of spec.datatypes) this.bind({ ...datatype, kind: 'datatype' }, frame, end);
      for (const each of spec.withtypes) this.bind({ ...each, kind: 'type', equality: false }, frame, end);
    } else if ('name' in spec) {
      this.bind(spec, frame, next);
      if (spec.kind !== 'structure') return;
      const definition = spec.origin?.kind === 'named' ? spec.origin.name : spec.definition;
      if (!definition) return;
      const where = { name: spec.name, definition };
      this.aliases.push({ where, path: spec.name.text, scope: scopeIn(frame, next) });
    } else {
      const scope = scopeIn(frame, next);
      this.clauses.push({ spec, scope, frame });
      if (spec.kind === 'include') this.include(spec.signature, frame, entry, scope);
    }
  }

  /** Of two members with one name, the one behind fewer `include`s counts. At the same depth, the later `include` does. */
  private bind(binding: Binding, frame: SpecFrame, visible: number): void {
    const member = new Member(binding, frame, this.written.length, visible);
    this.written.push(member);
    const table = this.tables[member.namespace] ?? new Map<string, Member>();
    this.tables[member.namespace] = table;
    const namesake = table.get(member.name);
    if (!namesake || (namesake.frame !== frame && namesake.frame.depth >= frame.depth))
      table.set(member.name, member);
  }
}
