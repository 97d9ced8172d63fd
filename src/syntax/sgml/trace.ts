import type { ElementType } from './dtd/element-type.ts';
import type { WrittenAttribute } from './syntax/tags.ts';
import type { Element } from './tree.ts';

/** A piece of markup in a document's own text. An omitted tag has no width. */
export type MarkupToken = { readonly start: number; readonly end: number } & (
  | {
      readonly kind: 'start-tag';
      readonly element: Element;
      readonly type: ElementType;
      readonly attributes: readonly WrittenAttribute[];
    }
  | { readonly kind: 'end-tag'; readonly element: Element; readonly type: ElementType }
  | { readonly kind: 'doctype'; readonly subset: string }
  | { readonly kind: 'reference'; readonly name: string }
  | { readonly kind: 'comment' | 'instruction' | 'cdata' | 'ignored-section' | 'section-delimiter' }
  /** A rewrite's own: white space in place of nothing, or of a tag that turned out to have no effect. */
  | { readonly kind: 'layout'; readonly text: string }
);

/** Hears of each token in order, for a rewrite of the source. What lies between tokens is text. */
export interface Trace {
  add(token: MarkupToken): void;
}
