import { plainText } from './plain-text.ts';
import type { Inline } from './text.ts';

const FIRST_WORDS = 'case datatype exception fn fun functor if let local signature structure type val';
const OPENS_AS_SML = new RegExp(String.raw`^\s*(?:\(\*|(?:- )?(?:${FIRST_WORDS.replaceAll(' ', '|')})\s)`);

/** Older manuals never give LANG, so a display without one counts as SML if it begins like SML. */
export function isSml(language: string | undefined, content: readonly Inline[]): boolean {
  if (language === undefined) return OPENS_AS_SML.test(plainText(content));
  return language === 'sml' || language === 'sml-skip';
}
