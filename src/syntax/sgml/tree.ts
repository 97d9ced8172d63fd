import type { Location } from '../../base/source-file.ts';

export type Node = Element | Text | SystemData;

export interface Element {
  readonly kind: 'element';
  /** Upper case. */
  readonly name: string;
  /** By upper-case name, with the DTD's defaults filled in. Token values are upper case; entity names are as written. */
  readonly attributes: ReadonlyMap<string, string>;
  /** The pieces of those attribute values that hold SDATA references; `attributes` has their texts joined. */
  readonly attributePieces: ReadonlyMap<string, readonly (Text | SystemData)[]>;
  readonly children: Node[];
  /** The start tag, or where it would have stood. */
  readonly at: Location;
  /**
   * Offsets in `at.source`: just after the start tag, just before the end tag, and just after it. An omitted
   * tag has no width, and stands just before what implied it. Markup from an internal entity is at its reference.
   */
  readonly contentStart: number;
  contentEnd: number;
  end: number;
}

/** Character data. A record end is LF. */
export interface Text {
  readonly kind: 'text';
  text: string;
  readonly at: Location;
}

/** The text of an SDATA entity, at its reference. */
export interface SystemData {
  readonly kind: 'sdata';
  readonly text: string;
  readonly at: Location;
}

export interface ParsedDocument {
  readonly root: Element;
  /** What an ENTITY attribute stands for: the entity's text, or the path of its file from the manual's root. */
  entityValue(name: string): string | undefined;
}
