import type { Diagnostics } from '../../../base/diagnostics.ts';
import { pattern } from '../../../base/patterns.ts';
import type { Location } from '../../../base/source-file.ts';
import { type Catalog, normalizePublicId, resolveBeside } from '../catalog.ts';
import { Entities, type Entity, type ExternalEntity, type Readers } from '../entities.ts';
import { XML_NAME } from '../syntax/characters.ts';
import type { Input } from '../syntax/input.ts';
import { REFERENCE, referencedCharacter } from '../syntax/references.ts';
import {
  type AttributeList,
  declareAttributes,
  declareElement,
  type ElementType,
  noAttributes,
} from './element-type.ts';

export interface DtdOptions extends Readers {
  readonly catalog: Catalog;
}

const PARAMETER = /"[^"]*"|'[^']*'|[^\s"']+/g;
const ENTITY_NAME = pattern()`^#?${XML_NAME}$`;
const ELEMENT = /^(\([^()]*\)|[^\s(]+)\s*([-Oo]\s+[-Oo](?=[\s(]))?\s*([\s\S]+)/;
const ATTLIST = /^(\([^()]*\)|[^\s(]+)([\s\S]*)/;
const INTERNAL_KINDS = new Map<string, 'cdata' | 'sdata' | 'pi'>([
  ['CDATA', 'cdata'],
  ['SDATA', 'sdata'],
  ['PI', 'pi'],
]);

/** What a DTD or an internal subset declares. The first declaration of a name wins. */
export class Declarations {
  readonly general = new Map<string, Entity>();
  readonly parameter = new Map<string, Entity>();
  readonly elements = new Map<string, ElementType>();
  readonly attributeLists = new Map<string, () => AttributeList>();
  readonly entities: Entities;

  constructor(
    private readonly dtdPath: string,
    private readonly options: DtdOptions,
    readonly diagnostics: Diagnostics,
  ) {
    this.entities = new Entities(this, options, diagnostics);
  }

  /** `body` follows the keyword, and has no comments. Tells whether it could be read. */
  declare(keyword: string, body: string, input: Input, at: Location): boolean {
    switch (keyword) {
      case 'ENTITY':
        return this.declareEntity(body.match(PARAMETER) ?? [], input, at);
      case 'ELEMENT':
        return this.declareElements(body, at);
      case 'ATTLIST':
        return this.declareAttributeLists(body, at);
      default:
        return keyword === 'NOTATION';
    }
  }

  /** For the commonest declaration, whose literal holds no reference. */
  declareSystemData(name: string, text: string): void {
    if (!this.general.has(name)) this.general.set(name, { kind: 'sdata', text, isXml: false });
  }

  private declareElements(body: string, at: Location): boolean {
    const match = ELEMENT.exec(body);
    if (!match) return false;
    const content = match[3] ?? '';
    const model = (): string => this.entities.expandParameters(content, at);
    const declaration = declareElement(match[2] ?? '', model, content.toUpperCase() === 'EMPTY', at);
    for (const name of this.names(match[1] ?? '', at)) {
      const attributes = this.attributeLists.get(name) ?? noAttributes;
      if (!this.elements.has(name)) this.elements.set(name, { ...declaration, name, attributes });
    }
    return true;
  }

  private declareAttributeLists(body: string, at: Location): boolean {
    const match = ATTLIST.exec(body);
    if (!match) return false;
    const attributes = declareAttributes(() => this.entities.expandParameters(match[2] ?? '', at), at);
    for (const name of this.names(match[1] ?? '', at)) {
      if (this.attributeLists.has(name)) continue;
      this.attributeLists.set(name, attributes);
      const type = this.elements.get(name);
      if (type) type.attributes = attributes;
    }
    return true;
  }

  private names(group: string, at: Location): string[] {
    const expanded = this.entities.expandParameters(group, at);
    return expanded.toUpperCase().match(/[\w.-]+/g) ?? [];
  }

  private declareEntity(words: string[], input: Input, at: Location): boolean {
    const isParameter = words[0] === '%';
    const [name, ...definition] = isParameter ? words.slice(1) : words;
    if (name === undefined || !ENTITY_NAME.test(name)) return false;
    const entity =
      this.internalEntity(definition, input, at) ?? this.fileEntity(name, isParameter, definition, input, at);
    const table = isParameter ? this.parameter : this.general;
    if (entity && !table.has(name)) table.set(name, entity);
    return entity !== undefined;
  }

  private internalEntity(words: string[], { isXml }: Input, at: Location): Entity | undefined {
    const literal = unquote(words.at(-1));
    const kind = words.length === 1 ? 'text' : INTERNAL_KINDS.get(words[0]?.toUpperCase() ?? '');
    if (literal === undefined || kind === undefined || words.length > 2) return undefined;
    const text = this.entities.expandParameters(literal, at);
    return { kind, text: text.includes('&#') ? this.expandCharacters(text, at) : text, isXml };
  }

  private expandCharacters(text: string, at: Location): string {
    return text.replace(
      pattern('g')`(?=&#)${REFERENCE}`,
      (written, name: string) => referencedCharacter(name, at, this.diagnostics) ?? written,
    );
  }

  private fileEntity(
    name: string,
    isParameter: boolean,
    words: string[],
    { isXml }: Input,
    at: Location,
  ): ExternalEntity | undefined {
    const keyword = words.shift()?.toUpperCase();
    const publicId = keyword === 'PUBLIC' ? unquote(words.shift()) : undefined;
    if (keyword !== 'SYSTEM' && publicId === undefined) return undefined;
    const systemId = unquote(words[0]);
    const dataType = words[systemId === undefined ? 0 : 1]?.toUpperCase();
    if (dataType !== undefined && !/^([CSN]DATA|SUBDOC)$/.test(dataType)) return undefined;
    const content = !dataType ? 'markup' : /^[CS]DATA/.test(dataType) ? 'characters' : 'binary';

    const { catalog } = this.options;
    const isOurs = at.source.path === this.dtdPath;
    if (systemId) {
      const path =
        (isOurs ? undefined : catalog.systemIds.get(systemId)) ?? resolveBeside(at.source.path, systemId);
      return { kind: 'file', path, content, origin: isOurs ? 'library' : 'user', isXml };
    }
    const path =
      (publicId === undefined ? undefined : catalog.publicIds.get(normalizePublicId(publicId))) ??
      (isParameter ? catalog.parameterEntities : catalog.generalEntities).get(name);
    return { kind: 'file', path, content, origin: isOurs ? 'hook' : 'user', isXml };
  }
}

function unquote(word: string | undefined): string | undefined {
  return word?.startsWith('"') || word?.startsWith("'") ? word.slice(1, -1) : undefined;
}
