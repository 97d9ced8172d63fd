import { once, remembered } from '../base/once.ts';
import { isNameReference } from '../document/names.ts';
import type {
  AnchorInfo,
  Body,
  FunctorInfo,
  Info,
  LabelInfo,
  ManualName,
  ModuleInfo,
  ModuleSml,
  Named,
  SignatureInfo,
  StructureInfo,
} from '../info/model.ts';
import { sketchOf } from '../info/outline.ts';
import type { ModuleKind } from '../syntax/build-files/words.ts';
import type { Name, SignatureExpression } from '../syntax/sml/ast.ts';
import { Environment } from './environment.ts';
import { enclosingScope } from './lookup.ts';
import type { Found, Origin, Scope } from './scope.ts';
import { type Definition, definitionsIn, type ExternalManual, type Owner } from './targets.ts';

/** How a library reaches the modules that it does not define. */
export interface Neighbours {
  /** Where `library` looks for a module, in order. A reference may name the `manual` that has it. */
  topLevel(library: Library, kind: ModuleKind, manual?: ManualName): readonly Library[];
  /** Another structure, or its name. Each type that `structure` leaves abstract is the type of that name there. */
  originalOf?(library: Library, structure: string): Environment | string | undefined;
}

/** A signature, with what it takes to work it out. */
export interface WrittenSignature {
  readonly signature: SignatureExpression;
  readonly origin: Origin;
  readonly scope: Scope;
}

/** The modules of one manual or body of code, by name. Each is worked out when it is first looked into. */
export class Library {
  readonly signatures: ReadonlyMap<string, SignatureInfo>;
  readonly structures: ReadonlyMap<string, StructureInfo>;
  readonly functors: ReadonlyMap<string, FunctorInfo>;
  readonly anchors: ReadonlyMap<string, AnchorInfo>;
  readonly labels: ReadonlyMap<string, LabelInfo>;
  readonly top: Scope = { library: this };
  private readonly modules = new Map<string, Found | undefined>();
  private readonly writtenSignatures = new Map<SignatureInfo, WrittenSignature>();
  private namesakes: Map<string, Definition> | undefined;

  constructor(
    private readonly info: Info,
    readonly neighbours: Neighbours,
    readonly manual?: ExternalManual,
    readonly isBasis = false,
  ) {
    this.signatures = byName(info.signatures);
    this.structures = byName(info.structures);
    this.functors = byName(info.functors);
    this.anchors = byName(info.anchors);
    this.labels = byName(info.labels);
  }

  /** One of its own. */
  module(kind: ModuleKind, name: string): Found | undefined {
    const key = `${kind} ${name}`;
    return remembered(this.modules, key, () => this.makeModule(kind, name));
  }

  /** What the name of a signature means here. It may be another library's. */
  signature(name: Name, user: Origin): WrittenSignature | undefined {
    const manual = isNameReference(name) ? name.manual : undefined;
    for (const library of this.neighbours.topLevel(this, 'signature', manual)) {
      const entry = library.signatureEntry(name, library === this ? user : undefined);
      if (entry) return library.written(entry);
    }
    return undefined;
  }

  argumentOf(functor: string): Environment | undefined {
    const scope = this.module('functor', functor)?.inside()?.outer;
    return scope?.structure ? scope.structure.found.inside() : scope?.environment;
  }

  /** Some definition with this name, wherever it is. */
  namesake(kind: string, name: string): Definition | undefined {
    this.namesakes ??= new Map(
      definitionsIn(this.info)
        .reverse()
        .map((found) => [`${found.kind} ${found.name}`, found]),
    );
    return this.namesakes.get(`${kind} ${name}`);
  }

  /** In `signature LIST = sig include LIST … end`, the inner name is the Basis's. */
  protected signatureEntry({ text }: Name, user: Origin | undefined): SignatureInfo | undefined {
    const isInside = user?.owner.context === 'SIG' && user.owner.path[0] === text;
    const extendsBasis =
      isInside &&
      this.neighbours
        .topLevel(this, 'signature')
        .some((each) => each !== this && each.isBasis && each.signatures.has(text));
    return extendsBasis ? undefined : this.signatures.get(text);
  }

