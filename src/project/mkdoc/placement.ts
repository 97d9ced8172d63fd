import { posix } from 'node:path';
import { addTo } from '../../base/lists.ts';
import type { Document } from '../../document/document.ts';
import type { Module } from '../../document/modules.ts';
import { bodiesOf, modulesOf, signaturesOf } from '../../document/walk.ts';
import { keyOfModule } from '../../write/mldoc/update/update.ts';
import { instanceInterface } from './added-modules.ts';
import { type ModulePart, moduleOf, SkeletonNames } from './pages.ts';
import type { Stamp } from './stamp.ts';

/** A page of the manual, and what `--update` may do to it. */
export interface Candidate {
  readonly document: Document;
  /** An untouched page is written again; an edited one has only its specs changed; the rest were not named. */
  readonly treatment: 'remake' | 'edit' | 'leave';
  /** If mkdoc began it, it lists all that a structure with no signature declares. */
  readonly stamp?: Stamp;
}

/** Decides which page each module of the code belongs to. A module stays on the page that has it. */
export class Placement {
  /** By page. It may be one that does not exist yet. */
  readonly parts = new Map<string, ModulePart[]>();
  /** The modules that no page has yet. */
  readonly newcomers = new Set<string>();
  private readonly homes = new Map<string, Candidate>();
  private readonly byFile = new Map<string, Candidate>();
  /** For a folder of the code, that of its pages. */
  private readonly folders = new Map<string, string>();
  private readonly byName: ReadonlyMap<string, Candidate>;

  /** Only an update of the `whole` manual makes new pages, or adds modules to edited ones. */
  constructor(
    parts: readonly ModulePart[],
    pages: readonly Candidate[],
    private readonly whole: boolean,
  ) {
    this.byName = new Map(pages.map((page) => [page.document.name.toLowerCase(), page]));
    for (const page of pages)
      for (const key of modulesOf(page.document).flatMap(keysOf)) this.homes.set(key, page);
    const byKey = new Map(parts.map((part) => [keyOf(part), part]));
    for (const part of parts) {
      const home = this.homes.get(keyOf(part));
      if (home && this.takesModules(home)) this.byFile.set(part.at.source.path, home);
      if (home) this.folders.set(posix.dirname(part.at.source.path), posix.dirname(home.document.name));
      if (home?.treatment === 'edit') this.lendSignatures(part, home, byKey);
    }
    const names = new SkeletonNames(parts);
    for (const part of parts.flatMap((each) => this.withInstancesSettled(each))) this.place(part, names);
  }

  private takesModules({ treatment }: Candidate): boolean {
    return treatment === 'remake' || (treatment === 'edit' && this.whole);
  }

  /** A page may write out a signature that the code names, and then has that signature too. */
  private lendSignatures(part: ModulePart, home: Candidate, byKey: ReadonlyMap<string, ModulePart>): void {
    const module = moduleOf(part);
    const documented = modulesOf(home.document).find((each) => keyOfModule(each) === keyOf(part));
    for (const [index, signature] of module && documented ? signaturesOf(module).entries() : []) {
      const isWrittenOut = documented && signaturesOf(documented)[index]?.kind === 'body';
      const key = signature.kind === 'named' && isWrittenOut ? `signature ${signature.name.text}` : '';
      const lent = key === '' ? undefined : byKey.get(key);
      if (lent && this.homes.has(key)) addTo(this.parts, home.document.name, withoutInstances(lent));
      else if (lent) this.homes.set(key, home);
    }
  }

  /** An instance becomes a structure in its own right if it is one in the manual, or no SIGNATURE can list it. */
  private withInstancesSettled(part: ModulePart): ModulePart[] {
    const module = moduleOf(part);
    if (part.kind !== 'interface' || module?.kind !== 'signature') return [part];
    const key = keyOfModule(module);
    const home = this.homes.get(key);
    const canList = home
      ? home.treatment !== 'leave' && modulesOf(home.document).some((each) => keyOfModule(each) === key)
      : this.whole || this.byFile.has(part.at.source.path);
    const instances = module.instances.filter(({ name }) => {
      const own = this.homes.get(`structure ${name.text}`);
      if (!canList || !own || own.treatment === 'remake') return canList;
      return (
        own === home &&
        !modulesOf(own.document).some((each) => keyOfModule(each) === `structure ${name.text}`)
      );
    });
    const apart = module.instances.filter((each) => !instances.includes(each));
    return [
      { ...part, modules: [{ ...module, instances }] },
      ...apart.map((each) => instanceInterface(each, module.name)),
    ];
  }

  private place(part: ModulePart, names: SkeletonNames): void {
    const key = keyOf(part);
    const home = part.kind === 'section' ? this.quoting(part) : this.homes.get(key);
    const name =
      home?.document.name ??
      this.byFile.get(part.at.source.path)?.document.name ??
      this.newPageFor(part, names);
    if (name === undefined || (home?.treatment === 'edit' && !home.stamp && isUnsealed(part))) return;
    if (!home) this.newcomers.add(key);
    addTo(this.parts, name, part);
  }

  /** A module that is only quoted, since another has its name, is known by its file. */
  private quoting({ at }: ModulePart): Candidate | undefined {
    return [...this.byName.values()].find(
      ({ stamp, document }) =>
        stamp?.sources.includes(at.source.path) && document.body.some(({ kind }) => kind === 'section'),
    );
  }

  private newPageFor(part: ModulePart, names: SkeletonNames): string | undefined {
    if (!this.whole) return undefined;
    const folder = this.folders.get(posix.dirname(part.at.source.path));
    for (let name = names.of(part, folder); ; name += '_') {
      const page = this.byName.get(name.toLowerCase());
      if (!page) return name;
      if (this.takesModules(page) && modulesOf(page.document).length > 0) return page.document.name;
    }
  }
}

/** The module, its instances, and the signatures that it names as it writes them out. */
function keysOf(module: Module): string[] {
  const instances = module.kind === 'signature' ? module.instances : [];
  return [
    keyOfModule(module),
    ...instances.map(({ name }) => `structure ${name.text}`),
    ...bodiesOf(module).flatMap(({ name }) => (name ? [`signature ${name.text}`] : [])),
  ];
}

function keyOf(part: ModulePart): string {
  const module = moduleOf(part);
  return module ? keyOfModule(module) : '';
}

function withoutInstances(part: ModulePart): ModulePart {
  const module = moduleOf(part);
  return part.kind === 'interface' && module?.kind === 'signature'
    ? { ...part, modules: [{ ...module, instances: [] }] }
    : part;
}

/** Whether the module has no written signature. A page's author may then have chosen what to show of it. */
function isUnsealed(part: ModulePart): boolean {
  const module = moduleOf(part);
  return (
    !!module &&
    module.kind !== 'signature' &&
    module.signature.kind === 'body' &&
    !!module.signature.isDeclared
  );
}
