import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Location } from '../../base/source-file.ts';
import { didYouMean } from '../../base/suggest.ts';
import { type AttributeDefinition, normalizeValue } from './dtd/attribute-list.ts';
import type { ElementType } from './dtd/element-type.ts';
import type { Entities } from './entities.ts';
import type { Input } from './syntax/input.ts';
import { referencedCharacter, scanReference } from './syntax/references.ts';
import { attributeWithChoice, NO_ATTRIBUTES, type WrittenAttribute } from './syntax/tags.ts';
import { XML_ENTITIES } from './syntax/xml.ts';
import type { Element, SystemData, Text } from './tree.ts';

export interface Attributes {
  readonly values: Element['attributes'];
  readonly pieces: Element['attributePieces'];
  readonly written: readonly WrittenAttribute[];
}

type ValuePiece = Text | SystemData;

const NO_PIECES: Attributes['pieces'] = new Map();
const NONE: Attributes = { values: new Map(), pieces: NO_PIECES, written: NO_ATTRIBUTES };
const FORMS = new Map([
  ['NUMBER', { pattern: /^\d+$/, description: 'a number' }],
  ['NAME', { pattern: /^[A-Z][\w.-]*$/, description: 'a name' }],
  ['ID', { pattern: /^[A-Z][\w.-]*$/, description: 'a name' }],
  ['NAMES', { pattern: /^(?!.* [^A-Z])[A-Z][\w. -]*$/, description: 'names with spaces between them' }],
]);

export function defaultAttributes(type: ElementType): Attributes {
  return fromDefaults(type.attributes().defaults);
}

function fromDefaults(values: Attributes['values']): Attributes {
  return values.size === 0 ? NONE : { values, pieces: NO_PIECES, written: NO_ATTRIBUTES };
}

/** Checks the attributes of start tags against the DTD, and works out their values. */
export class AttributeReader {
  constructor(
    private readonly entities: Entities,
    private readonly diagnostics: Diagnostics,
  ) {}

  read(type: ElementType, written: readonly WrittenAttribute[], input: Input, at: Location): Attributes {
    const { defaults, required } = type.attributes();
    if (written.length === 0 && required.length === 0) return fromDefaults(defaults);
    const values = new Map<string, string>();
    let pieces: Map<string, ValuePiece[]> | undefined;
    let isMisspelt = false;
    for (const attribute of written) {
      const place = input.at(attribute.start);
      const definition = this.definitionOf(type, attribute, values, place);
      isMisspelt ||= !definition;
      if (!definition) continue;
      const parts: ValuePiece[] = [];
      this.expand(attribute.value, input, attribute.valueStart, parts);
      const value = normalizeValue(definition.type, parts.map(({ text }) => text).join(''));
      if (this.check(definition, value, place)) values.set(definition.name, value);
      if (parts.some(({ kind }) => kind === 'sdata'))
        pieces = (pieces ?? new Map()).set(definition.name, parts);
    }
    for (const [name, value] of defaults) if (!values.has(name)) values.set(name, value);
    for (const name of required) {
      if (values.has(name) || isMisspelt) continue;
      this.diagnostics.warning(
        'markup-missing-attribute',
        at,
        `<${type.name}> needs the attribute ${name}; add ${name}="…"`,
      );
    }
    return { values, pieces: pieces ?? NO_PIECES, written };
  }

  private definitionOf(
    type: ElementType,
    attribute: WrittenAttribute,
    given: ReadonlyMap<string, string>,
    at: Location,
  ): AttributeDefinition | undefined {
    const { definitions } = type.attributes();
    const word = (attribute.name ?? attribute.value).toUpperCase();
    const name = attribute.name === undefined ? attributeWithChoice(type, word) : word;
    const definition = name === undefined ? undefined : definitions.get(name);
    if (definition && !given.has(definition.name)) return definition;
    if (definition) {
      this.diagnostics.warning('markup-duplicate-attribute', at, `${name} is given twice; remove one`);
    } else if (definitions.has(word)) {
      this.diagnostics.warning('markup-bad-attribute-value', at, `${word} needs a value; write ${word}="…"`);
    } else {
      const names = [...definitions.keys()];
      const choices =
        attribute.name === undefined ? [...definitions.values()].flatMap((each) => each.choices) : [];
      const remedy = didYouMean(
        word,
        names.concat(choices),
        names.length > 0 ? `it takes ${names.join(', ')}` : 'remove it',
      );
      this.diagnostics.warning(
        'markup-unknown-attribute',
        at,
        `<${type.name}> has no attribute ${word}${remedy}`,
      );
    }
    return undefined;
  }

  /** Tells whether to keep the value. Only one outside a fixed choice is dropped, since readers switch on those. */
  private check({ name, type, choices }: AttributeDefinition, value: string, at: Location): boolean {
    if (type === 'CHOICE' && !choices.includes(value)) {
      const remedy = didYouMean(value, choices, `use ${choices.join(' or ')}`);
      this.diagnostics.warning('markup-bad-attribute-value', at, `${name} cannot be "${value}"${remedy}`);
      return false;
    }
    if (type === 'ENTITY' && !this.entities.general(value)) {
      const remedy = this.entities.suggest(value, `declare it with <!ENTITY ${value} SDATA "…">`);
      this.diagnostics.warning(
        'markup-undeclared-entity',
        at,
        `${name} names the entity "${value}", which is not declared${remedy}`,
      );
    }
    const form = FORMS.get(type);
    if (form && !form.pattern.test(value)) {
      this.diagnostics.warning(
        'markup-bad-attribute-value',
        at,
        `${name} cannot be "${value}"; give ${form.description}`,
      );
    }
    return true;
  }

  /** `literal` begins at `base` in `input`. */
  private expand(literal: string, input: Input, base: number, parts: ValuePiece[]): void {
    let done = 0;
    const addText = (end: number): void => {
      const text = literal.slice(done, end).replace(/[\n\t]/g, ' ');
      if (text) parts.push({ kind: 'text', text, at: input.at(base + done) });
    };
    for (let start = literal.indexOf('&'); start >= 0; start = literal.indexOf('&', start + 1)) {
      const reference = scanReference(literal, start);
      if (!reference) continue;
      addText(start);
      done = this.expandReference(reference.name, input, input.at(base + start), parts)
        ? reference.end
        : start;
    }
    addText(literal.length);
  }

  private expandReference(name: string, { isXml }: Input, at: Location, parts: ValuePiece[]): boolean {
    if (name.startsWith('#') || (isXml && XML_ENTITIES.has(name))) {
      const text = XML_ENTITIES.get(name) ?? referencedCharacter(name, at, this.diagnostics);
      if (text !== undefined) parts.push({ kind: 'text', text, at });
      return text !== undefined;
    }
    const entity = this.entities.referenced(name, at);
    if (!entity) return false;
    this.entities.enter(name, entity, at, (input) => {
      if (entity.kind === 'sdata') parts.push({ kind: 'sdata', text: input.text, at });
      else if (entity.kind === 'cdata') parts.push({ kind: 'text', text: input.text, at });
      else this.expand(input.text, input, 0, parts);
    });
    return true;
  }
}
