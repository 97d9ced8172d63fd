import type { Location } from '../../base/source-file.ts';
import { compact } from '../../document/compact.ts';
import type {
  Binder,
  Constructor,
  Signature,
  SignatureBody,
  Spec,
  SpecGroup,
} from '../../document/modules.ts';
import type { NameReference } from '../../document/text.ts';
import type { Element, Node } from '../../syntax/sgml/tree.ts';
import { buildComment } from './comment.ts';
import { attribute, Children, entityAttribute, isElement, type MldocContext } from './elements.ts';
import { buildNameReference } from './references.ts';
import { commentedTypes, lifted } from './strays.ts';
import {
  buildBinder,
  buildName,
  buildOptionalType,
  buildParameters,
  buildType,
  buildWhereType,
  checkedBinder,
} from './types.ts';

/** The signature that `children` hold: written out, or named with its where-types. */
export function takeSignature(children: Children, owner: Element, context: MldocContext): Signature {
  const named = children.take('SIGBODY') ?? children.take('ID', 'SIGREF');
  if (!named) return { kind: 'body', entries: [], at: owner.at };
  if (named.name === 'SIGBODY') return buildSignatureBody(named, context);
  return {
    kind: 'named',
    name: buildNameReference(named, 'signature', context),
    whereTypes: children.takeAll('WHERETYPE').map((element) => buildWhereType(element, context)),
  };
}

export function buildSignatureBody(element: Element, context: MldocContext): SignatureBody {
  const name = attribute(element, 'SIGID');
  return {
    kind: 'body',
    name: name === undefined ? undefined : checkedBinder({ text: name, at: element.at }, context),
    file: entityAttribute(element, 'FILE', context),
    entries: element.children.flatMap((node): SignatureBody['entries'] => {
      if (node.kind !== 'element') return buildGroups([node], node.at, context);
      if (node.name === 'SPECBREAK') return [{ kind: 'break', blankLine: node.attributes.has('NEWLINE') }];
      return buildGroups(node.name === 'SPEC' ? node.children : [node], node.at, context);
    }),
    at: element.at,
  };
}

/** One group, unless specs follow a COMMENT, as ML-Doc 2's mkdoc writes them: then each COMMENT ends a group. */
function buildGroups(nodes: readonly Node[], at: Location, context: MldocContext): SpecGroup[] {
  const groups: SpecGroup[] = [];
  let specs: Spec[] = [];
  let prose: Node[] = [];
  let quoted: Node[] = [];
  let start = at;
  const endGroup = (): void => {
    const comment = buildComment([...prose, ...quoted], context);
    if (specs.length + comment.length > 0)
      groups.push({ kind: 'group', specs: compact(specs), comment, at: start });
    specs = [];
    prose = [];
    quoted = [];
  };
  for (const node of lifted(nodes, ['RAISES'])) {
    const last = specs.at(-1);
    if (node.kind === 'element' && node.name === 'RAISES' && last?.kind === 'value') {
      specs[specs.length - 1] = { ...last, raises: [...last.raises, ...buildRaises(node, context)] };
      continue;
    }
    const children = node.kind === 'element' ? new Children(node) : undefined;
    const spec = node.kind === 'element' && children && buildSpec(node, children, context);
    if (!spec) {
      prose.push(node);
      continue;
    }
    if (last && prose.some((earlier) => isElement(earlier, ['COMMENT']))) {
      endGroup();
      start = node.at;
    }
    specs.push(spec);
    for (const stray of children.rest()) prose.push(stray);
    for (const code of commentedTypes(node)) quoted.push(code);
  }
  endGroup();
  return groups;
}

function buildSpec(element: Element, children: Children, context: MldocContext): Spec | undefined {
  const binder = (): Binder => buildBinder(children.take('ID'), element, context);
  const parameters = (): string[] => buildParameters(children.take('TYPARAM'), context);
  switch (element.name) {
    case 'VAL':
      return {
        kind: 'value',
        name: binder(),
        type: buildType(children.take('TY'), context),
        raises: children.takeAll('RAISES').flatMap((raises) => buildRaises(raises, context)),
      };
    case 'TYPE':
    case 'EQTYPE':
      return {
        kind: 'type',
        equality: element.name === 'EQTYPE',
        parameters: parameters(),
        name: binder(),
        definition: buildOptionalType(children.take('TY'), context),
      };
    case 'DATATYPE':
      return {
        kind: 'datatype',
        parameters: parameters(),
        name: binder(),
        compact: element.attributes.has('COMPACT'),
        recursive: element.attributes.has('REC'),
        constructors: children.takeAll('CONS').map((cons) => buildConstructor(cons, context)),
      };
    case 'DATATYPEDEF': {
      const name = binder();
      const original = children.take('ID', 'TYREF', 'TY');
      if (!original) return { kind: 'type', equality: false, parameters: [], name };
      const isReference = original.name === 'TYREF';
      return {
        kind: 'replication',
        name,
        original: isReference ? buildNameReference(original, 'type', context) : buildName(original),
      };
    }
    case 'EXN':
      return { kind: 'exception', name: binder(), type: buildOptionalType(children.take('TY'), context) };
    case 'SUBSTRUCT':
      // SML has no opaque form of a structure spec.
      children.take('OPAQUE');
      return { kind: 'structure', name: binder(), signature: takeSignature(children, element, context) };
    case 'INCLUDE': {
      const signature = takeSignature(children, element, context);
      return signature.kind === 'named' ? { kind: 'include', signature } : undefined;
    }
    case 'SHARING':
      children.takeAll('EQU');
      return {
        kind: 'sharing',
        of: element.attributes.has('TYPE') ? 'types' : 'structures',
        names: children.takeAll('ID').map(buildName),
      };
    default:
      return undefined;
  }
}

function buildRaises(raises: Element, context: MldocContext): NameReference[] {
  return raises.children
    .filter((node) => node.kind === 'element')
    .map((element) => buildNameReference(element, 'exception', context));
}

function buildConstructor(element: Element, context: MldocContext): Constructor {
  const children = new Children(element);
  return {
    name: buildBinder(children.take('ID'), element, context),
    type: buildOptionalType(children.take('TY'), context),
    comment: buildComment(children.rest(), context),
  };
}
