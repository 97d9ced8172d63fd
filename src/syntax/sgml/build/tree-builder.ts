import type { Diagnostics } from '../../../base/diagnostics.ts';
import type { Location } from '../../../base/source-file.ts';
import { type Attributes, defaultAttributes } from '../attributes.ts';
import { TEXT } from '../dtd/content-model.ts';
import type { Dtd } from '../dtd/dtd.ts';
import type { ElementType } from '../dtd/element-type.ts';
import { skipSpace } from '../syntax/characters.ts';
import type { Input } from '../syntax/input.ts';
import type { StartTag } from '../syntax/tags.ts';
import type { Trace } from '../trace.ts';
import type { Element } from '../tree.ts';
import { accepts, inferTags } from './inference.ts';
import { type Frame, OpenElements } from './open-elements.ts';
import { findOpen } from './stray-tags.ts';
import { Structure } from './structure.ts';

interface TextRun {
  readonly input: Input;
  readonly start: number;
  readonly end: number;
}

/** Makes a tree from the tags and text that either syntax gives. */
export class TreeBuilder {
  private readonly open: OpenElements;
  private readonly structure: Structure;

  /** White space in mixed content that has no more room for text. What follows tells whether it is data. */
  private heldSpace: TextRun[] = [];
  private isPastRoot = false;

  constructor(
    private readonly dtd: Dtd,
    start: Location,
    private readonly diagnostics: Diagnostics,
    private readonly trace: Trace | undefined,
  ) {
    this.open = new OpenElements(dtd.root, defaultAttributes(dtd.root), start, trace);
    this.structure = new Structure(this.open, dtd, diagnostics);
  }

  get awaitsSlash(): boolean {
    return this.open.awaitingSlash > 0;
  }

  get currentType(): ElementType {
    return this.open.top.type;
  }

  get takesText(): boolean {
    return this.open.top.isMixed;
  }

  startTag(
    type: ElementType,
    attributes: Attributes,
    closing: StartTag['closing'],
    at: Location,
    end: number,
  ): void {
    if (this.heldSpace.length > 0) this.settleSpace(inferTags(this.open.top, type.name, this.dtd)?.parent);
    if (type === this.dtd.root && this.open.isBlank) {
      this.open.restart(attributes, at, end);
    } else {
      this.makeRoom(type.name, at);
      this.open.push(type, attributes, at, end);
    }
    if (type.isEmpty || closing === 'self') this.close(this.open.top, at.source.at(end), end);
    else if (closing === 'null') this.open.endAtSlash();
  }

  /** `name` is empty for `</>`. */
  endTag(name: string, at: Location, end: number): void {
    const { top } = this.open;
    const frame = name ? (findOpen(top, name) ?? this.structure.strayTags.unmatchedEnd(name, top, at)) : top;
    if (frame) this.close(frame, at, end);
  }

  /** For a tag that has no effect, and that a rewrite leaves out. */
  dropTag(at: Location, end: number): void {
    this.trace?.add({ kind: 'layout', text: '', start: at.offset, end });
    this.markup();
  }

  /** Ends the outermost open element that passes the test, if any. Its own end tag may still come. */
  endOutermost(test: (type: ElementType) => boolean, at: Location): void {
    let found: Frame | undefined;
    for (let frame: Frame | undefined = this.open.top; frame; frame = frame.parent)
      if (test(frame.type)) found = frame;
    if (!found) return;
    this.structure.strayTags.excuseEndTag(found.type.name);
    this.close(found, at, at.offset);
  }

  slash(at: Location, end: number): void {
    let frame = this.open.top;
    while (frame.parent && !frame.endsAtSlash) frame = frame.parent;
    this.close(frame, at, end);
  }

  /** Reports a start tag that names no element, and gives the element to open in its place, if any. */
  unknownTag(name: string, at: Location): ElementType | undefined {
    const meant = this.structure.strayTags.unknownStart(name, this.open.top, at);
    this.structure.isAfterDroppedTag = !meant;
    return meant;
  }

  /** Whether a start tag would be valid here. */
  allows(type: ElementType): boolean {
    return inferTags(this.open.top, type.name, this.dtd) !== undefined;
  }

  /** Text as it was typed, in which white space may be only layout. */
  text(input: Input, start: number, end: number): void {
    const { top } = this.open;
    const next = top.isMixed && (!top.isProvisional || accepts(top, TEXT)) ? top.state.next(TEXT) : null;
    if (next) {
      top.state = next;
      this.structure.isAfterDroppedTag = false;
      this.open.recordEnds.text(input, start, end);
      return;
    }
    const first = top.isLoose && !this.isPastRoot ? start : skipSpace(input.text, start);
    if (first < end) this.characters(input, top.isMixed ? start : first, end);
    else if (top.isMixed) this.heldSpace.push({ input, start, end });
  }

  /** Text that is all data, but for the line breaks that SGML drops. */
  characters(input: Input, start: number, end: number): void {
    if (start >= end) return;
    this.beginText(input.at(start));
    this.open.recordEnds.text(input, start, end);
  }

  data(kind: 'text' | 'sdata', text: string, at: Location): void {
    this.beginText(at);
    if (kind === 'sdata') this.open.appendSystemData({ kind, text, at });
    else this.open.appendData(text, at);
  }

  /** Implies the tags that text needs here. */
  beginText(at: Location): void {
    if (this.heldSpace.length > 0) this.settleSpace(undefined);
    this.makeRoom(TEXT, at);
  }

  /** A comment, or other markup with no content. */
  markup(): void {
    this.open.recordEnds.markup();
  }

  startLine(): void {
    this.open.recordEnds.startLine();
  }

  finish(end: Location): Element {
    if (!this.isPastRoot) this.close(this.open.root, end, end.offset);
    return this.open.root.element;
  }

  private makeRoom(symbol: string, at: Location): void {
    if (this.isPastRoot) {
      const tag = `</${this.dtd.root.name}>`;
      this.diagnostics.warning(
        'markup-closed-early',
        at,
        `this comes after ${tag}; move that tag to the end`,
      );
      this.isPastRoot = false;
      this.structure.isAfterDroppedTag = true;
    }
    this.structure.makeRoom(symbol, at);
  }

  private close(frame: Frame, at: Location, end: number): void {
    if (this.heldSpace.length > 0) this.settleSpace(frame);
    this.structure.close(frame, at, end);
    this.isPastRoot = frame === this.open.root;
  }

  /**
   * SGML takes held space as text, and implies tags for it. Where that would close `needed`, the element that
   * the next tag depends on, the space can only have been layout.
   */
  private settleSpace(needed: Frame | undefined): void {
    const runs = this.heldSpace;
    this.heldSpace = [];
    const placement = inferTags(this.open.top, TEXT, this.dtd);
    if (!placement || (needed && needed.depth > placement.parent.depth)) return;
    for (const { input, start, end } of runs) this.characters(input, start, end);
  }
}
