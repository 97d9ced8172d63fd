import type { Diagnostics } from '../../../base/diagnostics.ts';
import type { Location } from '../../../base/source-file.ts';
import { defaultAttributes } from '../attributes.ts';
import type { Dtd } from '../dtd/dtd.ts';
import { reportIncomplete, reportRepair, reportUnclosed } from './faults.ts';
import { type ChildPlace, inferTags, isComplete, mayOmitEnd } from './inference.ts';
import type { Frame, OpenElements } from './open-elements.ts';
import { Recovery } from './recovery.ts';
import { StrayTags } from './stray-tags.ts';

/** Keeps the open elements in step with the DTD, by implying tags and mending faults. */
export class Structure {
  /** A tag has just been dropped, so a fault in what comes next is the same mistake. */
  isAfterDroppedTag = false;
  readonly strayTags: StrayTags;
  private readonly recovery: Recovery;

  constructor(
    private readonly open: OpenElements,
    private readonly dtd: Dtd,
    private readonly diagnostics: Diagnostics,
  ) {
    this.recovery = new Recovery(dtd);
    this.strayTags = new StrayTags(dtd, this.recovery, diagnostics);
  }

  /** Closes and opens elements until the current one can take `symbol`, and steps its model past it. */
  makeRoom(symbol: string, at: Location): void {
    const { top } = this.open;
    const next = top.isProvisional ? null : top.state.next(symbol);
    if (next) {
      top.state = next;
      top.isLoose = false;
    } else if (!(top.isLoose && this.recovery.isPhrase(symbol))) {
      const placement = inferTags(top, symbol, this.dtd);
      if (placement) this.place(placement, symbol, at, false);
      else this.repair(symbol, at);
    }
    this.isAfterDroppedTag = false;
  }

  /** Ends `frame` with the tag from `at` to `end`. */
  close(frame: Frame, at: Location, end: number): void {
    const wasSound = this.closeInside(frame, at);
    if (wasSound && !isComplete(frame) && !this.isAfterDroppedTag) reportIncomplete(frame, this.diagnostics);
    this.open.pop(at, end);
  }

  private closeInside(parent: Frame, at: Location): boolean {
    let isSound = true;
    while (this.open.top !== parent) {
      const frame = this.open.top;
      if (!mayOmitEnd(frame)) {
        reportUnclosed(frame, at, this.diagnostics);
        this.strayTags.excuseEndTag(frame.type.name);
        isSound = false;
      } else if (isSound && !isComplete(frame) && !this.isAfterDroppedTag) {
        reportIncomplete(frame, this.diagnostics);
      }
      this.open.pop(at, at.offset);
    }
    return isSound;
  }

  private place({ parent, wrappers }: ChildPlace, symbol: string, at: Location, isGuess: boolean): void {
    this.closeInside(parent, at);
    for (const type of wrappers) {
      this.step(type.name);
      this.open.push(type, defaultAttributes(type), at, at.offset).isProvisional =
        isGuess && !type.mayOmitEnd;
    }
    this.step(symbol);
  }

  private step(symbol: string): void {
    const { top } = this.open;
    top.state = top.state.next(symbol) ?? top.state.resumeAt(symbol);
    top.isLoose = false;
  }

  /** The elements that a repair closes are not to blame for lacking content, nor for an end tag that comes late. */
  private excuseInside(parent: Frame): void {
    for (let frame = this.open.top; frame !== parent && frame.parent; frame = frame.parent) {
      frame.isFaulty = true;
      if (mayOmitEnd(frame)) this.strayTags.excuseEndTag(frame.type.name);
    }
  }

  private repair(symbol: string, at: Location): void {
    const repair = this.recovery.repair(this.open.top, symbol);
    const { kind, parent } = repair;
    if (!this.isAfterDroppedTag) reportRepair(repair, symbol, this.dtd, at, this.diagnostics);
    if (kind === 'reopened') this.open.reopen(parent);
    if (kind !== 'unclosed') this.excuseInside(parent);
    this.place(repair, symbol, at, kind === 'unwrapped');
    if (kind === 'misordered' || kind === 'misplaced') parent.isFaulty = true;
    if (kind === 'misplaced') parent.isLoose = !parent.isMixed && this.recovery.isPhrase(symbol);
  }
}
