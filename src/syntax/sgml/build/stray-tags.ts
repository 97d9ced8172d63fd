import type { Diagnostics } from '../../../base/diagnostics.ts';
import { remembered } from '../../../base/once.ts';
import type { Location } from '../../../base/source-file.ts';
import { didYouMean, nearest } from '../../../base/suggest.ts';
import type { Dtd } from '../dtd/dtd.ts';
import type { ElementType } from '../dtd/element-type.ts';
import { inferTags, mayOmitEnd } from './inference.ts';
import type { Frame } from './open-elements.ts';
import type { Recovery } from './recovery.ts';

const SHORTEST_ABBREVIATION = 4;

interface UnknownName {
  readonly meant: ElementType | undefined;
  readonly message: string;
}

/** Tags that name no element, and end tags that match none. */
export class StrayTags {
  private readonly unknown = new Map<string, UnknownName>();
  /** By name, how many end tags may yet turn up for mistakes that have been reported. */
  private readonly excused = new Map<string, number>();

  constructor(
    private readonly dtd: Dtd,
    private readonly recovery: Recovery,
    private readonly diagnostics: Diagnostics,
  ) {}

  excuseEndTag(name: string): void {
    this.excused.set(name, (this.excused.get(name) ?? 0) + 1);
  }

  /**
   * Reports a start tag that names no element. Gives the element to open instead, if it is a slip for one that
   * fits here and gives structure, since dropping that would put all of its content out of place.
   */
  unknownStart(name: string, top: Frame, at: Location): ElementType | undefined {
    const { meant, message } = this.lookUp(name);
    this.diagnostics.warning('markup-unknown-element', at, message);
    if (meant && !this.recovery.isPhrase(meant.name) && inferTags(top, meant.name, this.dtd)) return meant;
    if (meant) this.excuseEndTag(meant.name);
    return undefined;
  }

  /** The element that an end tag was meant for, if any, when no open element has its name. */
  unmatchedEnd(name: string, top: Frame, at: Location): Frame | undefined {
    const meant = this.unknown.get(name)?.meant;
    if (this.unknown.has(name))
      return meant && !this.recovery.isPhrase(meant.name) ? findOpen(top, meant.name) : undefined;
    const excused = this.excused.get(name) ?? 0;
    if (excused > 0) {
      this.excused.set(name, excused - 1);
      return undefined;
    }
    const type = this.dtd.elements.get(name);
    const isEmpty = type?.isEmpty;
    // The end tag of a list or a module would also have ended the paragraphs in it.
    const endsMore = type !== undefined && !type.mayOmitEnd && !type.model().isMixed;
    let open = top;
    while (endsMore && open.parent && mayOmitEnd(open)) open = open.parent;
    if (!isEmpty && !mayOmitEnd(open) && !open.endsAtSlash && !this.recovery.hasEndTag(open)) {
      this.diagnostics.warning(
        'markup-stray-end-tag',
        at,
        `no <${name}> is open here; did you mean </${open.type.name}>?`,
      );
      return open;
    }
    const cause = isEmpty ? `<${name}> has no content and takes no end tag` : `no <${name}> is open here`;
    this.diagnostics.warning('markup-stray-end-tag', at, `${cause}; remove </${name}>`);
    return undefined;
  }

  private lookUp(name: string): UnknownName {
    return remembered(this.unknown, name, () => {
      const names = [...this.dtd.elements.keys()];
      const completions =
        name.length < SHORTEST_ABBREVIATION ? [] : names.filter((each) => each.startsWith(name));
      const meant = this.dtd.elements.get(
        (completions.length === 1 ? completions[0] : nearest(name, names)) ?? '',
      );
      const remedy = didYouMean(
        name,
        meant ? [meant.name] : [],
        'remove the tag, or write "&#60;" for a less-than sign',
      );
      return { meant, message: `there is no element <${name}>${remedy}` };
    });
  }
}

export function findOpen(top: Frame, name: string): Frame | undefined {
  let frame: Frame | undefined = top;
  while (frame && frame.type.name !== name) frame = frame.parent;
  return frame;
}
