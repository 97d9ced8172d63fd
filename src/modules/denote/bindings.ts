import type { Info } from '../../info/model.ts';
import type { Declaration, FunctorArgument, Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import { basisInfo } from '../basis.ts';

/** The signature of a module. */
export interface Denotation {
  /** Absent if the module is made from one that we cannot see. */
  readonly signature?: SignatureExpression;
  readonly opaque: boolean;
  /** Nobody wrote the signature: it lists the declarations of a `struct`. */
  readonly isDeclared?: boolean;
  /** For a functor. */
  readonly argument?: FunctorArgument;
}

/** A functor's parameter, or a structure spec, has no declaration. */
export interface ModuleBinding extends Denotation {
  readonly declaration?: Declaration;
}

export const UNKNOWN: ModuleBinding = { opaque: false };

type FindBinding = (kind: Declaration['kind'], name: string) => ModuleBinding | undefined;

/** The modules that are in scope at a point of a file. */
export class BindingScope {
  private readonly bindings = new Map<string, ModuleBinding>();

  constructor(private readonly findOutside: FindBinding) {}

  inner(): BindingScope {
    return new BindingScope((kind, name) => this.find(kind, name));
  }

  bind(kind: Declaration['kind'], name: string, binding: ModuleBinding): void {
    this.bindings.set(moduleKey(kind, name), binding);
  }

  find(kind: Declaration['kind'], name: string): ModuleBinding | undefined {
    return this.bindings.get(moduleKey(kind, name)) ?? this.findOutside(kind, name);
  }
}

/** `structure List`. */
export function moduleKey(kind: Declaration['kind'], name: string): string {
  return `${kind} ${name}`;
}

let basis: Info | undefined;

/** A structure or functor of the Basis has a named signature. */
export function fromBasis(kind: Declaration['kind'], { text, at }: Name): Denotation {
  if (kind === 'signature') return UNKNOWN;
  // Int32 is one of the family Int{N}.
  const family = text.replace(/\d+/, '{N}');
  basis ??= basisInfo();
  const body = (kind === 'functor' ? basis.functors : basis.structures).find(
    ({ name }) => name === text || name === family,
  )?.body;
  if (body?.kind !== 'named') return UNKNOWN;
  return { signature: { kind: 'named', name: { text: body.name, at }, whereTypes: [] }, opaque: false };
}
