import type {
  ConstructorDescription,
  SignatureExpression,
  Type,
  TypeDescription,
} from '../../syntax/sml/ast.ts';
import { linesToText, printType } from '../../syntax/sml/print.ts';
import { specsOf } from '../../syntax/sml/simplify.ts';
import { type Tag, tag, tagWith } from '../../write/mldoc/tag.ts';
import { raisedExceptions } from '../comments/describe.ts';
import { type Item, itemsOf, nameOf } from './items.ts';
import type { Scope } from './scope.ts';
import { commentTag } from './write-comment.ts';

// A longer type gets lines of its own.
export const TYPE_WIDTH = 72;

/** Each signature here has been simplified. */
export function bodyTag(
  signature: SignatureExpression,
  scope: Scope,
  attributes: Tag['attributes'] = {},
): Tag {
  return tagWith(
    'SIGBODY',
    attributes,
    itemsOf(specsOf(signature)).map((item) => specTag(item, scope)),
  );
}

/** A SIGBODY, or a signature's name and its WHERETYPEs. */
export function signatureTags(signature: SignatureExpression, scope: Scope): Tag[] {
  if (signature.kind !== 'named') return [bodyTag(signature, scope)];
  return [scope.signature(signature.name.text), ...whereTypeTags(signature)];
}

export function whereTypeTags({ whereTypes }: SignatureExpression): Tag[] {
  return whereTypes.map((where) => typeDescriptionTag('WHERETYPE', where));
}

export function specTag(item: Item, scope: Scope): Tag {
  const name = nameOf(item);
  const wanted = item.kind !== 'include' && item.kind !== 'sharing' && item.kind !== 'structure';
  const usage = item.kind === 'value' ? item : item.kind === 'exception' ? 'constructor' : undefined;
  return tag('SPEC', itemTag(item, scope), name && commentTag(name, scope, wanted, usage));
}

export function itemTag(item: Item, scope: Scope): Tag {
  switch (item.kind) {
    case 'value': {
      const raised = raisedExceptions(scope.surroundings.notes.of(item.name)).map((name) =>
        scope.exception(name),
      );
      return tag(
        'VAL',
        tag('ID', item.name.text),
        typeTag(item.type),
        raised.length > 0 && tag('RAISES', raised),
      );
    }
    case 'type':
      return typeDescriptionTag(item.equality ? 'EQTYPE' : 'TYPE', item);
    case 'datatype':
      return tagWith(
        'DATATYPE',
        { REC: item.recursive },
        parametersTag(item.parameters),
        tag('ID', item.name.text),
        item.constructors.map((each) => constructorTag(each, scope)),
      );
    case 'replication':
      return tag('DATATYPEDEF', tag('ID', item.name.text), tag('ID', item.original.text));
    case 'exception':
      return tag('EXN', tag('ID', item.name.text), item.type && typeTag(item.type));
    case 'structure':
      return tag(
        'SUBSTRUCT',
        tag('ID', item.name.text),
        signatureTags(item.signature, scope.enter(item.name)),
      );
    case 'include':
      return tag('INCLUDE', signatureTags(item.signature, scope));
    case 'sharing': {
      const names = item.names.flatMap(({ text }) => [tag('EQU'), tag('ID', text)]);
      return tagWith('SHARING', { TYPE: item.of === 'types' }, names.slice(1));
    }
  }
}

export function constructorTag({ name, type }: ConstructorDescription, scope: Scope): Tag {
  return tag(
    'CONS',
    tag('ID', name.text),
    type && typeTag(type),
    commentTag(name, scope, false, 'constructor'),
  );
}

export function typeTag(type: Type): Tag {
  return tag('TY', linesToText(printType(type, TYPE_WIDTH)));
}

export function parametersTag(parameters: readonly string[]): Tag | undefined {
  if (parameters.length === 0) return undefined;
  return tag('TYPARAM', parameters.length === 1 ? parameters[0] : `(${parameters.join(', ')})`);
}

function typeDescriptionTag(element: string, { parameters, name, definition }: TypeDescription): Tag {
  return tag(element, parametersTag(parameters), tag('ID', name.text), definition && typeTag(definition));
}
