import type { Content, Document } from '../document/document.ts';
import type { Binder, Module, NamedSignature, Signature, SignatureBody } from '../document/modules.ts';
import { isQualifiedName, isSimpleName } from '../document/names.ts';
import type { Block } from '../document/text.ts';
import {
  bodiesOf,
  divisionsOf,
  groupsOf,
  modulesOf,
  type Visitor,
  walkBlocks,
  walkDocument,
  walkInterface,
} from '../document/walk.ts';
import type {
  AnchorInfo,
  Body,
  Entry,
  Environment,
  FunctorInfo,
  Info,
  Item,
  LabelInfo,
  Member,
  NamedBody,
  SignatureInfo,
  StructureInfo,
  SubstructureInfo,
  TypeInfo,
} from './model.ts';

/** A name that is not SML has been reported, and is left out: no `.info` file could hold it. */
export function extractInfo(document: Document): Info {
  const file = document.name;
  const modules = modulesOf(document);
  return {
    files: [
      { name: file, title: document.title, empty: isEmpty(document.body), items: itemsOf(document.body) },
    ],
    ...extractTargets(document),
    signatures: modules.flatMap(bodiesOf).flatMap((body) => signatureOf(body, file)),
    structures: modules
      .flatMap((module) => structuresOf(module, file))
      .filter(({ name }) => isQualifiedName(name)),
    functors: modules.flatMap((module) => functorOf(module, file)),
  };
}

function isEmpty(content: readonly Content[]): boolean {
  return content.every(
    (item) => item.kind === 'inclusion' || (item.kind === 'section' && isEmpty(item.content)),
  );
}

function itemsOf(content: readonly Content[]): Item[] {
  const items: Item[] = [];
  const floats: Visitor = {
    block(block: Block): void {
      if (block.kind === 'float')
        items.push({ kind: 'float', floatKind: block.floatKind, label: block.label });
    },
  };
  for (const item of content) {
    if (item.kind === 'inclusion') {
      items.push({ kind: 'file', file: item.file });
    } else if (item.kind === 'section') {
      const { title, label, numbered, inContents } = item;
      items.push({ kind: 'section', title, label, numbered, inContents, items: itemsOf(item.content) });
    } else if (item.kind === 'interface') {
      items.push({ kind: 'interface', title: item.title, label: item.label });
      walkInterface(item, floats);
    } else {
      walkBlocks([item], floats);
    }
  }
  return items;
}

function extractTargets(document: Document): Pick<Info, 'anchors' | 'labels'> {
  const file = document.name;
  const anchors: AnchorInfo[] = [];
  const labels: LabelInfo[] = [];
  for (const item of divisionsOf(document.body)) {
    if (item.kind !== 'inclusion' && item.label)
      labels.push({ name: item.label, kind: item.kind, file, at: item.at });
  }
  walkDocument(document, {
    block(block) {
      if (block.kind === 'float' && block.label)
        labels.push({ name: block.label, kind: block.floatKind, file, at: block.at });
    },
    inline(inline) {
      if (inline.kind === 'anchor') anchors.push({ name: inline.tag, file, at: inline.at });
    },
  });
  return { anchors, labels };
}

function entryOf({ text, spelling, at }: Binder, file: string): Entry {
  return { name: text, spelling, file, at };
}

function signatureOf(body: SignatureBody, file: string): SignatureInfo[] {
  if (!body.name || !isSimpleName(body.name.text)) return [];
  return [{ ...entryOf(body.name, file), environment: environmentOf(body) }];
}

function structuresOf(module: Module, file: string): StructureInfo[] {
  if (module.kind === 'structure')
    return [{ ...entryOf(module.name, file), body: moduleBody(module.signature) }];
  if (module.kind === 'functor') return [];
  // Its members' anchors have the signature's name, so with a bad one they cannot be linked to.
  const { text } = module.name;
  const body: Body = isSimpleName(text) ? { kind: 'named', name: text } : { kind: 'external' };
  return module.instances.map(({ name }) => ({ ...entryOf(name, file), body }));
}

function functorOf(module: Module, file: string): FunctorInfo[] {
  if (module.kind !== 'functor' || !isSimpleName(module.name.text)) return [];
  const { name, argument, signature } = module;
  const bodies = { argument: moduleBody(argument.signature), body: moduleBody(signature) };
  return [{ ...entryOf(name, file), parameter: argument.name?.text, ...bodies }];
}

function moduleBody(signature: Signature): Body {
  const name = signature.kind === 'body' ? signature.name?.text : undefined;
  return name !== undefined && isSimpleName(name) ? { kind: 'named', name } : bodyOf(signature);
}

export function bodyOf(signature: Signature): Body {
  if (signature.kind === 'body') return { kind: 'environment', environment: environmentOf(signature) };
  return namedBodyOf(signature) ?? { kind: 'external' };
}

function namedBodyOf({ name: { text, manual } }: NamedSignature): NamedBody | undefined {
  if (!isSimpleName(text)) return undefined;
  return { kind: 'named', name: text, manual: manual && { entity: manual.entity, value: manual.value } };
}

const environments = new WeakMap<SignatureBody, Environment>();

/** The same object for the same body, so that the linker and the index share their look-up tables. */
export function environmentOf(body: SignatureBody): Environment {
  const environment = environments.get(body) ?? buildEnvironment(body);
  environments.set(body, environment);
  return environment;
}

function buildEnvironment(body: SignatureBody): Environment {
  const includes: NamedBody[] = [];
  const structures: SubstructureInfo[] = [];
  const types: TypeInfo[] = [];
  const exceptions: Member[] = [];
  const values: Member[] = [];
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

function memberOf({ text, spelling }: Binder): Member {
  return { name: text, spelling };
}
