import type { NameKind } from '../document/text.ts';
import type {
  AnchorInfo,
  Body,
  Environment,
  FunctorInfo,
  Info,
  LabelInfo,
  ManualName,
  Member,
  SignatureInfo,
  StructureInfo,
} from '../info/model.ts';
import { type Definition, definitionsIn, type ExternalManual, type Owner, within } from './targets.ts';

/** The members of a signature or structure, with what it takes to name them. */
export interface Space {
  readonly environment: Environment;
  readonly owner: Owner;
  readonly file: string;
  readonly library: Library;
}

export interface Found {
  readonly definition: Definition;
  readonly library: Library;
  /** A structure's signature. */
  readonly body?: Body;
}

/** The definitions of one manual, by name. */
export class Library {
  readonly signatures: ReadonlyMap<string, SignatureInfo>;
  readonly structures: ReadonlyMap<string, StructureInfo>;
  readonly functors: ReadonlyMap<string, FunctorInfo>;
  readonly anchors: ReadonlyMap<string, AnchorInfo>;
  readonly labels: ReadonlyMap<string, LabelInfo>;
  private namesakes: Map<string, Definition> | undefined;

  /** `libraryOf` finds the manual named; with no name, it gives the Basis. */
  constructor(
    private readonly info: Info,
    private readonly libraryOf: (manual: ManualName | undefined) => Library | undefined,
    readonly manual?: ExternalManual,
  ) {
    this.signatures = byName(info.signatures);
    this.structures = byName(info.structures);
    this.functors = byName(info.functors);
    this.anchors = byName(info.anchors);
    this.labels = byName(info.labels);
  }

  module(kind: 'signature' | 'structure' | 'functor', name: string): Found | undefined {
    if (kind === 'structure') {
      // Int32 is one of the family Int{N}.
      const structure = this.structures.get(name) ?? this.structures.get(name.replace(/\d+/, '{N}'));
      return (
        structure && {
          definition: { kind, name: structure.name, file: structure.file },
          library: this,
          body: structure.body,
        }
      );
    }
    const entry = (kind === 'signature' ? this.signatures : this.functors).get(name);
    return entry && { definition: { kind, name, file: entry.file }, library: this };
  }

  /** `owner` and `file` say where `body` is written; a named signature has its own. */
  open(body: Body, owner: Owner, file: string): Space | undefined {
    if (body.kind === 'environment') return { environment: body.environment, owner, file, library: this };
    if (body.kind === 'external') return undefined;
    const isOwn = !body.manual && this.signatures.has(body.name);
    return (isOwn ? this : this.libraryOf(body.manual))?.signatureSpace(body.name);
  }

  signatureSpace(name: string): Space | undefined {
    const signature = this.signatures.get(name);
    if (!signature) return undefined;
    return {
      environment: signature.environment,
      owner: { context: 'SIG', path: [name] },
      file: signature.file,
      library: this,
    };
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

  /** The result, then the argument. */
  functorSpaces(name: string): Space[] {
    const functor = this.functors.get(name);
    if (!functor) return [];
    const result = this.open(functor.body, { context: 'FCT', path: [name] }, functor.file);
    const argument = this.open(functor.argument, { context: 'ARG', path: [name] }, functor.file);
    return [result, argument].filter((space) => space !== undefined);
  }
}

function byName<T extends Member>(entries: readonly T[]): Map<string, T> {
  const table = new Map<string, T>();
  for (const entry of entries) if (!table.has(entry.name)) table.set(entry.name, entry);
  return table;
}

/** The members of a structure that has been found. */
export function spaceOf({ definition: { owner, name, file }, library, body }: Found): Space | undefined {
  return (
    body && library.open(body, owner ? within(owner, name) : { context: 'STR', path: name.split('.') }, file)
  );
}

/** The space, then all that it includes, each once: inclusions may form a cycle. */
export function withIncluded(space: Space): Space[] {
  if (space.environment.includes.length === 0) return [space];
  const spaces = new Map([[space.environment, space]]);
  for (const { environment, owner, file, library } of spaces.values()) {
    for (const body of environment.includes) {
      const included = library.open(body, owner, file);
      if (included && !spaces.has(included.environment)) spaces.set(included.environment, included);
    }
  }
  return [...spaces.values()];
}

export function findMember(space: Space, kind: NameKind, name: string): Found | undefined {
  for (const { environment, owner, file, library } of withIncluded(space)) {
    const member = membersOf(environment, kind).get(name);
    if (member)
      return {
        definition: { kind, name, spelling: member.spelling, owner, file },
        library,
        body: member.body,
      };
  }
  return undefined;
}

type MemberTable = ReadonlyMap<string, Member & { readonly body?: Body }>;
const memberTables = new WeakMap<Environment, Map<NameKind, MemberTable>>();

export function membersOf(environment: Environment, kind: NameKind): MemberTable {
  let tables = memberTables.get(environment);
  if (!tables) {
    tables = new Map();
    memberTables.set(environment, tables);
  }
  let table = tables.get(kind);
  if (!table) {
    table = byName(listMembers(environment, kind));
    tables.set(kind, table);
  }
  return table;
}

function listMembers(environment: Environment, kind: NameKind): readonly Member[] {
  switch (kind) {
    case 'structure':
      return environment.structures;
    case 'type':
      return environment.types;
    case 'constructor':
      return environment.types.flatMap((type) => type.constructors);
    case 'exception':
      return environment.exceptions;
    case 'value':
      return environment.values;
    case 'signature':
    case 'functor':
      return [];
  }
}
