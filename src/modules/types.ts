import { isNameReference } from '../document/names.ts';
import { NOWHERE } from '../info/model.ts';
import type { Field, Name, Type } from '../syntax/sml/ast.ts';
import { mapChildTypes } from '../syntax/sml/map-type.ts';
import { lastPart } from '../syntax/sml/qualified-name.ts';
import { basisTopLevel } from './basis.ts';
import { basisAbbreviation } from './basis-types.ts';
import { type Environment, Member } from './environment.ts';
import { Lookup, mergedPaths, queryOf } from './lookup.ts';
import type { Scope } from './scope.ts';
import { sharedPaths } from './sharing.ts';

/** A type where it stands. Abbreviations are unfolded a step at a time, since in full they may be huge. */
export interface ScopedType {
  readonly type: Type;
  readonly scope: Scope;
  /** The arguments of the abbreviation whose definition this type is part of. */
  readonly operands?: ReadonlyMap<string, ScopedType>;
}

export interface TypeFunction extends ScopedType {
  readonly parameters: readonly string[];
}

interface TypeConstructor {
  /** The same wherever the constructor is named from. */
  readonly name: string;
  /** False if it comes from code that we cannot see, and so may stand for any type. */
  readonly known: boolean;
  readonly definition?: TypeFunction;
  /** Gives the constructor that it is another name for. */
  readonly original?: () => TypeConstructor;
}

// Structures may define their types by each other's in a circle.
const LONGEST_CHAIN = 100;
const LONGEST_NAME = 500;
const MOST_PARTS_EXPANDED = 200;

/** What a type member stands for, by its own spec or by a `where type`. */
export function definitionOf(member: Member): TypeFunction | undefined {
  const { binding, realizations } = member;
  const [realization] = realizations;
  if (realization) {
    const { where, scope } = realization;
    return { type: where.definition, parameters: where.parameters, scope };
  }
  if (binding.kind !== 'type') return undefined;
  const { definition, parameters } = binding;
  return definition && { type: definition, parameters, scope: member.scope };
}

/** Follows replications, `sharing` and aliases of structures, which all give one type several names. */
export function findConstructor(name: Name, scope: Scope): TypeConstructor & { names: readonly string[] } {
  let found = lookUp(name, scope);
  const names = [found.name];
  while (found.original && names.length < LONGEST_CHAIN && found.name.length < LONGEST_NAME) {
    const next = found.original();
    // Two signatures that are being compared may each define a type by the other's, which would be a loop.
    if (next.name === found.name && next.name === names.at(-2)) break;
    found = next;
    names.push(found.name);
  }
  return { ...found, names };
}

export function sameConstructor(a: Name, aScope: Scope, b: Name, bScope: Scope): boolean {
  const { names } = findConstructor(a, aScope);
  return findConstructor(b, bScope).names.some((name) => names.includes(name));
}

function lookUp(name: Name, scope: Scope): TypeConstructor {
  const lookup = new Lookup(scope.library);
  const written = queryOf(['type'], name.text);
  const { found: head } = lookup.head(scope, written);
  if (head instanceof Member && head.namespace === 'type') return constructorOf(head);
  const inner = head?.inside();
  if (inner) return lookInside(inner, [...written.qualifier.slice(1), written.name]);
  const assumed = scope.environment?.assumed.get(name.text);
  if (assumed && assumed.position < (scope.to ?? Infinity)) return constructorOf(assumed);

  // `<TYREF STRID="Atom"/atom/` means `Atom.atom`.
  const home = isNameReference(name) && name.home?.kind === 'structure' ? name.home.path : [];
  const [qualifier = []] = mergedPaths(home, written);
  const found = lookup.inScope(undefined, { ...written, qualifier });
  if (found instanceof Member) return constructorOf(found);
  const [first, ...rest] = [...qualifier, written.name];
  const structure =
    rest.length > 0 ? lookup.inScope(undefined, queryOf(['structure'], first))?.inside() : undefined;
  return structure
    ? lookInside(structure, rest)
    : { name: [first, ...rest].join('.'), known: lookup.foundHomeless };
}

/** Goes as far along the path as the signatures are known. */
function lookInside(environment: Environment, path: readonly string[]): TypeConstructor {
  const [first = '', ...rest] = path;
  const inner = rest.length > 0 ? environment.descend([first]) : undefined;
  if (inner) return lookInside(inner, rest);
  const name = path.join('.');
  const member = environment.member('type', name) ?? environment.assumed.get(name);
  if (member) return constructorOf(member);
  return { name: environment.prefix + name, known: false, original: otherName(environment, name) };
}

