import type { NameKind } from '../document/text.ts';
import type { Name, SignatureExpression, Spec, StructureExpression, Type } from '../syntax/sml/ast.ts';
import { constructorNames } from '../syntax/sml/map-type.ts';
import type { Binding, Environment } from './environment.ts';
import type { Scope } from './scope.ts';

/** Is told of each name that a spec uses. */
export interface UseVisitor {
  use(kind: NameKind, name: Name, scope: Scope): void;
  /** The subject of a `where`, which is a member of the signature before it. */
  subject(kind: 'type' | 'structure', name: Name, environment: Environment | undefined): void;
}

/** Not those inside a signature that the spec writes out. */
export function visitUses(
  spec: Binding | Extract<Spec, { kind: 'include' | 'sharing' | 'extension' }>,
  scope: Scope,
  visitor: UseVisitor,
  inside: () => Environment | undefined,
): void {
  switch (spec.kind) {
    case 'value':
    case 'exception':
      visitType(spec.type, scope, visitor);
      if (spec.kind === 'exception' && spec.original) visitor.use('exception', spec.original, scope);
      break;
    case 'type':
      visitType(spec.definition, scope, visitor);
      break;
    case 'datatype':
      for (const { type } of spec.constructors) visitType(type, scope, visitor);
      break;
    case 'replication':
      visitor.use('type', spec.original, scope);
      break;
    case 'structure':
    case 'include':
      visitSignature(spec.signature, scope, visitor, inside);
      if (spec.kind === 'structure' && spec.definition) visitor.use('structure', spec.definition, scope);
      if (spec.kind === 'structure') visitOrigin(spec.origin, scope, visitor);
      break;
    case 'sharing':
      for (const name of spec.names) visitor.use(spec.of === 'types' ? 'type' : 'structure', name, scope);
      break;
    default:
      spec.kind satisfies 'extension';
  }
}

/** Its name and its `where`s. */
export function visitSignature(
  signature: SignatureExpression,
  scope: Scope,
  visitor: UseVisitor,
  inside: () => Environment | undefined,
): void {
  if (signature.kind === 'named') visitor.use('signature', signature.name, scope);
  for (const { name, definition } of signature.whereTypes) {
    visitor.subject('type', name, inside());
    visitType(definition, scope, visitor);
  }
  for (const { name, definition } of signature.whereStructures ?? []) {
    visitor.subject('structure', name, inside());
    visitor.use('structure', definition, scope);
  }
}

/** The structure or functor that a module is made from, and the structures that are given to that functor. */
export function visitOrigin(
  origin: StructureExpression | undefined,
  scope: Scope,
  visitor: UseVisitor,
): void {
  if (origin?.kind === 'named') visitor.use('structure', origin.name, scope);
  if (origin?.kind !== 'application') return;
  visitor.use('functor', origin.functor, scope);
  for (const argument of origin.arguments) visitOrigin(argument, scope, visitor);
}

export function visitType(type: Type | undefined, scope: Scope, visitor: UseVisitor): void {
  if (type) for (const name of constructorNames(type)) visitor.use('type', name, scope);
}
