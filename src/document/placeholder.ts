/** What mkdoc writes, in a PP of its own, where a description is wanted. */
export const PLACEHOLDER = 'To be described.';

/** It opens the comment that holds the fingerprint of a page of mkdoc's. */
export const MKDOC_NOTICE = '<!-- Until this page is edited, mkdoc keeps it up to date.\n';

// ML-Doc 2's mkdoc wrote this one.
const ORIGINAL_PLACEHOLDER = /^explain the use and semantics of .+ HERE\.$/;

/** Whether the whole text of a paragraph is a placeholder, and so no description. */
export function isPlaceholder(text: string): boolean {
  // Every paragraph of a manual comes here, and few end like these.
  if (!text.includes('described.') && !text.includes('HERE.')) return false;
  const words = text.trim().replace(/\s+/g, ' ');
  return words === PLACEHOLDER || ORIGINAL_PLACEHOLDER.test(words);
}
