import type { Signature, Spec, SpecGroup } from '../../document/modules.ts';
import { groupsWithin } from '../../document/walk.ts';
import type { Name } from '../../syntax/sml/ast.ts';

/** Whether a SPEC has anything to show among the descriptions. */
export function isDescribed({ comment, specs }: SpecGroup): boolean {
  return comment.length > 0 || specs.some(holdsDescription);
}

/** The names that the descriptions of a signature show, with those of its substructures. */
export function describedNames(signature: Signature): Set<Name> {
  const groups = groupsWithin(signature).filter(isDescribed);
  return new Set(groups.flatMap(({ specs }) => specs.flatMap(bindersOf)));
}

function holdsDescription(spec: Spec): boolean {
  if (spec.kind === 'value') return spec.raises.length > 0;
  if (spec.kind === 'datatype') return spec.constructors.some(({ comment }) => comment.length > 0);
  if (spec.kind !== 'structure' || spec.signature.kind === 'named') return false;
  return spec.signature.entries.some(
    (entry) => entry.kind === 'note' || (entry.kind === 'group' && isDescribed(entry)),
  );
}

function bindersOf(spec: Spec): Name[] {
  if (spec.kind === 'datatype') return [spec.name, ...spec.constructors.map(({ name }) => name)];
  return 'name' in spec ? [spec.name] : [];
}
