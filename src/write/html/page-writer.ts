import { remembered } from '../../base/once.ts';
import type { Location } from '../../base/source-file.ts';
import type { Figure, Footnote, Image, Reference } from '../../document/text.ts';
import type { Links } from '../../modules/links.ts';
import type { Resolver } from '../../modules/resolver.ts';
import { type Owner, qualifiedName, type Target } from '../../modules/targets.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { type Address, fragment, type SiteUrl, targetUrl } from '../page/urls.ts';
import { escapeHtml } from './escape.ts';

export interface PageInputs {
  readonly address: Address;
  readonly links: Links;
  readonly resolver: Resolver;
  readonly soleInstances: ReadonlyMap<string, Owner>;
  /** Of printed SML, in characters. */
  readonly width: number;
  /** Puts a figure's image in the site, and gives its path there. */
  readonly placeFigure: (figure: Figure | Image) => string | undefined;
  /** Where a reader can see a place in the library's code. */
  readonly sourceUrl?: (at: Location) => SiteUrl | undefined;
}

/** Writes the ids and links of one page, so that no id comes twice and no link lies inside another. */
export class PageWriter {
  /** The footnotes so far, with their numbers. */
  readonly footnotes = new Map<Footnote, number>();
  private readonly ids = new Set<string>();
  private readonly uses = new Map<string, number>();
  private readonly linkAttributes = new Map<Target, string>();
  private mayLink = true;

  constructor(readonly inputs: PageInputs) {}

  /** The attribute, with a space before it. Only the first to ask for an id gets it. */
  id(id: string): string {
    if (this.ids.has(id)) return '';
    this.ids.add(id);
    return ` id="${escapeHtml(id)}"`;
  }

  /** Empty elements for ids that lead to the same place as another. */
  aliases(ids: readonly string[]): string {
    let html = '';
    for (const id of ids) if (!this.ids.has(id)) html += `<span${this.id(id)}></span>`;
    return html;
  }

  /** `id` if it is free, else a numbered form of it. */
  freeId(id: string): string {
    let free = id;
    let uses = this.uses.get(id) ?? 1;
    while (this.ids.has(free)) free = `${id}-${++uses}`;
    this.uses.set(id, uses);
    return free;
  }

  href(url: SiteUrl): string {
    return escapeHtml(this.inputs.address.href(url));
  }

  /** `attributes` has the `href`. */
  link(attributes: string, content: () => string): string {
    return this.mayLink ? `<a ${attributes}>${this.withoutLinks(content)}</a>` : content();
  }

  withoutLinks(content: () => string): string {
    const outer = this.mayLink;
    this.mayLink = false;
    const html = content();
    this.mayLink = outer;
    return html;
  }

  /** A link if the reference resolves, and only its content if not. */
  reference(reference: Name | Reference, content: () => string): string {
    return this.linkTo(this.inputs.links.targets.get(reference), content);
  }

  linkTo(target: Target | undefined, content: () => string): string {
    return target ? this.link(this.attributesFor(target), content) : content();
  }

  private attributesFor(target: Target): string {
    return remembered(this.linkAttributes, target, () => {
      const title =
        target.kind === 'definition' ? ` title="${escapeHtml(qualifiedName(target.definition))}"` : '';
      return `href="${this.href(targetUrl(target))}"${title}`;
    });
  }

  /** Nothing, unless the page was made from code. The stylesheet gives it its text. */
  sourceLink({ text, at }: Name): string {
    const url = this.inputs.sourceUrl?.(at);
    return url
      ? `<a class="source" href="${this.href(url)}" aria-label="Source of ${escapeHtml(text)}"></a>`
      : '';
  }

  /** The link is empty and the stylesheet draws its sign, so that the sign stays out of copied text. */
  permalink(id: string, subject: string): string {
    return `<a class="permalink" href="${this.href(fragment(id))}" aria-label="Link to ${escapeHtml(subject)}"></a>`;
  }
}
