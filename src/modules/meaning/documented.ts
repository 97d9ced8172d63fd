import type { Document } from '../../document/document.ts';
import type { Binder, FunctorModule, Module, Signature, Status } from '../../document/modules.ts';
import { toSmlSignature } from '../../document/to-sml.ts';
import { bodiesOf, modulesOf } from '../../document/walk.ts';
import type { FunctorArgument, Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import { Environment, type TopLevel } from './environment.ts';

export interface DocumentedSignature {
  readonly name: Binder;
  readonly signature: SignatureExpression;
  /** The module on whose page it is written out. */
  readonly module: Module;
}

export interface DocumentedStructure {
  readonly name: Binder;
  readonly status?: Status;
  readonly signature: SignatureExpression;
}

export interface DocumentedFunctor extends DocumentedStructure {
  readonly argument: FunctorArgument;
}

/** The modules of a manual, as SML. Of two with one name the first counts, as it does for links. */
export class Documented implements TopLevel {
  readonly modules: readonly Module[];
  readonly signatures = new Map<string, DocumentedSignature>();
  /** With the instances of signatures. */
  readonly structures = new Map<string, DocumentedStructure>();
  readonly functors = new Map<string, DocumentedFunctor>();
  private readonly environments = new Map<string, Environment | undefined>();

  constructor(documents: readonly Document[]) {
    this.modules = documents.flatMap(modulesOf);
    for (const module of this.modules) this.addModule(module);
    for (const module of this.modules) {
      if (module.kind !== 'signature') continue;
      for (const { name, status, whereTypes } of module.instances) {
        const signature: SignatureExpression = { kind: 'named', name: module.name, whereTypes };
        addFirst(this.structures, { name, status: status ?? module.status, signature });
      }
    }
  }

  signature(name: Name): SignatureExpression | undefined {
    return this.signatures.get(name.text)?.signature;
  }

  structure(name: string): Environment | undefined {
    if (!this.environments.has(name)) {
      const signature = this.structures.get(name)?.signature;
      this.environments.set(name, signature && new Environment(signature, { top: this }, `${name}.`));
    }
    return this.environments.get(name);
  }

  private addModule(module: Module): void {
    for (const body of bodiesOf(module)) {
      if (body.name) addFirst(this.signatures, { name: body.name, signature: toSmlSignature(body), module });
    }
    if (module.kind === 'signature') return;
    const entry = { name: module.name, status: module.status, signature: byName(module.signature) };
    if (module.kind === 'structure') addFirst(this.structures, entry);
    else addFirst(this.functors, { ...entry, argument: argumentOf(module) });
  }
}

function argumentOf({ argument }: FunctorModule): FunctorArgument {
  return { name: argument.name, signature: byName(argument.signature) };
}

/** A SIGBODY with a SIGID both defines a signature and uses it. */
function byName(signature: Signature): SignatureExpression {
  const name = signature.kind === 'body' ? signature.name : undefined;
  return name ? { kind: 'named', name, whereTypes: [] } : toSmlSignature(signature);
}

function addFirst<T extends { name: Name }>(table: Map<string, T>, entry: T): void {
  if (!table.has(entry.name.text)) table.set(entry.name.text, entry);
}

/** Whether every implementation has a module of this very name. `Int{N}` names a family. */
export function mustExist({ name, status = 'required' }: { name: Name; status?: Status }): boolean {
  return status === 'required' && !name.text.includes('{');
}
