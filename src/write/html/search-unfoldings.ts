import { addTo } from '../../base/lists.ts';
import type { Binding } from '../../modules/environment.ts';
import { expandedType, findConstructor } from '../../modules/types.ts';
import type { Unfolding } from '../../search/format.ts';
import type { Type } from '../../syntax/sml/ast.ts';
import { childTypes } from '../../syntax/sml/map-type.ts';
import { typeText } from '../../syntax/sml/print.ts';
import { lastPart } from '../../syntax/sml/qualified-name.ts';
import type { Route } from './search-scopes.ts';

/**
 * Limits the paths that are followed. In a compiler's sources, a signature may be a substructure of dozens of
 * others, and following all their `sharing` would be most of a build.
 */
const MOST_SUBSTRUCTURES = 6;

/**
 * What the names in a scope's types stand for along each route, so that search can see through them. Only the names are
 * unfolded here, since a signature has far fewer of them than it has values.
 */
export function unfoldingsOf(scope: number, routes: readonly Route[]): Unfolding[] {
  const qualifiersByTable = new Map<string, string[]>();
  let substructures = 0;
  // A signature's types unfold as those of a structure that has it with no `where`.
  let plainTable: string | undefined;
  for (const route of routes) {
    const { frame, direct, origin, path } = route;
    const { holder, written, aliases } = frame.environment;
    if (holder && ++substructures > MOST_SUBSTRUCTURES) continue;
    const table = (direct && origin.isSignature && plainTable) || JSON.stringify(abbreviationsIn(route));
    if (direct && aliases.length === 0 && written.every(({ realizations }) => realizations.length === 0))
      plainTable ??= table;
    if (table !== '[]') addTo(qualifiersByTable, table, path.join('.'));
  }
  return [...qualifiersByTable].map(([table, qualifiers]) => [scope, qualifiers, JSON.parse(table)]);
}

function abbreviationsIn({ frame }: Route): Unfolding[2] {
  const { environment } = frame;
  const table: [string, string][] = [];
  const seen = new Set<string>();
  for (const member of environment.written) {
    if (member.frame !== frame) continue;
    const { binding } = member;
    const visit = (type: Type): void => {
      for (const child of childTypes(type)) visit(child);
      if (type.kind !== 'constructor' || seen.has(type.name.text)) return;
      seen.add(type.name.text);
      // A type cannot see its own name.
      const scope = binding.name === type.name ? environment.scope : member.scope;
      const { name, definition } = findConstructor(type.name, scope);
      if (!definition && lastPart(name) === lastPart(type.name.text)) return;
      const general = { ...type, arguments: type.arguments.map((_, index) => variable(`'a${index}`)) };
      table.push([typeText(general), typeText(expandedType(general, scope))]);
    };
    for (const type of typesIn(binding)) if (type) visit(type);
  }
  return table;
}

function typesIn(binding: Binding): (Type | undefined)[] {
  if (binding.kind === 'value') return [binding.type];
  if (binding.kind === 'datatype') return binding.constructors.map(({ type }) => type);
  if (binding.kind !== 'type') return [];
  return [{ kind: 'constructor', name: binding.name, arguments: binding.parameters.map(variable) }];
}

export function variable(name: string): Type {
  return { kind: 'variable', name };
}
