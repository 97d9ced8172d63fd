import type { Location } from '../../base/source-file.ts';
import type {
  FunctorArgument,
  Name,
  SignatureExpression,
  Spec,
  StructureExpression,
  Type,
} from '../../syntax/sml/ast.ts';
import { shownItems } from '../../syntax/sml/body.ts';
import { constructorNames, mapChildTypes } from '../../syntax/sml/map-type.ts';
import { headKey, keysOf, type SpecTables } from './spec-tables.ts';

/** A member of a structure. */
interface Referent {
  readonly structure: StructureExpression;
  readonly path: readonly string[];
}

/** What stands in place of the name of a type. For the name of a structure, the last step is empty. */
type Substitution = (steps: readonly string[], at: Location) => Referent | undefined;

/** Whether a spec of the signature binds a key, and so hides what is substituted for it. */
type Hides = (key: string) => boolean;

/** For a functor's result: the operand stands in place of the parameter. */
export function applying(
  { name, signature }: FunctorArgument,
  structure: StructureExpression,
  tables: SpecTables,
): Substitution {
  return (steps) => {
    if (name)
      return steps.length > 1 && steps[0] === name.text ? { structure, path: steps.slice(1) } : undefined;
    return tables.membersOf(signature).has(headKey(steps.join('.'))) ? { structure, path: steps } : undefined;
  };
}

/** What stands for a use of a structure's name, if anything else does. */
export type StandIns = (use: Name) => StructureExpression | undefined;

export function replacing(standIns: StandIns): Substitution {
  return ([text = '', ...path], at) => {
    const structure = path.length > 0 ? standIns({ text, at }) : undefined;
    return structure && { structure, path };
  };
}

/** A signature in other terms. A `where` that cannot be put so is left out, which says less but nothing untrue. */
export function restate(
  signature: SignatureExpression,
  substitution: Substitution,
  tables: SpecTables,
): SignatureExpression {
  return new Restatement(substitution, tables).signature(signature, () => false);
}

class Restatement {
  constructor(
    private readonly substitution: Substitution,
    private readonly tables: SpecTables,
  ) {}

  signature(signature: SignatureExpression, hides: Hides): SignatureExpression {
    const isKnown = (name: Name): boolean => !this.referentOf(name, hides) || !!this.actual(name, hides);
    const whereTypes = signature.whereTypes
      .filter(({ definition }) => constructorNames(definition).every(isKnown))
      .map((where) => ({ ...where, definition: this.type(where.definition, hides) }));
    const whereStructures = signature.whereStructures?.flatMap((where) => {
      const definition = this.structureName(where.definition, hides);
      return definition ? { ...where, definition } : [];
    });
    if (signature.kind !== 'specs') return { ...signature, whereTypes, whereStructures };
    const bound = new Set<string>();
    const specs = signature.specs.map((spec) => {
      const keys = spec.kind === 'include' ? this.tables.membersOf(spec.signature).keys() : keysOf(spec);
      // Datatypes may mention themselves.
      if (spec.kind === 'datatypes') for (const key of keysOf(spec)) bound.add(key);
      const restated = this.spec(spec, (key) => bound.has(key) || hides(key));
      for (const key of keys) bound.add(key);
      return restated;
    });
    return this.tables.copies.of(signature, { kind: 'specs', specs, whereTypes, whereStructures });
  }

  private spec(spec: Spec, hides: Hides): Spec {
    const { copies } = this.tables;
    const typed = <T extends { type?: Type }>(node: T): T =>
      node.type ? copies.of(node, { ...node, type: this.type(node.type, hides) }) : node;
    const defined = <T extends { definition?: Type }>(node: T): T =>
      node.definition ? copies.of(node, { ...node, definition: this.type(node.definition, hides) }) : node;
    switch (spec.kind) {
      case 'values':
        return { ...spec, values: spec.values.map(typed) };
      case 'exception':
        return typed(spec);
      case 'type':
        return defined(spec);
      case 'datatypes': {
        const datatypes = spec.datatypes.map((each) =>
          copies.of(each, { ...each, constructors: each.constructors.map(typed) }),
        );
        return { ...spec, datatypes, withtypes: spec.withtypes.map(defined) };
      }
      case 'replication': {
        const referent = this.referentOf(spec.original, hides);
        return copies.of(spec, {
          ...spec,
          original: (referent && nameIn(referent.structure, referent.path)) ?? spec.original,
        });
      }
      case 'structure': {
        const origin = spec.origin?.kind === 'named' ? this.alias(spec.origin, hides) : spec.origin;
        return copies.of(spec, { ...spec, signature: this.signature(spec.signature, hides), origin });
      }
      case 'include':
        return copies.of(spec, { ...spec, signature: this.signature(spec.signature, hides) });
      default:
        return spec;
    }
  }

  private type(type: Type, hides: Hides): Type {
    const restated = mapChildTypes(type, (child) => this.type(child, hides));
    if (restated.kind !== 'constructor') return restated;
    const actual = this.actual(restated.name, hides);
    if (!actual) return restated;
    return 'kind' in actual ? actual : { ...restated, name: actual };
  }

  private alias(
    origin: Extract<StructureExpression, { kind: 'named' }>,
    hides: Hides,
  ): StructureExpression | undefined {
    const name = this.structureName(origin.name, hides);
    return name && { kind: 'named', name };
  }

  /** Nothing if it is a part of the parameter that has no name outside the operand. */
  private structureName(name: Name, hides: Hides): Name | undefined {
    const referent = this.referentOf({ text: `${name.text}.`, at: name.at }, hides);
    return referent ? nameIn(referent.structure, referent.path.slice(0, -1)) : name;
  }

  private actual(name: Name, hides: Hides): Name | Type | undefined {
    const referent = this.referentOf(name, hides);
    return referent && typeIn(referent.structure, referent.path);
  }

  private referentOf({ text, at }: Name, hides: Hides): Referent | undefined {
    return hides(headKey(text)) ? undefined : this.substitution(text.split('.'), at);
  }
}

/** The definition of a type of a structure, or a name for it, that holds outside the structure. */
function typeIn(structure: StructureExpression, path: readonly string[]): Name | Type | undefined {
  if (structure.kind !== 'struct') return nameIn(structure, path);
  const [first, ...rest] = path;
  const kind = rest.length > 0 ? 'structure' : 'type';
  const item = shownItems(structure.items).findLast((each) => each.kind === kind && each.name.text === first);
  if (item?.kind === 'structure') return item.body && typeIn(item.body, rest);
  if (item?.kind !== 'type' || !item.definition || item.parameters.length > 0) return undefined;
  const own = new Set(structure.specs.flatMap((spec) => (spec === item ? [] : keysOf(spec))));
  return constructorNames(item.definition).some(({ text }) => own.has(headKey(text)))
    ? undefined
    : item.definition;
}

/** A name for a member of a structure that holds outside it. */
function nameIn(structure: StructureExpression, path: readonly string[]): Name | undefined {
  if (structure.kind === 'named' && path.length === 0) return structure.name;
  if (structure.kind === 'named')
    return { text: [structure.name.text, ...path].join('.'), at: structure.name.at };
  if (structure.kind !== 'struct') return undefined;
  const item = shownItems(structure.items).findLast(
    (each) => each.kind === 'structure' && each.name.text === path[0],
  );
  return item?.kind === 'structure' && item.body ? nameIn(item.body, path.slice(1)) : undefined;
}
