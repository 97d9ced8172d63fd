import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Location } from '../../base/source-file.ts';
import { plural } from '../../base/text.ts';
import type { Interface } from '../../document/document.ts';
import type { Instance, Module, NamedSignature, Signature, SignatureModule } from '../../document/modules.ts';
import { headingOf } from '../../read/code/headings.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { type ModulePart, moduleOf } from './pages.ts';

/** A module that the command line adds to the one signature. */
export interface AddedModule {
  readonly name: string;
  readonly opaque: boolean;
  /** For a functor. */
  readonly argument?: { readonly name: string; readonly signature: string };
}

export interface AddedModules {
  /** `-s` or `-f`. */
  readonly holder?: AddedModule;
  /** `-i`. */
  readonly instances: readonly AddedModule[];
}

export function withAddedModules(
  parts: readonly ModulePart[],
  { holder, instances }: AddedModules,
  path: string,
  diagnostics: Diagnostics,
): readonly ModulePart[] {
  if (!holder && instances.length === 0) return parts;
  const signatures = parts.filter((part) => moduleOf(part)?.kind === 'signature');
  const [only] = signatures;
  const signature = only && moduleOf(only);
  if (only?.kind !== 'interface' || signature?.kind !== 'signature' || signatures.length > 1) {
    const message = `-s, -i and -f need one signature, and there are ${plural(signatures.length, 'signature')}; they are ignored`;
    diagnostics.warning('flags-ignored', path, message);
    return parts;
  }
  const { at } = signature.name;
  const added = instances.map(
    ({ name, opaque }): Instance => ({ name: { text: name, at }, opaque, whereTypes: [], comment: [] }),
  );
  const byName = new Map([...added, ...signature.instances].map((each) => [each.name.text, each]));
  const replaced = (by: Interface): ModulePart[] =>
    parts
      .filter((part) => part === only || moduleOf(part)?.name.text !== holder?.name)
      .map((part) => (part === only ? by : part));
  if (!holder) return replaced({ ...only, modules: [{ ...signature, instances: [...byName.values()] }] });
  // Only a SIGNATURE can list instances, so beside a holder each has an interface of its own.
  byName.delete(holder.name);
  return [
    ...replaced({ ...only, ...headed(holderOf(holder, signature)) }),
    ...Array.from(byName.values(), (instance) => instanceInterface(instance, signature.name)),
  ];
}

/** An instance as a structure in its own right. */
export function instanceInterface(
  { comment, whereTypes, whereStructures, ...rest }: Instance,
  of: Name,
): Interface {
  const { at } = rest.name;
  const signature = { ...named(of.text, at), whereTypes, whereStructures };
  const introduction = comment.flatMap(({ body }) => body);
  const module: Module = { ...rest, kind: 'structure', signature };
  return { kind: 'interface', ...headed(module), seeAlso: [], introduction, discussion: [] };
}

function holderOf({ name: text, opaque, argument }: AddedModule, { name, body }: SignatureModule): Module {
  const { at } = name;
  const signature: Signature = { ...body, name };
  const common = { name: { text, at }, opaque, signature };
  if (!argument) return { ...common, kind: 'structure' };
  return {
    ...common,
    kind: 'functor',
    argument: { name: { text: argument.name, at }, signature: named(argument.signature, at) },
  };
}

function named(text: string, at: Location): NamedSignature {
  return {
    kind: 'named',
    name: {
      kind: 'name-reference',
      refersTo: 'signature',
      text,
      at,
      tentative: true,
      linked: true,
      indexed: true,
    },
    whereTypes: [],
  };
}

function headed(module: Module): Pick<Interface, 'heading' | 'title' | 'ordinal' | 'at' | 'modules'> {
  return { ...headingOf(module.kind, module.name.text, module.name.at), modules: [module] };
}
