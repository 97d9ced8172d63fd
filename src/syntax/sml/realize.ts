import { addTo } from '../../base/lists.ts';
import type { SignatureExpression, Spec, WhereType } from './ast.ts';
import { constructorNames } from './map-type.ts';

/**
 * Moves `where type`s into the specs that they speak of: `sig type t end where type t = int` is
 * `sig type t = int end`. Those that cannot move without a change of meaning are given back.
 */
export function realize(
  specs: readonly Spec[],
  wheres: readonly WhereType[],
): { specs: Spec[]; unmoved: WhereType[] } {
  const positions = bindingPositions(specs);
  const includes = specs.flatMap((spec, index) => (spec.kind === 'include' ? [index] : []));
  const shared = new Set(
    specs.flatMap((spec) =>
      spec.kind === 'sharing' ? spec.names.map(({ text }) => keyOf(text, spec.of)) : [],
    ),
  );
  const unmoved: WhereType[] = [];
  const moving = new Map<number, WhereType[]>();
  for (const where of wheres) {
    const key = keyOf(where.name.text);
    const index = positions.get(key) ?? (includes.length === 1 ? includes[0] : undefined) ?? -1;
    // Inside the signature, an earlier spec may hide a name that the definition uses.
    const captured = constructorNames(where.definition).some(
      ({ text }) => (positions.get(keyOf(text)) ?? index) < index,
    );
    if (index < 0 || captured || shared.has(key)) unmoved.push(where);
    else addTo(moving, index, where);
  }
  return { specs: specs.map((spec, index) => realizeSpec(spec, moving.get(index), unmoved)), unmoved };
}

function realizeSpec(spec: Spec, wheres: readonly WhereType[] | undefined, unmoved: WhereType[]): Spec {
  const [first] = wheres ?? [];
  if (!wheres || !first) return spec;
  if (spec.kind === 'include') return { ...spec, signature: constrain(spec.signature, wheres, unmoved) };
  if (spec.kind === 'type' && !spec.definition && wheres.length === 1) {
    return { ...spec, equality: false, parameters: first.parameters, definition: first.definition };
  }
  if (spec.kind !== 'structure') {
    for (const where of wheres) unmoved.push(where);
    return spec;
  }
  const renamed = (where: WhereType, text: string): WhereType => ({
    ...where,
    name: { ...where.name, text },
  });
  const prefix = `${spec.name.text}.`;
  const refused: WhereType[] = [];
  const inner = wheres.map((where) => renamed(where, where.name.text.slice(prefix.length)));
  const signature = constrain(spec.signature, inner, refused);
  for (const where of refused) unmoved.push(renamed(where, prefix + where.name.text));
  return { ...spec, signature };
}

function constrain(
  signature: SignatureExpression,
  wheres: readonly WhereType[],
  unmoved: WhereType[],
): SignatureExpression {
  if (signature.kind !== 'specs') return { ...signature, whereTypes: [...signature.whereTypes, ...wheres] };
  const realized = realize(signature.specs, wheres);
  for (const where of realized.unmoved) unmoved.push(where);
  return { ...signature, specs: realized.specs };
}

/** The type, or the outermost structure, that a name depends on. A structure's key ends in a dot. */
function keyOf(name: string, of: 'types' | 'structures' = 'types'): string {
  const dot = name.indexOf('.');
  return dot >= 0 ? name.slice(0, dot + 1) : of === 'types' ? name : `${name}.`;
}

function bindingPositions(specs: readonly Spec[]): Map<string, number> {
  const keysOf = (spec: Spec): string[] => {
    if (spec.kind === 'datatypes') return spec.datatypes.map(({ name }) => name.text);
    if (spec.kind === 'structure') return [`${spec.name.text}.`];
    return spec.kind === 'type' || spec.kind === 'replication' ? [spec.name.text] : [];
  };
  return new Map(specs.flatMap((spec, index) => keysOf(spec).map((key) => [key, index] as const)));
}
