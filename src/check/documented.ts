import type { Document } from '../document/document.ts';
import type { Binder, FunctorModule, Module, Status } from '../document/modules.ts';
import { toSmlSignature } from '../document/to-sml.ts';
import { bodiesOf, modulesOf } from '../document/walk.ts';
import { byName } from '../info/extract.ts';
import type { Library } from '../modules/library.ts';
import type { FunctorArgument, Name, SignatureExpression } from '../syntax/sml/ast.ts';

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
export class Documented {
  readonly modules: readonly Module[];
  readonly signatures = new Map<string, DocumentedSignature>();
  /** With the instances of signatures. */
  readonly structures = new Map<string, DocumentedStructure>();
  readonly functors = new Map<string, DocumentedFunctor>();

  /** `library` has their meanings. */
  constructor(
    documents: readonly Document[],
    readonly library: Library,
  ) {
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

function addFirst<T extends { name: Name }>(table: Map<string, T>, entry: T): void {
  if (!table.has(entry.name.text)) table.set(entry.name.text, entry);
}

/** Whether every implementation has a module of this very name. `Int{N}` names a family. */
export function mustExist({ name, status = 'required' }: { name: Name; status?: Status }): boolean {
  return status === 'required' && !name.text.includes('{');
}
