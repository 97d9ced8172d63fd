import { once } from '../../../base/once.ts';
import type { Location } from '../../../base/source-file.ts';
import { type AttributeDefinition, parseAttributeList } from './attribute-list.ts';
import { ContentModel, TEXT } from './content-model.ts';

// A declaration's text is parsed when a document first needs it, and shared by the elements that it names.

interface ElementDeclaration {
  readonly mayOmitStart: boolean;
  readonly mayOmitEnd: boolean;
  readonly isEmpty: boolean;
  readonly model: () => ContentModel;
}

export interface AttributeList {
  readonly definitions: ReadonlyMap<string, AttributeDefinition>;
  /** Shared by every element that specifies no attribute. */
  readonly defaults: ReadonlyMap<string, string>;
  readonly required: readonly string[];
}

export interface ElementType extends ElementDeclaration {
  readonly name: string;
  attributes: () => AttributeList;
}

const NO_ATTRIBUTES: AttributeList = { definitions: new Map(), defaults: new Map(), required: [] };

export function noAttributes(): AttributeList {
  return NO_ATTRIBUTES;
}

export function declareElement(
  minimization: string,
  content: () => string,
  isEmpty: boolean,
  at: Location,
): ElementDeclaration {
  return {
    mayOmitStart: /^o/i.test(minimization),
    mayOmitEnd: /o$/i.test(minimization),
    isEmpty,
    model: once(() => new ContentModel(isEmpty ? `(${TEXT})` : content(), at)),
  };
}

export function declareAttributes(text: () => string, at: Location): () => AttributeList {
  return once(() => {
    const definitions = parseAttributeList(text(), at);
    const defaults = new Map<string, string>();
    const required: string[] = [];
    for (const { name, fallback, isRequired } of definitions.values()) {
      if (fallback !== undefined) defaults.set(name, fallback);
      if (isRequired) required.push(name);
    }
    return { definitions, defaults, required };
  });
}
