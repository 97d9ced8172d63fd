import { checkNesting } from '../../../base/limits.ts';
import type { Location } from '../../../base/source-file.ts';
import type { Attributes } from '../attributes.ts';
import type { State } from '../dtd/content-model.ts';
import type { ElementType } from '../dtd/element-type.ts';
import type { Trace } from '../trace.ts';
import type { Element, Node, SystemData } from '../tree.ts';
import { RecordEnds } from './record-ends.ts';

export interface Frame {
  readonly element: Element;
  readonly type: ElementType;
  readonly parent: Frame | undefined;
  readonly depth: number;
  readonly isMixed: boolean;
  state: State;
  /** The next `/` ends it. */
  endsAtSlash: boolean;
  /** Its last child, if that is an element. */
  lastClosed: Frame | undefined;
  /** Recovery opened it, so it needs no end tag and takes nothing that its parent could. */
  isProvisional: boolean;
  /** A fault in its content has been reported, so that it may also end at any point. */
  isFaulty: boolean;
  /** It is holding text that its model does not allow. */
  isLoose: boolean;
}

/** The stack of open elements, and the tree that grows under it. */
export class OpenElements {
  root: Frame;
  top: Frame;
  /** How many of them end at a slash. */
  awaitingSlash = 0;
  readonly recordEnds = new RecordEnds((text, at) => this.appendText(text, at));

  constructor(
    type: ElementType,
    attributes: Attributes,
    at: Location,
    private readonly trace: Trace | undefined,
  ) {
    this.root = this.newFrame(undefined, type, attributes, at, at.offset);
    this.top = this.root;
  }

  /** The root is still the implied one, and empty. */
  get isBlank(): boolean {
    const { children, at, contentStart } = this.root.element;
    return children.length === 0 && contentStart === at.offset;
  }

  /** Replaces the implied root with one whose start tag is written. */
  restart(attributes: Attributes, at: Location, contentStart: number): void {
    this.root = this.newFrame(undefined, this.root.type, attributes, at, contentStart);
    this.top = this.root;
  }

  push(type: ElementType, attributes: Attributes, at: Location, contentStart: number): Frame {
    checkNesting(this.top.depth + 1, at, 'elements');
    this.recordEnds.startElement();
    const frame = this.newFrame(this.top, type, attributes, at, contentStart);
    this.append(frame.element);
    this.top = frame;
    return frame;
  }

  endAtSlash(): void {
    this.top.endsAtSlash = true;
    this.awaitingSlash++;
  }

  /** Ends the current element with the tag from `at` to `end`. The root stays open for whatever strays after it. */
  pop(at: Location, end: number): void {
    const frame = this.top;
    const { element, type } = frame;
    // An element that outlasts the file in which it began, or ends in another, gets the widest range that is true.
    const isSameFile = at.source === element.at.source && at.offset >= element.contentStart;
    element.contentEnd = isSameFile ? at.offset : element.at.source.text.length;
    element.end = isSameFile ? end : element.contentEnd;
    this.trace?.add({ kind: 'end-tag', element, type, start: at.offset, end });
    this.recordEnds.endElement();
    if (frame.endsAtSlash) this.awaitingSlash--;
    frame.endsAtSlash = false;
    if (!frame.parent) return;
    this.top = frame.parent;
    this.top.lastClosed = frame;
  }

  /** Opens again the elements from the current one's last child down to `frame`. */
  reopen(frame: Frame): void {
    for (let each: Frame | undefined = frame; each && each !== this.top; each = each.parent)
      each.isProvisional = true;
    this.top = frame;
  }

  appendData(text: string, at: Location): void {
    this.recordEnds.data();
    if (text) this.appendText(text, at);
  }

  appendSystemData(node: SystemData): void {
    this.recordEnds.data();
    this.append(node);
  }

  private appendText(text: string, at: Location): void {
    const { children } = this.top.element;
    const last = children.length > 0 ? children[children.length - 1] : undefined;
    if (last?.kind === 'text') last.text += text;
    else this.append({ kind: 'text', text, at });
  }

  private append(node: Node): void {
    const element: { children: Node[] } = this.top.element;
    // Most elements have one child, and the first `push` would make room for seventeen.
    if (element.children.length === 0) element.children = [node];
    else element.children.push(node);
    this.top.lastClosed = undefined;
  }

  private newFrame(
    parent: Frame | undefined,
    type: ElementType,
    attributes: Attributes,
    at: Location,
    contentStart: number,
  ): Frame {
    const element: Element = {
      kind: 'element',
      name: type.name,
      attributes: attributes.values,
      attributePieces: attributes.pieces,
      children: [],
      at,
      contentStart,
      contentEnd: contentStart,
      end: contentStart,
    };
    this.trace?.add({
      kind: 'start-tag',
      element,
      type,
      attributes: attributes.written,
      start: at.offset,
      end: contentStart,
    });
    const { isMixed, start } = type.model();
    return {
      element,
      type,
      parent,
      depth: parent ? parent.depth + 1 : 1,
      isMixed,
      state: start,
      endsAtSlash: false,
      lastClosed: undefined,
      isProvisional: false,
      isFaulty: false,
      isLoose: false,
    };
  }
}