  private written(entry: SignatureInfo): WrittenSignature {
    return remembered(this.writtenSignatures, entry, () => {
      const { signature, summaryOf } = smlOf(entry, { kind: 'outline', outline: entry.outline });
      const origin = { ...originOf(entry, 'SIG', summaryOf), via: entry.name };
      return { signature, origin, scope: this.top };
    });
  }

  private makeModule(kind: ModuleKind, name: string): Found | undefined {
    const prefix = `${name}.`;
    const found = <T extends ModuleInfo>(
      entry: T | undefined,
      open: (entry: T) => Environment,
    ): Found | undefined =>
      entry && {
        definition: { kind, name: entry.name, file: entry.file },
        library: this,
        inside: once(() => open(entry)),
      };
    if (kind === 'signature') {
      return found(this.signatures.get(name), (entry) => {
        const { signature, origin } = this.written(entry);
        return new Environment(signature, this.top, { prefix, origin });
      });
    }
    if (kind === 'functor') return found(this.functors.get(name), (entry) => this.openFunctor(entry));
    // Int32 is one of the family Int{N}.
    return found(this.structures.get(name) ?? this.structures.get(name.replace(/\d+/, '{N}')), (entry) => {
      const { signature, summaryOf } = smlOf(entry, entry.body);
      const origin = originOf(entry, 'STR', summaryOf);
      const original = (): Environment | string | undefined => this.neighbours.originalOf?.(this, name);
      return new Environment(signature, enclosingScope(this, entry.name), { prefix, origin, original });
    });
  }

  private openFunctor(entry: FunctorInfo): Environment {
    const { signature, summaryOf, argument = sketchOf(entry.argument) } = smlOf(entry, entry.body);
    // The argument's types are named alike whatever the functor calls its parameter.
    const placement = { prefix: `${entry.name}(argument).`, origin: originOf(entry, 'ARG', summaryOf) };
    const scope = functorScope(new Environment(argument, this.top, placement), entry.parameter, entry);
    return new Environment(signature, scope, {
      prefix: `${entry.name}.`,
      origin: originOf(entry, 'FCT', summaryOf),
    });
  }
}

/** A top level that has nothing but the signatures that `definitionOf` gives. */
export function scopeOfCode(definitionOf: (name: Name) => SignatureExpression | undefined): Scope {
  const nothing = { files: [], anchors: [], labels: [], signatures: [], structures: [], functors: [] };
  const library = new Library(nothing, { topLevel: () => [] });
  library.signature = (name) => {
    const signature = definitionOf(name);
    const origin: Origin = { owner: { context: 'SIG', path: [name.text] }, file: '', via: name.text };
    return signature && { signature, origin, scope: library.top };
  };
  return library.top;
}

/** The scope of a functor's result. A link to its parameter leads to the functor. */
export function functorScope(
  argument: Environment,
  parameter: string | undefined,
  { name, file } = { name: '', file: '' },
): Scope {
  if (parameter === undefined) return argument.scope;
  const { outer } = argument;
  const { library } = outer;
  const found: Found = { definition: { kind: 'functor', name, file }, library, inside: () => argument };
  return { library, structure: { name: parameter, found }, outer };
}

function smlOf({ sml }: ModuleInfo, body: Body): ModuleSml {
  return sml?.() ?? { signature: sketchOf(body), summaryOf: () => [] };
}

function originOf(
  { name, file, sml }: ModuleInfo,
  context: Owner['context'],
  summaryOf: Origin['summaryOf'],
): Origin {
  return { owner: { context, path: name.split('.') }, file, sketch: !sml, summaryOf };
}

function byName<T extends Named>(entries: readonly T[]): Map<string, T> {
  const table = new Map<string, T>();
  for (const entry of entries) if (!table.has(entry.name)) table.set(entry.name, entry);
  return table;
}