function constructorOf(member: Member): TypeConstructor {
  const { binding, environment, scope } = member;
  const name = environment.prefix + member.name;
  if (binding.kind === 'replication')
    return { name, known: true, original: () => ({ ...lookUp(binding.original, scope), known: true }) };
  const builtIn = member.library.isBasis ? basisAbbreviation(name) : undefined;
  const definition = definitionOf(member) ?? (builtIn && { ...builtIn, scope: member.library.top });
  if (definition) return { name, known: true, definition };
  // Where only a signature's names are known, its types are unknown too, except in the Basis's own structures.
  const known = !member.frame.origin.sketch || environment.outer.library.isBasis;
  return { name, known, original: otherName(environment, member.name) };
}

/** The better name that an alias or `sharing`, here or in a signature around, gives to the type at `path`. */
function otherName(environment: Environment, path: string): TypeConstructor['original'] {
  for (const { where, path: structure, scope } of environment.aliases) {
    if (!path.startsWith(`${structure}.`)) continue;
    const { text, at } = where.definition;
    return () => lookUp({ text: text + path.slice(structure.length), at }, scope);
  }
  const best = environment.clauses.length > 0 ? bestOf(environment, sharedPaths(environment, path)) : path;
  if (best !== path) return () => lookInside(environment, best.split('.'));
  const { holder, outer } = environment;
  if (holder) return otherName(holder.environment, `${holder.name}.${path}`);
  const original = environment.original?.();
  if (typeof original === 'string') return () => lookUp({ text: `${original}.${path}`, at: NOWHERE }, outer);
  return original && (() => lookInside(original, path.split('.')));
}

const bestPaths = new WeakMap<ReadonlySet<string>, string>();

/** Picks one name for types that share: a datatype or a defined type if there is one, and among equals the earliest. */
function bestOf(environment: Environment, paths: ReadonlySet<string>): string {
  const rankOf = (path: string): number => {
    const { qualifier, name } = queryOf([], path);
    const member = environment.descend(qualifier)?.member('type', name);
    const head = qualifier[0] === undefined ? member : environment.member('structure', qualifier[0]);
    const saysMore = member && (member.binding.kind !== 'type' || definitionOf(member));
    return (head?.position ?? Infinity) - (saysMore ? environment.written.length : 0);
  };
  const best =
    bestPaths.get(paths) ??
    [...paths]
      .sort()
      .map((path) => ({ path, rank: rankOf(path) }))
      .reduce((a, b) => (b.rank < a.rank ? b : a)).path;
  bestPaths.set(paths, best);
  return best;
}

/** One step towards the form of a type. Nothing, if it is no abbreviation or parameter of one. */
export function unfoldOnce(scoped: ScopedType): ScopedType | undefined {
  const { type, scope, operands } = scoped;
  if (type.kind === 'variable') return operands?.get(type.name);
  if (type.kind !== 'constructor') return undefined;
  const { name, definition } = findConstructor(type.name, scope);
  if (name === 'General.unit') return { type: { kind: 'record', fields: [] }, scope };
  if (!definition) return undefined;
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
    if (type.kind === 'variable' || 'text' in type) return undefined;
    return type.kind !== 'constructor' || findConstructor(type.name, scope).known ? current : undefined;
  }
  return undefined;
}

/** A tuple is a record with the labels 1, 2 and so on. */
export function fieldsOf(type: Type): readonly Field[] | undefined {
  if (type.kind === 'tuple') return type.items.map((item, index) => ({ label: `${index + 1}`, type: item }));
  return type.kind === 'record' ? type.fields : undefined;
}

/** The type with its abbreviations unfolded, until it grows large, and each constructor under its full name. */
export function expandedType(type: Type, scope: Scope): Type {
  let parts = 0;
  const expand = (scoped: ScopedType): Type => {
    const form = scoped.type;
    const found = form.kind === 'constructor' ? findConstructor(form.name, scoped.scope) : undefined;
    const mayUnfold = ++parts < MOST_PARTS_EXPANDED && found?.name !== 'General.unit';
    const next = mayUnfold || form.kind === 'variable' ? unfoldOnce(scoped) : undefined;
    if (next && parts < 10 * MOST_PARTS_EXPANDED) return expand(next);
    const expanded = mapChildTypes(form, (child) => expand({ ...scoped, type: child }));
    if (!found || expanded.kind !== 'constructor') return expanded;
    return { ...expanded, name: { text: shortName(found.name), at: expanded.name.at } };
  };
  return expand({ type, scope });
}

/** `int`, for `Int.int`. */
function shortName(name: string): string {
  const last = lastPart(name);
  return name === `${basisTopLevel('type', last)}.${last}` ? last : name;
}
