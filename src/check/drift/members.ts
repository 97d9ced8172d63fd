import type { DiagnosticCode } from '../../base/codes/index.ts';
import { plural } from '../../base/text.ts';
import type { Binding, Environment, Member } from '../../modules/meaning/environment.ts';
import { sameType } from '../../modules/meaning/same-type.ts';
import { type Definition, definitionOf, findConstructor } from '../../modules/meaning/types.ts';
import type { ConstructorDescription, Name, Spec, Type } from '../../syntax/sml/ast.ts';
import { linesToText, printSpecs } from '../../syntax/sml/print.ts';

/** A member, as the manual or the code has it. */
export interface Version {
  readonly member: Member;
  readonly environment: Environment;
}

export interface Difference {
  readonly code: DiagnosticCode;
  /** Follows the name of the spec. */
  readonly cause: string;
}

type Datatype = Extract<Binding, { kind: 'datatype' }>;

const OTHER_TYPE: Difference = { code: 'drift-type', cause: 'has another type in the code' };
const OTHER_DEFINITION: Difference = { code: 'drift-type', cause: 'is defined differently in the code' };

/**
 * How two members with one name differ; structures are left to the caller. A `transparent` module lets through
 * more than its signature says of a type, so its manual may say more too.
 */
export function differenceOf(manual: Version, code: Version, transparent: boolean): Difference | undefined {
  const [a, b] = [manual.member.binding, code.member.binding];
  const same = (left: Type | undefined, right: Type | undefined): boolean =>
    left && right ? sameType(scoped(left, manual), scoped(right, code)) : left === right;
  if ((a.kind === 'value' || a.kind === 'exception') && a.kind === b.kind)
    return same(a.type, b.type) ? undefined : OTHER_TYPE;
  const [manualArity, codeArity] = [arityOf(manual), arityOf(code)];
  if (manualArity !== undefined && codeArity !== undefined && manualArity !== codeArity) {
    const cause = `has ${plural(manualArity, 'parameter')} in the manual and ${codeArity} in the code`;
    return { code: 'drift-arity', cause };
  }
  if (a.kind === 'datatype' && b.kind === 'datatype') return constructorDifference(a, b, same);
  if (a.kind === 'replication' && b.kind === 'replication') {
    const isSame =
      a.original.text === b.original.text || identityOf(a.original, manual) === identityOf(b.original, code);
    return isSame ? undefined : OTHER_DEFINITION;
  }
  if (a.kind === 'type' && b.kind === 'type') return typeDifference(manual, code, transparent);
  if (a.kind === 'replication' || b.kind === 'replication') return OTHER_DEFINITION;
  const cause = `has constructors only in the ${a.kind === 'datatype' ? 'manual' : 'code'}`;
  return { code: 'drift-constructors', cause };
}

/** As the message will show it, which is with any `where type` worked in. */
function arityOf({ member, environment }: Version): number | undefined {
  const source = definitionOf(member, environment) ?? member.binding;
  return 'parameters' in source ? source.parameters.length : undefined;
}

function identityOf(name: Name, { member, environment }: Version): string {
  return findConstructor(name, environment.scopeOf(member)).name;
}

function scoped(type: Type, { member, environment }: Version): Definition {
  const { binding } = member;
  if (binding.kind !== 'datatype') return { type, scope: environment.scopeOf(member), parameters: [] };
  // A datatype sees itself, and those that are joined to it.
  return { type, scope: environment.scopeOf(), parameters: binding.parameters };
}

function typeDifference(manual: Version, code: Version, transparent: boolean): Difference | undefined {
  const [a, b] = [manual, code].map(({ member, environment }) => definitionOf(member, environment));
  if (a && b) return sameType(a, b) ? undefined : OTHER_DEFINITION;
  if (a && transparent) return undefined;
  if (a || b) return { code: 'drift-type', cause: `is abstract only in the ${a ? 'code' : 'manual'}` };
  const [inManual, inCode] = [manual, code].map(
    ({ member: { binding } }) => 'equality' in binding && binding.equality,
  );
  if (inManual === inCode || (inManual && transparent)) return undefined;
  return { code: 'drift-equality', cause: `admits equality only in the ${inManual ? 'manual' : 'code'}` };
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

/** On one line, with any `where type` worked in. */
export function showMember({ member, environment }: Version): string {
  return showSpec(specOf(member.binding, definitionOf(member, environment)));
}

export function showSpec(spec: Spec): string {
  return linesToText(printSpecs([spec], Infinity)).replace(/\n\s*/g, ' ');
}

function specOf(binding: Binding, definition: Definition | undefined): Spec {
  switch (binding.kind) {
    case 'value':
      return { kind: 'values', values: [binding] };
    case 'datatype':
      return { kind: 'datatypes', datatypes: [binding], withtypes: [] };
    case 'type':
      if (!definition) return binding;
      return { ...binding, equality: false, parameters: definition.parameters, definition: definition.type };
    case 'structure':
      return binding.signature.kind === 'specs'
        ? { ...binding, signature: { kind: 'elided', whereTypes: [] } }
        : binding;
    default:
      return binding;
  }
}
