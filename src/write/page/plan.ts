import type { Document } from '../../document/document.ts';
import type { Links } from '../../modules/links.ts';
import type { Resolver } from '../../modules/resolver.ts';

/** All that the layout of a page depends on. */
export interface PagePlan {
  readonly document: Document;
  readonly links: Links;
  readonly resolver: Resolver;
  readonly medium: 'web' | 'book' | 'proof' | 'markdown';
}
