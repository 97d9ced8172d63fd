import { remembered } from '../../../base/once.ts';
import { type State, TEXT } from '../dtd/content-model.ts';
import type { Dtd } from '../dtd/dtd.ts';
import type { ElementType } from '../dtd/element-type.ts';
import { EndTagIndex } from './end-tag-index.ts';
import { type ChildPlace, mayOmitEnd, NO_WRAPPERS, placeIn } from './inference.ts';
import type { Frame } from './open-elements.ts';

export interface Repair extends ChildPlace {
  /**
   * - `unclosed`: it is valid once elements that lack their end tag or some content are closed.
   * - `misordered`: the parent's model names it, but not here.
   * - `reopened`: it belongs in an element that has just been closed.
   * - `unwrapped`: the start tags of `wrappers` are missing.
   * - `misplaced`: nothing nearby can hold it, so it stays where it was written.
   */
  readonly kind: 'unclosed' | 'misordered' | 'reopened' | 'unwrapped' | 'misplaced';
}

/** Works out what an author meant by a child that the DTD does not allow where it stands. */
export class Recovery {
  private readonly endTags = new EndTagIndex();
  private readonly wrappers = new Map<State, Map<string, readonly ElementType[] | undefined>>();
  private phrases: Set<string> | undefined;

  constructor(private readonly dtd: Dtd) {}

  repair(top: Frame, symbol: string): Repair {
    const isPhrase = this.isPhrase(symbol);
    const reachable = this.reachableFrom(top, isPhrase);
    for (const parent of reachable) {
      const placement = parent === top ? undefined : placeIn(parent, symbol, this.dtd);
      if (placement) return { kind: 'unclosed', ...placement };
      if (parent.type.model().names(symbol)) return { kind: 'misordered', parent, wrappers: NO_WRAPPERS };
      const closed = parent === top && !isPhrase ? justClosedFor(top, symbol) : undefined;
      if (closed) return { kind: 'reopened', parent: closed, wrappers: NO_WRAPPERS };
    }
    // A phrase amid text must not cut that text in two.
    for (const parent of isPhrase && top.isMixed ? [top] : reachable) {
      const wrappers = this.wrappersFor(parent, symbol);
      if (wrappers) return { kind: 'unwrapped', parent, wrappers };
    }
    const sibling = reachable.find((frame) => frame.type.name === symbol && mayOmitEnd(frame));
    const endsPlainText = !isPhrase && mayOmitEnd(top) && holdsOnlyText(top.type);
    return {
      kind: 'misplaced',
      parent: (sibling ?? (endsPlainText ? top : undefined))?.parent ?? top,
      wrappers: NO_WRAPPERS,
    };
  }

  /** Text, or an element that some model lets stand amid text. */
  isPhrase(symbol: string): boolean {
    if (!this.phrases) {
      const mixed = [...this.dtd.elements.values()]
        .map((type) => type.model())
        .filter((model) => model.isMixed);
      this.phrases = new Set([...new Set(mixed)].flatMap((model) => model.symbols()));
    }
    return this.phrases.has(symbol);
  }

  hasEndTag({ element }: Frame): boolean {
    return this.endTags.hasEndTag(element);
  }

  /** The open elements, innermost first, up to one whose end tag is required and is still to come. */
  private reachableFrom(top: Frame, isPhrase: boolean): Frame[] {
    const frames: Frame[] = [];
    for (let frame: Frame | undefined = top; frame; frame = frame.parent) {
      frames.push(frame);
      if (!mayOmitEnd(frame) && this.hasEndTag(frame)) break;
      // We cannot look ahead for the slash that ends an element. If that element may hold phrases, this one is
      // likely inside it.
      if (isPhrase && frame.endsAtSlash && !holdsOnlyText(frame.type)) break;
    }
    return frames;
  }

  private wrappersFor({ state, type }: Frame, symbol: string): readonly ElementType[] | undefined {
    const known = remembered(
      this.wrappers,
      state,
      () => new Map<string, readonly ElementType[] | undefined>(),
    );
    return remembered(known, symbol, () => this.findWrappers(type, state, symbol));
  }

  /** One or two start tags after which `symbol` fits: those of a paragraph, or else the only one that will do. */
  private findWrappers(parent: ElementType, state: State, symbol: string): ElementType[] | undefined {
    const paragraph = this.types(parent.model().symbols()).find((type) => isParagraphFor(type, symbol));
    if (paragraph) return [paragraph];
    const candidates = this.types(state.expected());
    // Where a name must come next, bare text is that name.
    const names = symbol === TEXT && !state.isFinal ? candidates.filter(holdsOnlyText) : [];
    const name = candidates.length === 1 ? names[0] : names.find((type) => type.mayOmitStart);
    if (name) return [name];
    for (const outer of candidates) {
      const inner = this.types(outer.model().start.expected()).find(
        (type) => isParagraphFor(type, symbol) && outer.model().start.next(type.name)?.isFinal,
      );
      if (inner) return [outer, inner];
    }
    const holders = candidates.filter((type) => type.model().start.next(symbol)?.isFinal);
    return symbol !== TEXT && holders.length === 1 ? holders : undefined;
  }

  private types(symbols: readonly string[]): ElementType[] {
    return symbols.flatMap((symbol) => this.dtd.elements.get(symbol) ?? []).filter((type) => !type.isEmpty);
  }
}

/** An element for running text, whose start tag authors are used to leaving out. */
function isParagraphFor(type: ElementType, symbol: string): boolean {
  const model = type.model();
  return type.mayOmitStart && model.isMixed && !holdsOnlyText(type) && model.start.next(symbol) !== null;
}

function holdsOnlyText(type: ElementType): boolean {
  return type
    .model()
    .symbols()
    .every((symbol) => symbol === TEXT);
}

function justClosedFor(top: Frame, symbol: string): Frame | undefined {
  for (let frame = top.lastClosed; frame; frame = frame.lastClosed) {
    if (frame.state.next(symbol)) return frame;
  }
  return undefined;
}
