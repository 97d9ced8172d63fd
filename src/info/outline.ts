import type { Binder, NamedSignature, Signature, SignatureBody } from '../document/modules.ts';
import { asReference, isSimpleName } from '../document/names.ts';
import type { NameReference } from '../document/text.ts';
import { groupsOf } from '../document/walk.ts';
import type { SignatureExpression, Spec, Type } from '../syntax/sml/ast.ts';
import type { Body, Named, NamedBody, Outline, SubstructureInfo, TypeInfo } from './model.ts';
import { NOWHERE } from './model.ts';

// From a signature to its outline, and back as far as names alone allow.

export function moduleBody(signature: Signature): Body {
  const name = signature.kind === 'body' ? signature.name?.text : undefined;
  return name !== undefined && isSimpleName(name) ? { kind: 'named', name } : bodyOf(signature);
}

function bodyOf(signature: Signature): Body {
  if (signature.kind === 'body') return { kind: 'outline', outline: outlineOf(signature) };
  return namedBodyOf(signature) ?? { kind: 'external' };
}

function namedBodyOf({ name: { text, manual } }: NamedSignature): NamedBody | undefined {
  if (!isSimpleName(text)) return undefined;
  return { kind: 'named', name: text, manual: manual && { entity: manual.entity, value: manual.value } };
}

export function outlineOf(body: SignatureBody): Outline {
  const includes: NamedBody[] = [];
  const structures: SubstructureInfo[] = [];
  const types: TypeInfo[] = [];
  const exceptions: Named[] = [];
  const values: Named[] = [];
  for (const spec of groupsOf(body).flatMap(({ specs }) => specs)) {
    if (spec.kind === 'include') {
      const included = namedBodyOf(spec.signature);
      if (included) includes.push(included);
    }
    if (!('name' in spec) || !isSimpleName(spec.name.text)) continue;
    const member = memberOf(spec.name);
    if (spec.kind === 'value') values.push(member);
    else if (spec.kind === 'exception') exceptions.push(member);
    else if (spec.kind === 'structure') structures.push({ ...member, body: bodyOf(spec.signature) });
    else if (spec.kind === 'type')
      types.push({ ...member, form: spec.equality ? 'eqtype' : 'type', constructors: [] });
    else if (spec.kind === 'replication')
      types.push({ ...member, form: 'datatype', constructors: [], original: spec.original.text });
    else {
      const constructors = spec.constructors
        .map(({ name }) => memberOf(name))
        .filter(({ name }) => isSimpleName(name));
      types.push({ ...member, form: 'datatype', constructors });
    }
  }
  return { includes, structures, types, exceptions, values };
}

function memberOf({ text, spelling }: Binder): Named {
  return { name: text, spelling };
}

const UNKNOWN: Type = { kind: 'malformed', text: '' };

/** Its values have no types, its types no parameters or definitions, and its specs are in no true order. */
export function sketchOf(body: Body): SignatureExpression {
  if (body.kind === 'external') return { kind: 'elided', whereTypes: [] };
  if (body.kind === 'named') return { kind: 'named', name: referenceTo(body), whereTypes: [] };
  const { includes, structures, types, exceptions, values } = body.outline;
  const specs: Spec[] = [
    ...includes.map((each): Spec => ({ kind: 'include', signature: sketchOf(each) })),
    ...structures.map(
      (each): Spec => ({ kind: 'structure', name: binderOf(each), signature: sketchOf(each.body) }),
    ),
    ...types.map(sketchType),
    ...exceptions.map((each): Spec => ({ kind: 'exception', name: binderOf(each) })),
    { kind: 'values', values: values.map((each) => ({ name: binderOf(each), type: UNKNOWN })) },
  ];
  return { kind: 'specs', specs, whereTypes: [] };
}

function sketchType(type: TypeInfo): Spec {
  const { form, original } = type;
  const name = binderOf(type);
  if (original) return { kind: 'replication', name, original: binderOf({ name: original }) };
  if (form !== 'datatype') return { kind: 'type', equality: form === 'eqtype', parameters: [], name };
  const constructors = type.constructors.map((each) => ({ name: binderOf(each) }));
  return { kind: 'datatypes', datatypes: [{ name, parameters: [], constructors }], withtypes: [] };
}

function binderOf({ name, spelling }: Named): Binder {
  return { text: name, spelling, at: NOWHERE };
}

function referenceTo({ name, manual }: NamedBody): NameReference {
  return {
    ...asReference('signature', { text: name, at: NOWHERE }),
    manual: manual && { ...manual, at: NOWHERE },
  };
}
