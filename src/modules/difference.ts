import type { DiagnosticCode } from '../base/codes/index.ts';
import { plural } from '../base/text.ts';
import type { ConstructorDescription, Name, Type } from '../syntax/sml/ast.ts';
import type { Binding, Environment, Member } from './environment.ts';
import { mayMove } from './realize.ts';
import { sameType } from './same-type.ts';
import type { Scope } from './scope.ts';
import { pathOf, type Sharing, sharedPaths } from './sharing.ts';
import { definitionOf, findConstructor, sameConstructor, type TypeFunction } from './types.ts';

export interface Difference {
  readonly code: DiagnosticCode;
  /** Follows the name of the spec. */
  readonly cause: string;
}

/**
 * How closely a manual must follow the code. A `transparent` module lets through more than its signature says of a
 * type, so its manual may say more too. A module with no signature need only be `matching`: its manual may also say less.
 */
export type Strictness = 'exact' | 'transparent' | 'matching';

type Datatype = Extract<Binding, { kind: 'datatype' }>;

// A faulty signature may hold itself.
const DEEPEST_SHARED = 2;

const OTHER_TYPE: Difference = { code: 'drift-type', cause: 'has another type in the code' };
const OTHER_DEFINITION: Difference = { code: 'drift-type', cause: 'is defined differently in the code' };

/** How two members with one name differ; structures are left to the caller. */
export function differenceOf(manual: Member, code: Member, strictness: Strictness): Difference | undefined {
  const isLoose = strictness === 'matching';
  const [a, b] = [manual.binding, code.binding];
  const same = (left: Type | undefined, right: Type | undefined): boolean =>
    left && right ? sameType(scoped(left, manual), scoped(right, code), isLoose) : left === right;
  if (b.kind === 'exception' && b.original) return undefined;
  if ((a.kind === 'value' || a.kind === 'exception') && a.kind === b.kind)
    return same(a.type, b.type) ? undefined : OTHER_TYPE;
  const [manualArity, codeArity] = [arityOf(manual), arityOf(code)];
  if (manualArity !== undefined && codeArity !== undefined && manualArity !== codeArity) {
    const cause = `has ${plural(manualArity, 'parameter')} in the manual and ${codeArity} in the code`;
    return { code: 'drift-arity', cause };
  }
  if (a.kind === 'datatype' && b.kind === 'datatype') return constructorDifference(a, b, same);
  if (isLoose) {
    const [said, declared] = [definitionOf(manual), definitionOf(code)];
    return said && declared && !sameType(said, declared, true) ? OTHER_DEFINITION : undefined;
  }
  if (a.kind === 'replication' && b.kind === 'replication') {
    const isSame =
      a.original.text === b.original.text ||
      sameConstructor(a.original, manual.scope, b.original, code.scope);
    return isSame ? undefined : OTHER_DEFINITION;
  }
  if (a.kind === 'type' && b.kind === 'type')
    return typeDifference(manual, code, strictness === 'transparent');
  if (a.kind === 'replication' || b.kind === 'replication') return OTHER_DEFINITION;
  const cause = `has constructors only in the ${a.kind === 'datatype' ? 'manual' : 'code'}`;
  return { code: 'drift-constructors', cause };
}

/** As the message will show it, which is with any `where type` worked in. */
function arityOf(member: Member): number | undefined {
  const source = definitionOf(member) ?? member.binding;
  return 'parameters' in source ? source.parameters.length : undefined;
}

function scoped(type: Type, { binding, scope, environment }: Member): TypeFunction {
  if (binding.kind !== 'datatype') return { type, scope, parameters: [] };
  // The whole signature is in scope, since a manual may forget the REC on datatypes that use each other.
  return { type, scope: environment.scope, parameters: binding.parameters };
}

function typeDifference(manual: Member, code: Member, transparent: boolean): Difference | undefined {
  const [a, b] = [definitionOf(manual), definitionOf(code)];
  if (a && b) return sameType(a, b) ? undefined : OTHER_DEFINITION;
  if (a && (transparent || sharesWith(code, a))) return undefined;
  if (b && (isUnwritable(code) || sharesWith(manual, b))) return undefined;
  if (a || b) return { code: 'drift-type', cause: `is abstract only in the ${a ? 'code' : 'manual'}` };
  const [inManual, inCode] = [manual, code].map(({ binding }) => 'equality' in binding && binding.equality);
  if (inManual === inCode || (inManual && transparent)) return undefined;
  return { code: 'drift-equality', cause: `admits equality only in the ${inManual ? 'manual' : 'code'}` };
}

/** Whether `sharing` or an alias says of an abstract type what the other side says by a definition. */
function sharesWith(
  { binding: { name }, environment: { scope } }: Member,
  definition: TypeFunction,
): boolean {
  const hasOtherName = new Set(findConstructor(name, scope).names).size > 1;
  return hasOtherName && sameType(appliedName(name, definition.parameters, scope), definition);
}

function isUnwritable(member: Member): boolean {
  return member.realizations.some((each) => each.afterEnd && !mayMove(each, member));
}

function constructorDifference(
  manual: Datatype,
  code: Datatype,
  same: (left: Type | undefined, right: Type | undefined) => boolean,
): Difference | undefined {
  const byName = ({ constructors }: Datatype): Map<string, ConstructorDescription> =>
    new Map(constructors.map((each) => [each.name.text, each]));
  const [documented, written] = [byName(manual), byName(code)];
  const differing = [...new Set([...documented.keys(), ...written.keys()])].filter((name) => {
    const [a, b] = [documented.get(name), written.get(name)];
    return !a || !b || !same(a.type, b.type);
  });
  if (differing.length === 0) return undefined;
  const noun = differing.length === 1 ? 'constructor' : 'constructors';
  return {
    code: 'drift-constructors',
    cause: `differs from the code in the ${noun} ${differing.join(', ')}`,
  };
}

/** Whether a constraint follows from an environment, however its own are split up and ordered. */
export function implies(environment: Environment, sharing: Sharing): boolean {
  const [first, ...others] = sharing.names;
  if (!first) return true;
  const shared = sharedPaths(environment, pathOf(first, sharing));
  const typeOf = (text: string): TypeFunction => appliedName({ text, at: first.at }, [], environment.scope);
  // To share structures is to share each type that both have.
  const agree = (a: string, b: string, depth: number): boolean => {
    const [left, right] = [a, b].map((path) => environment.descend(path.split('.')));
    if (!left || !right || left.unknown.size + right.unknown.size > 0 || depth > DEEPEST_SHARED) return false;
    return left.members.every(({ namespace, name }) => {
      if (!right.member(namespace, name)) return true;
      if (namespace === 'structure') return agree(`${a}.${name}`, `${b}.${name}`, depth + 1);
      return namespace !== 'type' || sameType(typeOf(`${a}.${name}`), typeOf(`${b}.${name}`));
    });
  };
  return others.every(
    (other) =>
      shared.has(pathOf(other, sharing)) ||
      (sharing.of === 'types'
        ? sameType(typeOf(first.text), typeOf(other.text))
        : agree(first.text, other.text, 0)),
  );
}

function appliedName(name: Name, parameters: readonly string[], scope: Scope): TypeFunction {
  const variables = parameters.map((variable): Type => ({ kind: 'variable', name: variable }));
  return { type: { kind: 'constructor', name, arguments: variables }, parameters, scope };
}
