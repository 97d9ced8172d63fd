import type { Declaration, Name, SignatureExpression, Spec } from '../../syntax/sml/ast.ts';
import { specOfItem } from '../../syntax/sml/body.ts';
import { type Binding, Environment } from '../environment.ts';
import { scopeOfCode } from '../library.ts';
import type { Scope } from '../scope.ts';
import type { Denotation, ModuleBinding } from './bindings.ts';
import type { Copies } from './copies.ts';

const NO_SPECS: SignatureExpression = { kind: 'specs', specs: [], whereTypes: [] };

/** The names that signatures bind, as the model of modules finds them. */
export class SpecTables {
  private readonly tables = new Map<SignatureExpression, Map<string, Binding>>();
  private readonly declared = new Map<Spec, ModuleBinding>();
  private readonly scope: Scope;

  constructor(
    declarationOf: (name: Name) => Declaration | undefined,
    readonly copies: Copies,
  ) {
    this.scope = scopeOfCode((name) => {
      const declaration = declarationOf(name);
      return declaration?.kind === 'signature' ? declaration.definition : undefined;
    });
  }

  /** The spec that a structure's declaration amounts to. */
  specOf(declaration: Extract<Declaration, { kind: 'structure' }>, denotation: Denotation): Spec {
    const { name, ascription, body } = declaration;
    const origin = ascription?.opaque ? undefined : body;
    const spec: Spec = { kind: 'structure', name, signature: denotation.signature ?? NO_SPECS, origin };
    this.declared.set(spec, { ...denotation, declaration });
    return this.copies.of(specOfItem(declaration), spec);
  }

  /** Each member, by `keysOf`. */
  membersOf(signature: SignatureExpression | undefined): ReadonlyMap<string, Binding> {
    if (!signature) return new Map();
    const known = this.tables.get(signature);
    if (known) return known;
    const table = new Map<string, Binding>();
    for (const { namespace, name, binding } of new Environment(signature, this.scope).members)
      table.set(`${namespace === 'exception' ? 'value' : namespace} ${name}`, binding);
    this.tables.set(signature, table);
    return table;
  }

  /** Whether the signature specifies a type, such as `Key.t`, and does not say what it is. */
  leavesOpen(signature: SignatureExpression, path: string): boolean {
    if (signature.whereStructures?.length || signature.whereTypes.some(({ name }) => name.text === path))
      return false;
    const member = this.membersOf(signature).get(headKey(path));
    if (member?.kind === 'structure')
      return this.leavesOpen(member.signature, path.slice(path.indexOf('.') + 1));
    return member?.kind === 'type' && !member.definition;
  }

  substructureOf(signature: SignatureExpression | undefined, name: string): ModuleBinding | undefined {
    const spec = this.membersOf(signature).get(`structure ${name}`);
    if (spec?.kind !== 'structure') return undefined;
    // Its `where`s speak of the signature around it, so they mean nothing outside.
    const bare = spec.signature.kind === 'named' && {
      ...spec.signature,
      whereTypes: [],
      whereStructures: [],
    };
    return this.declared.get(spec) ?? { signature: bare || spec.signature, opaque: false };
  }
}

/** `value x`, `type t` or `structure S` for each name that it binds; for other specs, what makes two the same. */
export function keysOf(spec: Spec): string[] {
  switch (spec.kind) {
    case 'values':
      return spec.values.map(({ name }) => `value ${name.text}`);
    case 'exception':
      return [`value ${spec.name.text}`];
    case 'datatypes':
      return [...spec.datatypes, ...spec.withtypes].map(({ name }) => `type ${name.text}`);
    case 'type':
    case 'replication':
      return [`type ${spec.name.text}`];
    case 'structure':
      return [`structure ${spec.name.text}`];
    case 'include':
      return spec.signature.kind === 'named' ? [`include ${spec.signature.name.text}`] : [];
    case 'extension':
      return [spec.text];
    default:
      return [];
  }
}

/** The key of the type, or of the outermost structure, that the name of a type depends on. */
export function headKey(name: string): string {
  const dot = name.indexOf('.');
  return dot < 0 ? `type ${name}` : `structure ${name.slice(0, dot)}`;
}
