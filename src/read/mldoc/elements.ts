import type { Diagnostics } from '../../base/diagnostics.ts';
import { collapseSpace, wholeNumber } from '../../base/text.ts';
import type { Title } from '../../document/document.ts';
import { isPredefined, type SymbolSetting, symbolText } from '../../document/symbols.ts';
import type { EntityValue } from '../../document/text.ts';
import type { Element, Node, ParsedDocument } from '../../syntax/sgml/tree.ts';

/** What every part of the builder needs. */
export interface MldocContext {
  readonly parsed: ParsedDocument;
  readonly diagnostics: Diagnostics;
}

/**
 * The children of an element, handed out by name and in any order. After a mistake the parser may leave
 * anything anywhere, so builders show `rest()` as text rather than lose it.
 */
export class Children {
  private nodes: Node[];

  constructor(element: Element) {
    this.nodes = element.children.slice();
  }

  take(...names: string[]): Element | undefined {
    const index = this.nodes.findIndex((node) => isElement(node, names));
    return index < 0 ? undefined : (this.nodes.splice(index, 1)[0] as Element);
  }

  takeAll(...names: string[]): Element[] {
    const taken = this.nodes.filter((node): node is Element => isElement(node, names));
    if (taken.length > 0) this.nodes = this.nodes.filter((node) => !isElement(node, names));
    return taken;
  }

  rest(): readonly Node[] {
    return this.nodes;
  }
}

export function isElement(node: Node, names: readonly string[]): boolean {
  return node.kind === 'element' && names.includes(node.name);
}

/** The children before the first one of this name, inside it, and after it. */
export function splitAt(element: Element, name: string): { before: Node[]; middle: Node[]; after: Node[] } {
  const { children } = element;
  const index = children.findIndex((node) => isElement(node, [name]));
  const found = children[index];
  if (found?.kind !== 'element') return { before: children, middle: [], after: [] };
  return { before: children.slice(0, index), middle: found.children, after: children.slice(index + 1) };
}

/** The characters under some nodes, with no markup. */
export function rawText(nodes: readonly Node[], setting: SymbolSetting = 'text'): string {
  let text = '';
  for (const node of nodes) {
    if (node.kind === 'element') text += rawText(node.children, setting);
    else text += node.kind === 'text' ? node.text : symbolText(node.text, setting);
  }
  return text;
}

export function trimmedText(nodes: readonly Node[], setting: SymbolSetting = 'text'): string {
  return collapseSpace(rawText(nodes, setting)).trim();
}

/** The text, with its `.info` spelling if it has a predefined entity. */
export function spelledText(nodes: readonly Node[], setting: SymbolSetting = 'text'): Title {
  const text = trimmedText(nodes, setting);
  return hasPredefinedEntity(nodes) ? { text, spelling: collapseSpace(spell(nodes)).trim() } : { text };
}

function hasPredefinedEntity(nodes: readonly Node[]): boolean {
  return nodes.some((node) =>
    node.kind === 'element'
      ? hasPredefinedEntity(node.children)
      : node.kind === 'sdata' && isPredefined(node.text),
  );
}

function spell(nodes: readonly Node[]): string {
  let text = '';
  for (const node of nodes) {
    if (node.kind === 'element') text += spell(node.children);
    else if (node.kind === 'sdata' && isPredefined(node.text)) text += `\\|${node.text}\\|`;
    else text += node.text.replaceAll('\\', '\\\\');
  }
  return text;
}

export function attribute(element: Element, name: string): string | undefined {
  const pieces = element.attributePieces.get(name);
  const value = pieces ? rawText(pieces) : element.attributes.get(name);
  return value === undefined ? undefined : collapseSpace(value).trim() || undefined;
}

export function numberAttribute(element: Element, name: string): number | undefined {
  return wholeNumber(attribute(element, name));
}

/** An attribute whose value is one of a few words. */
export function choiceAttribute<Choice extends string>(
  element: Element,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = element.attributes.get(name)?.toLowerCase();
  return choices.find((choice) => choice === value);
}

export function entityAttribute(
  element: Element,
  name: string,
  { parsed }: MldocContext,
): EntityValue | undefined {
  const entity = attribute(element, name);
  return entity === undefined ? undefined : { entity, value: parsed.entityValue(entity), at: element.at };
}
