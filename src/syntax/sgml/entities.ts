import { type Diagnostics, Refusal } from '../../base/diagnostics.ts';
import type { FileReader } from '../../base/file-reader.ts';
import { LIMITS } from '../../base/limits.ts';
import { pattern } from '../../base/patterns.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { didYouMean } from '../../base/suggest.ts';
import { NAME } from './syntax/characters.ts';
import { entityInput, fileInput, type Input } from './syntax/input.ts';
import { isXml } from './syntax/xml.ts';

export type Entity = InternalEntity | ExternalEntity;

interface InternalEntity {
  readonly kind: 'text' | 'cdata' | 'sdata' | 'pi';
  readonly text: string;
  readonly isXml: boolean;
}

export interface ExternalEntity {
  readonly kind: 'file';
  /** Missing when neither the declaration nor the catalog names a file. */
  readonly path: string | undefined;
  /** `markup` is parsed, `characters` is taken as it stands, and `binary` can only be named in an attribute. */
  readonly content: 'markup' | 'characters' | 'binary';
  /** A `library` file lies beside the DTD. A `hook` is the DTD's place for a file that the user may supply. */
  readonly origin: 'library' | 'hook' | 'user';
  readonly isXml: boolean;
}

export interface EntityTables {
  readonly general: { get(name: string): Entity | undefined; keys(): Iterable<string> };
  readonly parameter: ReadonlyMap<string, Entity>;
}

export interface Readers {
  readonly read: FileReader;
  readonly readLibrary: FileReader;
}

const PARAMETER_REFERENCE = pattern('g')`%(${NAME})[;\n]?`;
/** What a reference costs beyond its text, so that a flood of empty entities meets the limit too. */
const REFERENCE_COST = 16;
/** Each suggestion looks at every declared name. */
const MOST_SUGGESTIONS = 50;

/** Opens entities for one source, within the limits. */
export class Entities {
  private readonly open: Entity[] = [];
  private readonly files = new Map<ExternalEntity, SourceFile | undefined>();
  private expanded = 0;
  private suggestions = 0;

  constructor(
    private readonly tables: EntityTables,
    private readonly readers: Readers,
    private readonly diagnostics: Diagnostics,
  ) {}

  get isInsideEntity(): boolean {
    return this.open.length > 0;
  }

  general(name: string): Entity | undefined {
    return this.tables.general.get(name);
  }

  /** The entity for `&name;`, or `undefined` after a warning. */
  referenced(name: string, at: Location): Entity | undefined {
    const entity = this.general(name) ?? this.general('#DEFAULT');
    if (!entity) {
      const remedy = this.suggest(name, 'declare it, or write "&#38;" for the ampersand');
      this.diagnostics.warning('markup-unknown-entity', at, `entity "${name}" is not declared${remedy}`);
    }
    return entity;
  }

  suggest(name: string, otherwise: string): string {
    const candidates = this.suggestions++ < MOST_SUGGESTIONS ? this.tables.general.keys() : [];
    return didYouMean(name, candidates, otherwise);
  }

  /** Hands the text of an entity to `use`, unless its file is missing. */
  enter(name: string, entity: Entity, at: Location, use: (input: Input) => void): void {
    if (this.open.includes(entity)) {
      throw new Refusal('recursive-entity', at, `entity "${name}" refers to itself; remove the reference`);
    }
    if (this.open.length >= LIMITS.fileNesting) {
      throw new Refusal(
        'limit-exceeded',
        at,
        `entities nest more than ${LIMITS.fileNesting} deep; flatten them`,
      );
    }
    const input =
      entity.kind === 'file' ? this.load(name, entity, at) : entityInput(entity.text, at, entity.isXml);
    this.charge(input?.text ?? '', at);
    if (!input) return;
    this.open.push(entity);
    try {
      use(input);
    } finally {
      this.open.pop();
    }
  }

  enterParameter(name: string, at: Location, use: (input: Input) => void): void {
    const entity = this.tables.parameter.get(name);
    if (entity) {
      this.enter(`%${name}`, entity, at, use);
    } else {
      const message = `parameter entity "%${name}" is not declared; declare it before this use`;
      this.diagnostics.warning('markup-unknown-entity', at, message);
    }
  }

  /** Replaces each `%name;`. */
  expandParameters(text: string, at: Location): string {
    if (!text.includes('%')) return text;
    return text.replace(PARAMETER_REFERENCE, (written, name: string) => {
      let replacement = written;
      this.enterParameter(name, at, (input) => {
        replacement = this.expandParameters(input.text, at);
      });
      return replacement;
    });
  }

  /** Counts text that an entity adds. */
  charge(text: string, at: Location): void {
    this.expanded += text.length + REFERENCE_COST;
    if (this.expanded > LIMITS.entityExpansion) {
      const message = `entities expand to more than ${LIMITS.entityExpansion} characters; use fewer or shorter ones`;
      throw new Refusal('limit-exceeded', at, message);
    }
  }

  private load(name: string, entity: ExternalEntity, at: Location): Input | undefined {
    const { path, origin } = entity;
    if (path !== undefined && !this.files.has(entity)) {
      this.files.set(entity, (origin === 'library' ? this.readers.readLibrary : this.readers.read)(path, at));
    }
    const source = this.files.get(entity);
    if (source) return fileInput(source, entity.isXml || isXml(source.text));
    if (origin !== 'hook') {
      const fault =
        path === undefined
          ? 'names no file; give it a system identifier, or a line in the catalog'
          : `names "${path}", which does not exist; correct the path`;
      this.diagnostics.warning('markup-missing-file', at, `entity "${name}" ${fault}`);
    }
    return undefined;
  }
}
