import { checkNesting } from '../../base/limits.ts';
import type { Declaration, Name, SignatureExpression, Spec } from '../../syntax/sml/ast.ts';
import { specOfItem } from '../../syntax/sml/body.ts';
import type { Denotation, ModuleBinding } from './bindings.ts';
import type { Copies } from './copies.ts';

const NO_SPECS: SignatureExpression = { kind: 'specs', specs: [], whereTypes: [] };

/** The names that signatures bind, found through their `include`s. */
export class SpecTables {
  private readonly tables = new Map<SignatureExpression, Map<string, Spec>>();
  private readonly declared = new Map<Spec, ModuleBinding>();

  constructor(
    private readonly declarationOf: (name: Name) => Declaration | undefined,
    readonly copies: Copies,
  ) {}

  /** The spec that a structure's declaration amounts to. */
  specOf(declaration: Extract<Declaration, { kind: 'structure' }>, denotation: Denotation): Spec {
    const { name, ascription, body } = declaration;
    const origin = ascription?.opaque ? undefined : body;
    const spec: Spec = { kind: 'structure', name, signature: denotation.signature ?? NO_SPECS, origin };
    this.declared.set(spec, { ...denotation, declaration });
    return this.copies.of(specOfItem(declaration), spec);
  }

  /** Each spec, by `keysOf`. */
  membersOf(signature: SignatureExpression | undefined, depth = 0): ReadonlyMap<string, Spec> {
    const known = signature && this.tables.get(signature);
    if (!signature || known) return known ?? new Map();
    const table = new Map<string, Spec>();
    this.tables.set(signature, table);
    if (signature.kind === 'named') {
      checkNesting(depth, signature.name.at, 'signatures');
      const declaration = this.declarationOf(signature.name);
      const members = this.membersOf(
        declaration?.kind === 'signature' ? declaration.definition : undefined,
        depth + 1,
      );
      for (const [key, spec] of members) table.set(key, spec);
    }
    for (const spec of signature.kind === 'specs' ? signature.specs : []) {
      if (spec.kind !== 'include') for (const key of keysOf(spec)) table.set(key, spec);
      else for (const [key, member] of this.membersOf(spec.signature, depth)) table.set(key, member);
    }
    return table;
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
