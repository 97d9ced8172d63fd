import type { ModuleOrigin } from '../../document/modules.ts';
import { asReference } from '../../document/names.ts';
import type { NameReference } from '../../document/text.ts';
import type { Name, StructureExpression } from '../../syntax/sml/ast.ts';
import type { PublicModules } from './exports.ts';

/** An application, or an alias of a module that is not private, with links to the modules in it. */
export function originOf(
  structure: StructureExpression | undefined,
  modules: PublicModules,
  kind: 'structure' | 'functor' = 'structure',
): ModuleOrigin | undefined {
  if (structure?.kind === 'named' && modules.isPrivate(structure.name)) return undefined;
  return linked(structure, modules, kind);
}

function linked(
  structure: StructureExpression | undefined,
  modules: PublicModules,
  kind: 'structure' | 'functor',
): ModuleOrigin | undefined {
  const use = (refersTo: typeof kind, name: Name): NameReference => ({
    ...referenceTo(refersTo, modules.nameOf(name) ?? name.text, name),
    linked: !modules.isPrivate(name),
  });
  if (structure?.kind === 'named') return { kind: 'named', name: use(kind, structure.name) };
  if (structure?.kind !== 'application') return undefined;
  const operands = structure.arguments.map((operand) => {
    if (operand.kind !== 'struct') return linked(operand, modules, 'structure') ?? operand;
    const items = operand.items.map((item) =>
      item.kind === 'structure' ? { ...item, body: linked(item.body, modules, 'structure') } : item,
    );
    return { ...operand, items };
  });
  return { kind: 'application', functor: use('functor', structure.functor), arguments: operands };
}

/** The module may be a dependency's, so it is no fault if the link leads nowhere. */
export function referenceTo(refersTo: NameReference['refersTo'], text: string, { at }: Name): NameReference {
  return { ...asReference(refersTo, { text, at }), tentative: true };
}
