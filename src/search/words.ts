/** In lower case, without accents or endings. */
export function wordsOf(text: string): string[] {
  const folded = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return folded.match(/[\p{L}\p{N}]+/gu)?.map(stemOf) ?? [];
}

/** The same for `parse`, `parses`, `parsed` and `parsing`. A stem keeps a vowel, so `string` stays whole. */
function stemOf(word: string): string {
  const singular = word.replace(/(?<=...)ies$/, 'y').replace(/(?<=..[^su])s$/, '');
  const stem = singular.replace(/(?<=...)(?:ing|ed|e)$/, '');
  return /[aeiouy]/.test(stem) ? stem : singular;
}
