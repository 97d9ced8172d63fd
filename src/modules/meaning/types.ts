import { isNameReference } from '../../document/names.ts';
import type { Field, Name, Type } from '../../syntax/sml/ast.ts';
import { basisInfo, basisTopLevel } from '../basis.ts';
import { type Environment, headKeyOf, keyOf, type Member, type Scope } from './environment.ts';

/** A type where it stands. Abbreviations are unfolded a step at a time, since in full they may be huge. */
export interface ScopedType {
  readonly type: Type;
  readonly scope: Scope;
  /** The arguments of the abbreviation whose definition this type is part of. */
  readonly operands?: ReadonlyMap<string, ScopedType>;
}

export interface Definition extends ScopedType {
  readonly parameters: readonly string[];
}

interface Constructor {
  /** The same wherever the constructor is named from. */
  readonly name: string;
  /** False if it comes from code that we cannot see, and so may stand for any type. */
  readonly known: boolean;
  readonly definition?: Definition;
  /** The datatype that it replicates. */
  readonly original?: { readonly name: Name; readonly scope: Scope };
}

// Structures may define their types by each other's in a circle.
const LONGEST_CHAIN = 100;

/** The only types of the Basis that may stand for a function or a record. */
const SHAPED_BASIS_TYPES = new Set(['reader', 'region', 'decimal_approx', 'in_flags', 'out_flags', 'elem']);
let basisStructures: ReadonlySet<string> | undefined;

/** What a type member stands for, by its own spec or by a `where type`. */
export function definitionOf(member: Member, environment: Environment): Definition | undefined {
  const { binding, realizations } = member;
  if (binding.kind !== 'type') return undefined;
  const [realization] = realizations;
  if (realization) {
    const { where, scope } = realization;
    return { type: where.definition, parameters: where.parameters, scope };
  }
  const { definition, parameters } = binding;
  return definition && { type: definition, parameters, scope: environment.scopeOf(member) };
}

/** A replicated datatype is the very type that it replicates. */
export function findConstructor(name: Name, scope: Scope): Constructor {
  let found = lookUp(name, scope);
  for (let step = 0; found.original && step < LONGEST_CHAIN; step++)
    found = { ...lookUp(found.original.name, found.original.scope), known: true };
  return found;
}

function lookUp(name: Name, scope: Scope): Constructor {
  const path = name.text.split('.');
  const key = headKeyOf(name.text);
  for (let { environment, visible } = scope; environment; { environment, visible } = environment.outer) {
    const member = environment.members.get(key);
    if (member && member.position < (visible ?? Infinity)) return findInside(environment, path);
  }
  const [first = '', ...rest] = withHome(name, path);
  const last = rest.at(-1) ?? first;
  const qualifier = [first, ...rest].slice(0, -1).join('.');
  const basisHome = basisTopLevel('type', last)?.join('.');
  if (basisHome !== undefined && (qualifier === '' || qualifier === basisHome))
    return { name: `${basisHome}.${last}`, known: true };
  const structure = rest.length > 0 ? scope.top.structure(first) : undefined;
  if (structure) return findInside(structure, rest);
  const known = rest.length > 0 && isBasisStructure(first) && !SHAPED_BASIS_TYPES.has(last);
  return { name: [first, ...rest].join('.'), known };
}

function isBasisStructure(name: string): boolean {
  basisStructures ??= new Set(basisInfo().structures.map((structure) => structure.name));
  return basisStructures.has(name);
}

function findInside(outermost: Environment, path: readonly string[]): Constructor {
  let environment = outermost;
  let depth = 0;
  for (const name of path.slice(0, -1)) {
    const structure = environment.members.get(keyOf('structure', name));
    const inner = structure && environment.inside(structure);
    if (!inner) break;
    environment = inner;
    depth++;
  }
  const rest = path.slice(depth).join('.');
  const member = environment.members.get(keyOf('type', rest));
  const name = environment.prefix + rest;
  if (!member) return { name, known: false };
  const { binding } = member;
  const original =
    binding.kind === 'replication'
      ? { name: binding.original, scope: environment.scopeOf(member) }
      : undefined;
  return { name, known: true, definition: definitionOf(member, environment), original };
}

/** `<TYREF STRID="Atom"/atom/` means `Atom.atom`. */
function withHome(name: Name, path: readonly string[]): readonly string[] {
  if (!isNameReference(name) || name.home?.kind !== 'structure') return path;
  const home = name.home.path;
  const overlap = path.length > 1 ? home.indexOf(path[0] ?? '') : -1;
  return [...(overlap < 0 ? home : home.slice(0, overlap)), ...path];
}

/** One step towards the form of a type. Nothing, if it is no abbreviation or parameter of one. */
export function unfoldOnce(scoped: ScopedType): ScopedType | undefined {
  const { type, scope, operands } = scoped;
  if (type.kind === 'variable') return operands?.get(type.name);
  if (type.kind !== 'constructor') return undefined;
  const { name, definition } = findConstructor(type.name, scope);
  if (!definition)
    return name === 'General.unit' ? { type: { kind: 'record', fields: [] }, scope } : undefined;
  if (definition.parameters.length !== type.arguments.length) return undefined;
  const bound = type.arguments.map(
    (argument, index) => [definition.parameters[index] ?? '', { ...scoped, type: argument }] as const,
  );
  return { type: definition.type, scope: definition.scope, operands: new Map(bound) };
}

/** The type with no abbreviation at its head. Nothing, if it may be any type at all. */
export function knownForm(scoped: ScopedType): ScopedType | undefined {
  let current = scoped;
  for (let step = 0; step < LONGEST_CHAIN; step++) {
    const next = unfoldOnce(current);
    if (next) {
      current = next;
      continue;
    }
    const { type, scope } = current;
    if (type.kind === 'variable' || type.kind === 'malformed') return undefined;
    return type.kind !== 'constructor' || findConstructor(type.name, scope).known ? current : undefined;
  }
  return undefined;
}

/** A tuple is a record with the labels 1, 2 and so on. */
export function fieldsOf(type: Type): readonly Field[] | undefined {
  if (type.kind === 'tuple') return type.items.map((item, index) => ({ label: `${index + 1}`, type: item }));
  return type.kind === 'record' ? type.fields : undefined;
}
