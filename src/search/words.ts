/** A letter of a script that puts no spaces between its words. */
const UNSPACED = String.raw`[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]`;
const SPACED = String.raw`(?!${UNSPACED})[\p{L}\p{N}]`;
const RUN = new RegExp(String.raw`(?:${SPACED})+|((?:(?=\p{L})${UNSPACED})+)`, 'gu');
const IDLE_SPACE = new RegExp(`(?<!${SPACED}) | (?!${SPACED})`, 'gu');
const INSIDE_WORD = new RegExp(`(?<=${SPACED})${SPACED}`, 'uy');

/** In lower case, without accents or endings. Text without spaces gives each pair of neighbouring letters. */
export function wordsOf(text: string): string[] {
  return [...folded(text).matchAll(RUN)].flatMap(([run, unspaced]) =>
    unspaced ? pairsIn(run) : stemOf(run),
  );
}

/** The same for a text and for a copy of it, whatever became of its case, its quotes and its layout, which may add a colon. */
export function phraseOf(text: string): string {
  return folded(text)
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/(?:[\s·]|(?<!:):(?![:=>]))+/g, ' ')
    .replace(IDLE_SPACE, '');
}

/** Whether `phrase` is somewhere in `text` where it cuts no word in two. Both are as `phraseOf` gives them. */
export function holdsWhole(text: string, phrase: string): boolean {
  const cutsWord = (offset: number): boolean => {
    INSIDE_WORD.lastIndex = offset;
    return INSIDE_WORD.test(text);
  };
  for (let at = text.indexOf(phrase); at >= 0 && at < text.length; at = text.indexOf(phrase, at + 1))
    if (!cutsWord(at) && !cutsWord(at + phrase.length)) return true;
  return false;
}

function folded(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .toLowerCase();
}

function pairsIn(run: string): string[] {
  const letters = [...run];
  return letters.length === 1 ? letters : letters.slice(1).map((letter, index) => letters[index] + letter);
}

/** The same for `parse`, `parses`, `parsed` and `parsing`. A stem keeps a vowel, so `string` stays whole. */
function stemOf(word: string): string {
  const singular = word.replace(/(?<=...)ies$/, 'y').replace(/(?<=..[^su])s$/, '');
  const stem = singular.replace(/(?<=...)(?:ing|ed|e)$/, '');
  return /[aeiouy]/.test(stem) ? stem : singular;
}
