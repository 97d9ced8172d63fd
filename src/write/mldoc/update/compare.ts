import { compareText } from '../../../base/text.ts';
import { type Item, nameOf } from '../../../signature/mkdoc/items.ts';
import type {
  ConstructorDescription,
  SignatureExpression,
  Type,
  TypeDescription,
} from '../../../syntax/sml/ast.ts';
import { canonicalType } from '../../../syntax/sml/canonical-type.ts';

/** What makes two items the same spec, worded for a message: `val map`, `type t`. */
export function identityOf(item: Item): string {
  const name = nameOf(item)?.text;
  switch (item.kind) {
    case 'value':
      return `val ${name}`;
    case 'type':
    case 'datatype':
    case 'replication':
      return `type ${name}`;
    case 'sharing': {
      const names = item.names.map(({ text }) => text).sort(compareText);
      return `sharing ${item.of === 'types' ? 'type ' : ''}${names.join(' = ')}`;
    }
    default:
      return `${item.kind} ${name}`;
  }
}

/** Equal for two versions of a spec that say the same. Constructors and a substructure's specs are left out. */
export function meaningOf(item: Item): string {
  switch (item.kind) {
    case 'value':
    case 'exception':
      return optionalType(item.type, []);
    case 'type':
      return `${item.equality ? 'eqtype' : 'type'} ${definitionOf(item)}`;
    case 'datatype':
      return `datatype ${item.parameters.length}`;
    case 'replication':
      return `replication ${item.original.text}`;
    case 'structure':
    case 'include':
      return signatureOf(item.signature);
    case 'sharing':
      return '';
  }
}

export function constructorMeaning({ type }: ConstructorDescription, parameters: readonly string[]): string {
  return optionalType(type, parameters);
}

function optionalType(type: Type | undefined, parameters: readonly string[]): string {
  return type ? canonicalType(type, parameters) : '';
}

function definitionOf({ parameters, definition }: TypeDescription): string {
  return `${parameters.length} ${optionalType(definition, parameters)}`;
}

function signatureOf(signature: SignatureExpression): string {
  if (signature.kind !== 'named') return 'sig';
  const wheres = signature.whereTypes.map((where) => `${where.name.text} ${definitionOf(where)}`);
  return [signature.name.text, ...wheres.sort(compareText)].join('\n');
}
