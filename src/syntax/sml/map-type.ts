import type { Name, Type } from './ast.ts';

/** The types directly inside a type. */
export function childTypes(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'constructor':
      return type.arguments;
    case 'tuple':
      return type.items;
    case 'record':
      return type.fields.map((field) => field.type);
    case 'function':
      return [type.from, type.to];
    case 'variable':
    case 'unstated':
    case 'malformed':
      return [];
  }
}

/** The type with each of its `childTypes` changed, from left to right. */
export function mapChildTypes(type: Type, change: (child: Type) => Type): Type {
  switch (type.kind) {
    case 'constructor':
      return { ...type, arguments: type.arguments.map(change) };
    case 'tuple':
      return { ...type, items: type.items.map(change) };
    case 'record':
      return { ...type, fields: type.fields.map(({ label, type }) => ({ label, type: change(type) })) };
    case 'function':
      return { ...type, from: change(type.from), to: change(type.to) };
    case 'variable':
    case 'unstated':
    case 'malformed':
      return type;
  }
}

/** Adds to `names` each type constructor that a type uses, from left to right. */
export function constructorNames(type: Type, names: Name[] = []): Name[] {
  for (const child of childTypes(type)) constructorNames(child, names);
  if (type.kind === 'constructor') names.push(type.name);
  return names;
}
