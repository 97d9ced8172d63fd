/** ML-Doc that is yet to be written. A string is plain text. */
export type Markup = string | Tag;

export interface Tag {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: readonly Markup[];
}

/** `true` sets a flag, such as OPAQUE; `false` and `undefined` leave the attribute out. */
type Attributes = Readonly<Record<string, string | boolean | undefined>>;

/** A child that is `undefined` or `false` is left out, and a list stands for its items. */
type Child = Markup | readonly Markup[] | undefined | false;

export function tag(name: string, ...children: Child[]): Tag {
  return tagWith(name, {}, ...children);
}

export function tagWith(name: string, attributes: Attributes, ...children: Child[]): Tag {
  return {
    name,
    attributes,
    children: children.flat().filter((child) => child !== undefined && child !== false),
  };
}
