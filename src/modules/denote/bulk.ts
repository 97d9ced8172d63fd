import { Refusal } from '../../base/diagnostics.ts';
import { checkNesting } from '../../base/limits.ts';
import type { Location } from '../../base/source-file.ts';
import type { SignatureExpression, Spec, Type } from '../../syntax/sml/ast.ts';
import { childTypes } from '../../syntax/sml/map-type.ts';

// Each alias or application repeats what it names, so a few lines can describe an exponentially large module.
const MOST_PARTS = 500_000;

/** Counts the specs and types of one module, as they would be written out. */
export class Bulk {
  private parts = 0;

  constructor(private readonly at: Location) {}

  count(): void {
    if (++this.parts <= MOST_PARTS) return;
    throw new Refusal(
      'limit-exceeded',
      this.at,
      `this module has over ${MOST_PARTS} specs and types; give it a smaller signature`,
    );
  }

  /** Refuses a signature that is too large or too deep to show. */
  check(signature: SignatureExpression, depth = 0): void {
    checkNesting(depth, this.at, 'the structures of this module');
    for (const { definition } of signature.whereTypes) this.checkType(definition, 0);
    for (const spec of signature.kind === 'specs' ? signature.specs : []) {
      this.count();
      if (spec.kind === 'structure' || spec.kind === 'include') this.check(spec.signature, depth + 1);
      for (const type of typesOf(spec)) if (type) this.checkType(type, 0);
    }
  }

  private checkType(type: Type, depth: number): void {
    checkNesting(depth, this.at, 'the types of this module');
    this.count();
    for (const child of childTypes(type)) this.checkType(child, depth + 1);
  }
}

function typesOf(spec: Spec): (Type | undefined)[] {
  if (spec.kind === 'values') return spec.values.map(({ type }) => type);
  if (spec.kind === 'type') return [spec.definition];
  if (spec.kind === 'exception') return [spec.type];
  if (spec.kind !== 'datatypes') return [];
  const constructors = spec.datatypes.flatMap((datatype) => datatype.constructors);
  return [...constructors.map(({ type }) => type), ...spec.withtypes.map(({ definition }) => definition)];
}
