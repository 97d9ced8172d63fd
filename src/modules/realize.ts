import type { SignatureExpression, Spec, WhereType } from '../syntax/sml/ast.ts';
import { constructorNames } from '../syntax/sml/map-type.ts';
import { Environment, type Member } from './environment.ts';
import { scopeOfCode } from './library.ts';
import { Lookup, queryOf } from './lookup.ts';
import type { Realization } from './scope.ts';
import { sharedPaths } from './sharing.ts';
import { definitionOf } from './types.ts';

/** A member as a spec of its own, with its `where type`s applied. A signature that it writes out is elided. */
export function realizedSpec(member: Member): Spec {
  const { binding } = member;
  switch (binding.kind) {
    case 'value':
      return { kind: 'values', values: [binding] };
    case 'datatype':
      return { kind: 'datatypes', datatypes: [binding], withtypes: [] };
    case 'type': {
      const definition = definitionOf(member);
      if (!definition) return binding;
      return { ...binding, equality: false, parameters: definition.parameters, definition: definition.type };
    }
    case 'structure': {
      const { signature } = binding;
      if (signature.kind !== 'named') return { ...binding, signature: { kind: 'elided', whereTypes: [] } };
      const whereTypes = [...signature.whereTypes, ...member.realizations.map(whereOf)];
      return { ...binding, signature: { ...signature, whereTypes } };
    }
    default:
      return binding;
  }
}

/** As it would be written on the signature that it has reached. */
function whereOf({ where, path }: Realization): WhereType {
  return { ...where, name: { text: path, at: where.name.at } };
}

/**
 * Moves `where type`s into the specs that they speak of: `sig type t end where type t = int` is
 * `sig type t = int end`. Those that cannot move without a change of meaning are given back.
 */
export function realizedSpecs(
  specs: readonly Spec[],
  whereTypes: readonly WhereType[],
): { specs: Spec[]; unmoved: WhereType[] } {
  const top = scopeOfCode(() => undefined);
  const unmoved = new Set(whereTypes);
  const moved = moveInto(specs, new Environment({ kind: 'specs', specs, whereTypes }, top), unmoved);
  return { specs: moved, unmoved: [...unmoved] };
}

function moveInto(specs: readonly Spec[], environment: Environment, unmoved: Set<WhereType>): Spec[] {
  const onto = (signature: SignatureExpression, members: readonly Member[]): SignatureExpression => {
    const moving = members.flatMap((member) => member.realizations.filter((each) => take(each, member)));
    return { ...signature, whereTypes: [...signature.whereTypes, ...moving.map(whereOf)] };
  };
  const take = (realization: Realization, member: Member): boolean =>
    mayMove(realization, member) && unmoved.delete(realization.where);
  const hasOneInclude = specs.filter(({ kind }) => kind === 'include').length === 1;
  return specs.map((spec): Spec => {
    if (spec.kind === 'include' && hasOneInclude)
      return { ...spec, signature: onto(spec.signature, [...environment.assumed.values()]) };
    const member =
      spec.kind === 'type' || spec.kind === 'structure'
        ? environment.member(spec.kind, spec.name.text)
        : undefined;
    const [first] = member?.realizations ?? [];
    if (!member || !first) return spec;
    if (spec.kind !== 'structure')
      return !('definition' in spec && spec.definition) && take(first, member) ? realizedSpec(member) : spec;
    const { signature } = spec;
    const inner = member.inside();
    if (signature.kind !== 'specs' || !inner) return { ...spec, signature: onto(signature, [member]) };
    return { ...spec, signature: { ...signature, specs: moveInto(signature.specs, inner, unmoved) } };
  });
}

/** Not if an earlier spec hides a name that the definition uses, nor onto a type that shares. */
export function mayMove({ where, path, scope }: Realization, member: Member): boolean {
  const isShared = ({ environment, name }: Member, inner: string): boolean =>
    sharedPaths(environment, name + inner).size > 1 ||
    (environment.holder !== undefined && isShared(environment.holder, `.${name}${inner}`));
  const lookup = new Lookup(scope.library);
  const isCaptured = constructorNames(where.definition).some(({ text }) => {
    const query = queryOf(['type'], text);
    return lookup.head(member.scope, query).found !== lookup.head(scope, query).found;
  });
  return !isCaptured && !isShared(member, member.binding.kind === 'structure' ? `.${path}` : '');
}
