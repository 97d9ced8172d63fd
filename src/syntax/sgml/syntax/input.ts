import type { Location, SourceFile } from '../../../base/source-file.ts';

/** Text that is being read: a file, or the replacement text of an internal entity. */
export interface Input {
  readonly text: string;
  /** In XML, `/>` ends an element, `?>` an instruction, and `&lt;` and its kin need no declaration. */
  readonly isXml: boolean;
  /** Where a message about the character at `offset` points. */
  at(offset: number): Location;
  /** The offset of `at(offset)`. */
  offsetOf(offset: number): number;
}

export function fileInput(source: SourceFile, isXml = false): Input {
  return { text: source.text, isXml, at: (offset) => ({ source, offset }), offsetOf: (offset) => offset };
}

/** An internal entity has no file, so all of it lies at its reference. */
export function entityInput(text: string, reference: Location, isXml: boolean): Input {
  return { text, isXml, at: () => reference, offsetOf: () => reference.offset };
}

/** A part of an XML file that is written in SGML. */
export function sgmlWithin(outer: Input, start: number, end: number): Input {
  return {
    text: outer.text.slice(start, end),
    isXml: false,
    at: (offset) => outer.at(start + offset),
    offsetOf: (offset) => outer.offsetOf(start + offset),
  };
}
