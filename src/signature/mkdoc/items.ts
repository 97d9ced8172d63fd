import type { DatatypeDescription, Name, Spec, ValueDescription } from '../../syntax/sml/ast.ts';

/** What one element of a SPEC holds. */
export type Item =
  | ({ readonly kind: 'value' } & ValueDescription)
  | DatatypeItem
  | Extract<Spec, { kind: 'type' | 'replication' | 'exception' | 'structure' | 'include' | 'sharing' }>;

/** `recursive` joins it with `and` to the one before. */
export type DatatypeItem = { readonly kind: 'datatype'; readonly recursive: boolean } & DatatypeDescription;

/** `specs` have been simplified. */
export function itemsOf(specs: readonly Spec[]): Item[] {
  return specs.flatMap((spec): Item[] => {
    switch (spec.kind) {
      case 'values':
        return spec.values.map((value) => ({ ...value, kind: 'value' }));
      case 'datatypes':
        return spec.datatypes.map((datatype, index) => ({
          ...datatype,
          kind: 'datatype',
          recursive: index > 0,
        }));
      case 'extension':
      case 'blank-line':
        return [];
      default:
        return [spec];
    }
  });
}

/** The name that it binds, or else the first that it mentions. */
export function nameOf(item: Item): Name | undefined {
  if (item.kind === 'sharing') return item.names[0];
  if (item.kind !== 'include') return item.name;
  return item.signature.kind === 'named' ? item.signature.name : undefined;
}
