/** ML-Doc that is yet to be written. A string is plain text. */
export type Markup = string | Tag;

export interface Tag {
  readonly name: string;
  readonly attributes: TagAttributes;
  readonly children: readonly Markup[];
}

/** `true` sets a flag, such as OPAQUE; `false` and `undefined` leave the attribute out. */
export type TagAttributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** A child that is `undefined` or `false` is left out, and a list stands for its items. */
type Child = Markup | readonly Markup[] | undefined | false;

/** The name of a tag that stands for a reference to the entity that its one child names. */
export const ENTITY = '&';

export function tag(name: string, ...children: Child[]): Tag {
  return tagWith(name, {}, ...children);
}

export function tagWith(name: string, attributes: TagAttributes, ...children: Child[]): Tag {
  return {
    name,
    attributes,
    children: children.flat().filter((child) => child !== undefined && child !== false && child !== ''),
  } as Tag;
}

/** A name or title, with the entities that its author used, since they are part of its anchor. */
export function spelled({ text, spelling }: { text: string; spelling?: string }): Markup[] {
  if (spelling === undefined) return [text];
  return spelling
    .split(/\\\|@(\w+)\\\|/)
    .map((piece, index) => (index % 2 === 1 ? tag(ENTITY, piece) : piece.replaceAll('\\\\', '\\')));
}
