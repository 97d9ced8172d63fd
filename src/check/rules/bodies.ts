import type { Module, Signature, SignatureBody } from '../../document/modules.ts';
import { toSmlSignature } from '../../document/to-sml.ts';
import { groupsOf } from '../../document/walk.ts';
import { Environment } from '../../modules/environment.ts';
import { functorScope, type Library } from '../../modules/library.ts';
import { enclosingScope } from '../../modules/lookup.ts';

export interface MeantBody {
  readonly body: SignatureBody;
  readonly environment: Environment;
}

/** Each signature that a module writes out, at any depth, with its meaning. */
export function meantBodies(module: Module, library: Library): MeantBody[] {
  if (module.kind !== 'functor') {
    const signature = module.kind === 'signature' ? module.body : module.signature;
    return within(
      signature,
      () => new Environment(toSmlSignature(signature), enclosingScope(library, module.name.text)),
    );
  }
  const { name, signature } = module.argument;
  const argument = new Environment(toSmlSignature(signature), library.top);
  const result = (): Environment =>
    new Environment(toSmlSignature(module.signature), functorScope(argument, name?.text));
  return [...within(signature, () => argument), ...within(module.signature, result)];
}

function within(body: Signature, inside: () => Environment | undefined): MeantBody[] {
  const environment = body.kind === 'body' ? inside() : undefined;
  if (body.kind !== 'body' || !environment) return [];
  const inner = groupsOf(body)
    .flatMap(({ specs }) => specs)
    .flatMap((spec) =>
      spec.kind === 'structure' ? within(spec.signature, () => environment.descend([spec.name.text])) : [],
    );
  return [{ body, environment }, ...inner];
}
