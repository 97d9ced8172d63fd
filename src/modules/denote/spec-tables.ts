import { checkNesting } from '../../base/limits.ts';
import type { Declaration, Name, SignatureExpression, Spec } from '../../syntax/sml/ast.ts';
import { specOfItem } from '../../syntax/sml/body.ts';
import type { Binding, Denotation } from './bindings.ts';
import type { Copies } from './copies.ts';

const NO_SPECS: SignatureExpression = { kind: 'specs', specs: [], whereTypes: [] };

/** The names that signatures bind, found through their `include`s. */
export class SpecTables {
  private readonly tables = new Map<SignatureExpression, Map<string, Spec>>();
  private readonly declared = new Map<Spec, Binding>();

  constructor(
    private readonly declarationOf: (name: Name) => Declaration | undefined,
    readonly copies: Copies,
  ) {}

  /** The spec that a structure's declaration amounts to. */
  specOf(declaration: Extract<Declaration, { kind: 'structure' }>, denotation: Denotation): Spec {
    const { name, ascription, body } = declaration;
    const origin = ascription ? undefined : body;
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

  substructuresOf(signature: SignatureExpression | undefined): Map<string, Binding> {
    const found = new Map<string, Binding>();
    for (const spec of this.membersOf(signature).values()) {
      if (spec.kind !== 'structure') continue;
      // Its `where`s speak of the signature around it, so they mean nothing outside.
      const inner =
        spec.signature.kind === 'named'
          ? { ...spec.signature, whereTypes: [], whereStructures: [] }
          : spec.signature;
      found.set(spec.name.text, this.declared.get(spec) ?? { signature: inner, opaque: false });
    }
    return found;
  }

  /** The specs of some declarations, less what later ones hide. An `open` of written-out specs becomes those specs. */
  unshadowed(specs: readonly Spec[]): Spec[] {
    const bound = new Set<string>();
    const isNew = (key: string): boolean => !bound.has(key) && bound.add(key).size > 0;
    const kept: Spec[] = [];
    for (const spec of specs.flatMap(spliced).reverse()) {
      if (spec.kind === 'values') {
        const values = spec.values.filter(({ name }) => isNew(`value ${name.text}`));
        if (values.length > 0) kept.push({ kind: 'values', values });
      } else if (spec.kind === 'datatypes') {
        const datatypes = spec.datatypes.filter(({ name }) => isNew(`type ${name.text}`));
        const withtypes = spec.withtypes.filter(({ name }) => isNew(`type ${name.text}`));
        if (datatypes.length + withtypes.length > 0) kept.push({ kind: 'datatypes', datatypes, withtypes });
      } else if (keysOf(spec).every(isNew)) kept.push(spec);
      if (spec.kind === 'include') for (const key of this.membersOf(spec.signature).keys()) bound.add(key);
    }
    return kept.reverse();
  }
}

function spliced(spec: Spec): readonly Spec[] {
  if (spec.kind !== 'include' || spec.signature.kind !== 'specs') return [spec];
  return spec.signature.whereTypes.length > 0 ? [spec] : spec.signature.specs;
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
