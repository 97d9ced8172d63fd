import type {
  Binder,
  Comment,
  Constructor,
  Signature,
  SignatureBody,
  Spec,
  SpecGroup,
} from '../../document/modules.ts';
import { isNameReference } from '../../document/names.ts';
import type { NameReference } from '../../document/text.ts';
import type { Name, Type, WhereType } from '../../syntax/sml/ast.ts';
import { printType } from '../../syntax/sml/print.ts';
import { commentTags } from './blocks.ts';
import { anchorTags } from './inline.ts';
import { referenceTag } from './references.ts';
import type { Sheet } from './sheet.ts';
import { TYPE_WIDTH } from './simplify.ts';
import { type Markup, spelled, type Tag, tag, tagWith } from './tag.ts';

/** A SIGBODY, or a signature's name and its WHERETYPEs. */
export function signatureTags(signature: Signature, sheet: Sheet): Tag[] {
  if (signature.kind === 'body') return [bodyTag(signature, sheet, signature.name)];
  return [nameTag(signature.name, sheet), ...whereTypeTags(signature.whereTypes, sheet)];
}

/** Headings and notes leave only a break here; see `outlineTags`. */
export function bodyTag({ entries, file }: SignatureBody, sheet: Sheet, name?: Binder): Tag {
  const children = entries.flatMap((entry, index) => {
    if (entry.kind === 'group') return groupTags(entry, sheet);
    if (entry.kind === 'break') return [tagWith('SPECBREAK', { NEWLINE: entry.blankLine })];
    const parts = entries[index - 1]?.kind === 'group' && index < entries.length - 1;
    return parts ? [tagWith('SPECBREAK', { NEWLINE: true })] : [];
  });
  return tagWith('SIGBODY', { SIGID: name?.text, FILE: file && sheet.entity(file) }, children);
}

/** A SPEC holds specs of one kind, so a mixed group becomes several, of which the last has the COMMENT. */
export function groupTags({ specs, comment }: SpecGroup, sheet: Sheet): Tag[] {
  const runs: Tag[][] = [];
  let last: Spec | undefined;
  for (const spec of specs) {
    const element = specTag(spec, sheet);
    if (!element) continue;
    if (spec.kind === last?.kind && spec.kind !== 'structure') runs.at(-1)?.push(element);
    else runs.push([element]);
    last = spec;
  }
  const names = specs.flatMap((spec) => ('name' in spec ? [spec.name] : []));
  return runs.map((run, index) =>
    tag('SPEC', run, index === runs.length - 1 && commentTag(comment, names, sheet)),
  );
}

/** Nothing, for a spec that ML-Doc has no markup for. */
export function specTag(spec: Spec, sheet: Sheet): Tag | undefined {
  switch (spec.kind) {
    case 'value': {
      const raised = spec.raises.map((name) => nameTag(name, sheet, 'EXNREF'));
      return tag(
        'VAL',
        idTag(spec.name),
        typeTag(spec.type, sheet),
        raised.length > 0 && tag('RAISES', raised),
      );
    }
    case 'type':
      return typeBindingTag(spec.equality ? 'EQTYPE' : 'TYPE', spec, sheet);
    case 'datatype':
      return tagWith(
        'DATATYPE',
        { COMPACT: spec.compact, REC: spec.recursive },
        parametersTag(spec.parameters),
        idTag(spec.name),
        spec.constructors.map((each) => constructorTag(each, sheet)),
      );
    case 'replication':
      return tag('DATATYPEDEF', idTag(spec.name), nameTag(spec.original, sheet));
    case 'exception':
      return tag('EXN', idTag(spec.name), spec.type && typeTag(spec.type, sheet));
    case 'structure':
      return tag('SUBSTRUCT', idTag(spec.name), signatureTags(spec.signature, sheet));
    case 'include':
      return tag('INCLUDE', signatureTags(spec.signature, sheet));
    case 'sharing': {
      const names = spec.names.flatMap(({ text }) => [tag('EQU'), tag('ID', text)]);
      return tagWith('SHARING', { TYPE: spec.of === 'types' }, names.slice(1));
    }
    case 'extension':
      return undefined;
  }
}

export function constructorTag({ name, type, comment }: Constructor, sheet: Sheet): Tag {
  return tag('CONS', idTag(name), type && typeTag(type, sheet), commentTag(comment, [name], sheet));
}

/** It opens with the ADEFs for links to what it describes. */
export function commentTag(comment: Comment, names: readonly Binder[], sheet: Sheet): Tag | undefined {
  const anchors = anchorTags(
    names.flatMap(({ bookmarks = [] }) => bookmarks),
    sheet,
  );
  const tags = commentTags(comment, sheet);
  const first = tags.findIndex(({ name }) => name === 'PP');
  if (anchors.length > 0) tags[Math.max(first, 0)] = tag('PP', anchors, tags[first]?.children);
  return tags.length > 0 ? tag('COMMENT', tags) : undefined;
}

export function whereTypeTags(whereTypes: readonly WhereType[], sheet: Sheet): Tag[] {
  return whereTypes.map((where) => typeBindingTag('WHERETYPE', where, sheet));
}

function typeBindingTag(
  element: string,
  { parameters, name, definition }: { parameters: readonly string[]; name: Binder; definition?: Type },
  sheet: Sheet,
): Tag {
  return tag(element, parametersTag(parameters), idTag(name), definition && typeTag(definition, sheet));
}

export function parametersTag(parameters: readonly string[]): Tag | undefined {
  if (parameters.length === 0) return undefined;
  return tag('TYPARAM', parameters.length === 1 ? parameters[0] : `(${parameters.join(', ')})`);
}

/** A value must have a TY. Where the code states no type, it holds only a comment with the head of the clause. */
export function typeTag(type: Type, sheet: Sheet): Tag {
  if (type.kind === 'unstated') return tag('TY', `(* ${type.text} *)`);
  const children: Markup[] = [''];
  for (const [index, line] of printType(type, TYPE_WIDTH).entries()) {
    for (const { text, name } of [{ text: index > 0 ? '\n' : '', name: undefined }, ...line]) {
      const reference = name && isNameReference(name) && referenceTag(name, sheet);
      if (reference) children.push(reference, '');
      else children[children.length - 1] += text;
    }
  }
  return tag('TY', children);
}

export function idTag(name: Binder): Tag {
  return tag('ID', spelled(name));
}

/** A reference, or else a plain `element`. */
function nameTag(name: Name | NameReference, sheet: Sheet, element = 'ID'): Tag {
  const reference = isNameReference(name) ? referenceTag(name, sheet) : undefined;
  return reference ?? tagWith(element, { NOLINK: element !== 'ID' }, name.text);
}
