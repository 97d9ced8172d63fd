import type { Binder, FunctorModule, Instance, Module, Status } from '../../document/modules.ts';
import type { Element } from '../../syntax/sgml/tree.ts';
import { buildComment } from './comment.ts';
import { attribute, Children, choiceAttribute, type MldocContext } from './elements.ts';
import { buildNameReference } from './references.ts';
import { buildSignatureBody, takeSignature } from './specs.ts';
import { buildBinder, buildWhereType, checkedBinder, MISSING } from './types.ts';

export const MODULE_ELEMENTS = ['SIGNATURE', 'STRUCTURE', 'FUNCTOR'];

/** What it leaves in `children` belongs to no part of a module. */
export function buildModule(element: Element, children: Children, context: MldocContext): Module {
  const status = statusOf(element);
  const nameFrom = (key: string): Binder =>
    checkedBinder({ text: attribute(element, key) ?? MISSING, at: element.at }, context);
  if (element.name === 'SIGNATURE') {
    const name = nameFrom('SIGID');
    const body = children.take('SIGBODY');
    return {
      kind: 'signature',
      name,
      status,
      body: body
        ? { ...buildSignatureBody(body, context), name }
        : { kind: 'body', name, entries: [], at: element.at },
      instances: children.takeAll('SIGINSTANCE').map((instance) => buildInstance(instance, context)),
    };
  }
  const opaque = children.take('OPAQUE') !== undefined;
  if (element.name === 'STRUCTURE') {
    const signature = takeSignature(children, element, context);
    return { kind: 'structure', name: nameFrom('STRID'), status, opaque, signature };
  }
  const argument = takeArgument(children, element, context);
  const signature = takeSignature(children, element, context);
  return { kind: 'functor', name: nameFrom('FCTID'), status, argument, opaque, signature };
}

function takeArgument(
  children: Children,
  functor: Element,
  context: MldocContext,
): FunctorModule['argument'] {
  const first = children.take('SIGBODY', 'ID');
  if (!first) return { signature: { kind: 'body', entries: [], at: functor.at } };
  if (first.name === 'SIGBODY') return { signature: buildSignatureBody(first, context) };
  const name = buildBinder(first, functor, context);
  const signature = children.take('ID', 'SIGREF', 'SIGBODY');
  if (!signature) return { name, signature: { kind: 'body', entries: [], at: functor.at } };
  if (signature.name === 'SIGBODY') return { name, signature: buildSignatureBody(signature, context) };
  return {
    name,
    signature: { kind: 'named', name: buildNameReference(signature, 'signature', context), whereTypes: [] },
  };
}

function buildInstance(element: Element, context: MldocContext): Instance {
  const children = new Children(element);
  return {
    name: buildBinder(children.take('ID'), element, context),
    status: statusOf(element),
    opaque: element.attributes.has('OPAQUE'),
    whereTypes: children.takeAll('WHERETYPE').map((where) => buildWhereType(where, context)),
    comment: buildComment(children.rest(), context),
  };
}

function statusOf(element: Element): Status | undefined {
  return choiceAttribute(element, 'STATUS', ['required', 'optional', 'proposed']);
}
