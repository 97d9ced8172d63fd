import type { Figure, Footnote, Image, Reference } from '../../document/text.ts';
import type { Links } from '../../modules/links.ts';
import type { Target } from '../../modules/targets.ts';
import { escapeHtml } from '../html/escape.ts';
import { type Address, fileUrl, targetUrl } from '../page/urls.ts';

/** The anchors, links and footnotes of one Markdown file. */
export class MarkdownPage {
  /** The footnotes so far, with their numbers. */
  readonly footnotes = new Map<Footnote, number>();
  private readonly ids = new Set<string>();

  constructor(
    readonly address: Address,
    readonly links: Links,
    /** Puts an image in the output folder, and gives its path there. */
    private readonly placeImage: (image: Figure | Image) => string | undefined,
    /** The config's `SourceURL`, for a page from code. */
    readonly sourcePattern?: string,
  ) {}

  /** The ids are those of the web page. Only the first to ask for one gets it. */
  anchor(id: string): string {
    if (this.ids.has(id)) return '';
    this.ids.add(id);
    return `<a id="${escapeHtml(id)}"></a>`;
  }

  /** Nothing, if the reference does not resolve. */
  referenceUrl(reference: Reference): string | undefined {
    const target = this.links.targets.get(reference);
    return target && this.targetUrl(target);
  }

  targetUrl(target: Target): string {
    return this.address.href(targetUrl(target, '.md'));
  }

  imageUrl(image: Figure | Image): string | undefined {
    const path = this.placeImage(image);
    return path && this.address.href(fileUrl(path));
  }
}
