import type { Document } from '../../document/document.ts';

/** All that the layout of a page depends on. */
export interface PagePlan {
  readonly document: Document;
  readonly medium: 'web' | 'book' | 'proof' | 'markdown';
}

export function isPrinted({ medium }: PagePlan): boolean {
  return medium === 'book' || medium === 'proof';
}
