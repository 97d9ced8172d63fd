import type { Location } from '../../base/source-file.ts';
import type { Interface } from '../../document/document.ts';
import type { Comment, Module, Signature, SignatureBody, Spec, SpecGroup } from '../../document/modules.ts';
import { PLACEHOLDER } from '../../document/placeholder.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, Inline } from '../../document/text.ts';
import { inventCall } from './prototype.ts';

const NEEDS_NO_DESCRIPTION: readonly Spec['kind'][] = ['include', 'sharing', 'structure', 'extension'];

/** What an author starts from: a placeholder wherever a description is wanted, and a call of each function. */
export function withSkeleton(item: Interface): Interface {
  const introduction = item.introduction.length > 0 ? item.introduction : [placeholder(item.at)];
  return { ...item, introduction, modules: item.modules.map((module) => mapGroups(module, filled)) };
}

export function placeholder(at: Location): Block {
  return { kind: 'paragraph', content: [{ kind: 'text', text: PLACEHOLDER, at }] };
}

/** `owner` is the module or substructure that a type called `t` is named after. */
export function mapGroups(module: Module, change: (group: SpecGroup, owner: string) => SpecGroup): Module {
  const inBody = (body: SignatureBody, owner: string): SignatureBody => ({
    ...body,
    entries: body.entries.map((entry) =>
      entry.kind === 'group' ? change({ ...entry, specs: entry.specs.map(inSpec) }, owner) : entry,
    ),
  });
  const inSignature = (signature: Signature, owner: string): Signature =>
    signature.kind === 'body' ? inBody(signature, owner) : signature;
  const inSpec = (spec: Spec): Spec =>
    spec.kind === 'structure' ? { ...spec, signature: inSignature(spec.signature, spec.name.text) } : spec;
  if (module.kind === 'signature') return { ...module, body: inBody(module.body, module.name.text) };
  const signature = inSignature(module.signature, module.name.text);
  if (module.kind === 'structure') return { ...module, signature };
  const { name } = module.argument;
  const argument = { name, signature: inSignature(module.argument.signature, (name ?? module.name).text) };
  return { ...module, argument, signature };
}

/** A call of each function of a group. */
export function inventedCalls(
  { specs, at }: SpecGroup,
  owner: string,
  names: readonly string[] = [],
): Inline[][] {
  return specs.flatMap((spec) => {
    const call = spec.kind === 'value' && inventCall(spec.name.text, spec.type, owner, names);
    if (!call) return [];
    const piece = (text: string, index: number): Inline => {
      const isArgument = index % 2 === 1 && text !== spec.name.text && text !== 'op';
      return { kind: isArgument ? 'argument' : 'text', text, at };
    };
    return [call.split(/([A-Za-z][\w']*)/).map(piece)];
  });
}

function filled(group: SpecGroup, owner: string): SpecGroup {
  const { specs, comment, at } = group;
  if (specs.every(({ kind }) => NEEDS_NO_DESCRIPTION.includes(kind))) return group;
  const [first = { prototypes: [], body: [] }, ...rest] = comment;
  const hasCall = comment.some(({ prototypes }) => prototypes.length > 0);
  const named = first.body.flatMap(argumentNames);
  // A call begins a sentence, or names the arguments that a list describes.
  const wantsCall = !hasCall && (named.length > 0 || (first.body[0]?.kind ?? 'paragraph') === 'paragraph');
  const calls = wantsCall ? inventedCalls(group, owner, named) : [];
  const names = new Set(calls.flat().flatMap((inline) => (inline.kind === 'argument' ? [inline.text] : [])));
  const isDescribed = comment.some(({ body }) => body.length > 0);
  const opening: Comment[number] = {
    prototypes: hasCall ? first.prototypes : calls.map((call) => ({ call, at })),
    body: isDescribed ? first.body.map((block) => withArguments(block, names, at)) : [placeholder(at)],
  };
  return { ...group, comment: [opening, ...rest] };
}

/** Those that `@param` tags give. */
function argumentNames(block: Block): string[] {
  const terms = block.kind === 'definitions' ? block.entries.flatMap(({ term }) => term) : [];
  return terms.flatMap((inline) => (inline.kind === 'argument' ? [inline.text] : []));
}

/** In "Adds `x` on top", the author means the argument that the invented call happens to name `x`. */
function withArguments(block: Block, names: ReadonlySet<string>, at: Location): Block {
  if (block.kind !== 'paragraph') return block;
  const content = block.content.map((inline): Inline => {
    const isName = inline.kind === 'code' || (inline.kind === 'name-reference' && inline.tentative);
    const text = isName ? plainText([inline]) : '';
    return names.has(text) ? { kind: 'argument', text, at } : inline;
  });
  return { ...block, content };
}
