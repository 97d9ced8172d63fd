import type { Location } from '../../base/source-file.ts';
import type { Module, ModuleOrigin, Signature, SignatureBody } from '../../document/modules.ts';
import type { FunctorArgument } from '../../syntax/sml/ast.ts';
import type { PublicModule, PublicModules } from './exports.ts';
import type { BodyComments } from './implementations.ts';
import { originOf, referenceTo } from './origins.ts';
import { binderOf, SignatureReader } from './signatures.ts';
import type { CodeSources } from './sources.ts';

/** The module under its public name, with the signature that it has or comes to have. */
export function moduleOf(
  module: PublicModule,
  sources: CodeSources,
  modules: PublicModules,
  inBody: BodyComments | undefined,
): Module {
  const { declaration } = module;
  const { at } = declaration.name;
  const name = { text: module.name, at };
  const { signature: denoted, opaque, isDeclared, argument } = sources.denotations.of(declaration);
  const reader = new SignatureReader(sources, modules, at);
  const place = { path: [name.text], at };
  const shown: Signature = denoted
    ? reader.signature(modules.inPublicTerms(denoted, parametersOf(argument)), { ...place, inBody })
    : { kind: 'body', entries: [], at };
  const { asWritten } = declaration;
  if (declaration.kind === 'signature') {
    const body = { ...asBody(shown, at), name };
    return { kind: 'signature', name, body, instances: [], isAlias: shown.kind === 'named', asWritten };
  }
  const signature =
    shown.kind === 'body' && (isDeclared || !denoted) ? { ...shown, isDeclared: true } : shown;
  const result = { name, opaque, signature, origin: originOfModule(module, modules) };
  if (declaration.kind === 'structure') return { kind: 'structure', ...result };
  const parameter = argument ?? declaration.argument;
  return {
    kind: 'functor',
    ...result,
    argument: {
      name: parameter.name && binderOf(parameter.name),
      signature: reader.signature(modules.inPublicTerms(parameter.signature, []), place),
    },
    // Another name for a functor that we can see is shown with that one's argument.
    asWritten: parameter === declaration.argument ? asWritten : undefined,
  };
}

function originOfModule(
  { name, declaration }: PublicModule,
  modules: PublicModules,
): ModuleOrigin | undefined {
  if (declaration.kind === 'signature') return undefined;
  const main = modules.mainNameOf(declaration) ?? name;
  if (main !== name) return { kind: 'named', name: referenceTo(declaration.kind, main, declaration.name) };
  const isAlias = declaration.kind === 'functor' && declaration.argument.signature.kind === 'elided';
  const { ascription, body } = declaration;
  const isPrivate = body?.kind === 'application' && modules.isPrivate(body.functor);
  if (ascription && (ascription.opaque || isPrivate || declaration.kind === 'functor')) return undefined;
  return originOf(body, modules, isAlias ? 'functor' : 'structure');
}

/** The structures that a functor's argument brings into scope by name. */
function parametersOf(argument: FunctorArgument | undefined): string[] {
  if (argument?.name) return [argument.name.text];
  const specs = argument?.signature.kind === 'specs' ? argument.signature.specs : [];
  return specs.flatMap((spec) => (spec.kind === 'structure' ? spec.name.text : []));
}

function asBody(signature: Signature, at: Location): SignatureBody {
  if (signature.kind === 'body') return signature;
  return {
    kind: 'body',
    entries: [{ kind: 'group', specs: [{ kind: 'include', signature }], comment: [], at }],
    at,
  };
}
