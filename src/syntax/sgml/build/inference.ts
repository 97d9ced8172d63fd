import { LIMITS } from '../../../base/limits.ts';
import type { State } from '../dtd/content-model.ts';
import type { Dtd } from '../dtd/dtd.ts';
import type { ElementType } from '../dtd/element-type.ts';
import type { Frame } from './open-elements.ts';

/** Where a child goes: close the elements inside `parent`, then open `wrappers`, outermost first. */
export interface ChildPlace {
  readonly parent: Frame;
  readonly wrappers: readonly ElementType[];
}

export const NO_WRAPPERS: readonly ElementType[] = [];

export function isComplete(frame: Frame): boolean {
  return frame.state.isFinal || frame.isFaulty;
}

export function mayOmitEnd(frame: Frame): boolean {
  return frame.type.mayOmitEnd || frame.isProvisional;
}

export function accepts(frame: Frame, symbol: string): boolean {
  return frame.state.next(symbol) !== null && !(frame.isProvisional && frame.parent?.state.next(symbol));
}

/** The omitted tags that SGML implies before `symbol` (ISO 8879, 7.3.1), if there are any that make it valid. */
export function inferTags(top: Frame, symbol: string, dtd: Dtd): ChildPlace | undefined {
  for (let parent: Frame | undefined = top; parent; parent = parent.parent) {
    const placement = placeIn(parent, symbol, dtd);
    if (placement || !isComplete(parent) || !mayOmitEnd(parent)) return placement;
  }
  return undefined;
}

/** Makes `symbol` the next child of `parent`, or the first of an element that must come next. */
export function placeIn(parent: Frame, symbol: string, dtd: Dtd): ChildPlace | undefined {
  if (accepts(parent, symbol)) return { parent, wrappers: NO_WRAPPERS };
  if (parent.state.isFinal) return undefined;
  const wrappers: ElementType[] = [];
  let state: State = parent.state;
  while (!state.isFinal && state.required !== undefined && wrappers.length < LIMITS.nesting) {
    const type = dtd.elements.get(state.required);
    if (!type?.mayOmitStart) break;
    wrappers.push(type);
    state = type.model().start;
    if (state.next(symbol)) return { parent, wrappers };
  }
  return undefined;
}
