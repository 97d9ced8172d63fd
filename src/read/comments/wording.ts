import type { Line } from './lines.ts';

// What a comment's words say of its purpose.

const LONGEST_TITLE = 8;
/** Enough of a line or a comment to judge it by. */
const SAMPLE = 300;

function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(/\s+/));
}

/** Words of English that are no part of SML, and seldom name anything. */
const ENGLISH = wordSet(
  `the an is are was be been it its this that these those which to for from by on at as or we you not can
  will should must may has have does when whether iff than into but so each every returns return given`,
);
/** A title has none of these, and a description nearly always has one. */
const SENTENCE_WORDS = wordSet(
  `the a an is are be it its this that these which if iff when whether we you not can will should must may might has
  does same like return returns raise raises raised given true false see note todo fixme xxx used use only`,
);
const SEVERAL = /\b(?:these|following|below|functions|operations|operators|combinators|routines|versions)\b/i;
const RULE = /^[-*=#~_+ ]+$/;

/** How each kind of spec or declaration begins. */
const CODE_OPENINGS = [
  /^(?:val|and)\s+(?:op\s*|rec\s+)?(?:\S+?|\(.*\))\s*[:=]/,
  /^(?:eq|data)?type\s+(?:[('][^=]*\s)?\w+'*\s*(?:=|;?$)/,
  /^exception\s+[A-Z]\w*(?:\s+of\s|\s*=|;?$)/,
  /^(?:structure|signature|functor)\s+[A-Z]\w*\s*[:=(]/,
  /^(?:include|open)\s+[A-Z][\w.]*(?:\s+where\b|;?$)/,
  /^(?:sharing|fun|where type)\s.*=/,
  /^fun\s+\S+\s+[({]/,
  /^\|\s*[A-Z]\w*(?:\s+of\s|$)/,
  /^(?:local(?:\s+open\s|$)|infixr?\s+\d)/,
];

/** A line of dashes, stars or the like. */
export function isRule(text: string): boolean {
  return RULE.test(text) && !/^~~~+$/.test(text);
}

/** Whether a line reads as English: four words in a row, of which one is plainly no code. */
export function isProse(text: string): boolean {
  const bare = text.slice(0, SAMPLE).replace(/"[^"]*"|\(\*.*/g, ' ; ');
  let run = 0;
  let hasEnglish = false;
  for (const word of bare.split(/ +/)) {
    const letters = /^\(?([A-Za-z][A-Za-z'-]*)[.,:;)]*$/.exec(word)?.[1];
    run = letters ? run + 1 : 0;
    hasEnglish = !!letters && (hasEnglish || ENGLISH.has(letters.toLowerCase()));
    if (run >= 4 && hasEnglish) return true;
  }
  return false;
}

/** A few words with no sign of being a sentence, such as "Queries" or "Functions for switching lamps". */
export function isTitle(lines: readonly Line[]): boolean {
  const text = lines.length === 1 ? (lines[0]?.text ?? '') : '';
  if (!isShort(text) || !/^[\p{L}\d][\p{L}\d ,/&'"()-]*[:.]?$/u.test(text)) return false;
  const words = text.toLowerCase().split(/[ ,:.()]+/);
  const isCall = /^[a-z]\w* ?\(|\b[b-z]\b(?!\/)/.test(text.replaceAll(/['/]\w/g, ''));
  return !isCall && !words.some((word) => SENTENCE_WORDS.has(word));
}

export function isShort(text: string): boolean {
  return text.length < SAMPLE && text.split(/ +/).length <= LONGEST_TITLE;
}

/** Whether the first sentence is about several specs. */
export function speaksOfSeveral(text: string): boolean {
  return SEVERAL.test(text.slice(0, SAMPLE).split(/[.;]\s/)[0] ?? '');
}

/** Code that was commented out: it begins as a declaration does, and only its own comments hold prose. */
export function isDeadCode(lines: readonly Line[]): boolean {
  const code = withoutInnerComments(lines.map(({ text }) => text).join('\n')).split('\n');
  const opening = code.find((line) => line.trim() !== '')?.trim() ?? '';
  return CODE_OPENINGS.some((form) => form.test(opening.slice(0, SAMPLE))) && !code.some(isProse);
}

function withoutInnerComments(text: string): string {
  let depth = 0;
  return text
    .split(/(\(\*|\*\))/)
    .filter((piece) => {
      if (piece === '(*') depth++;
      else if (piece === '*)') depth--;
      else return depth <= 0;
      return false;
    })
    .join('');
}

/** The names and operators in a text. */
export function wordsIn(text: string): string[] {
  return text.match(/[A-Za-z][\w']*|[-!%&$#+/:<=>?@\\~^|*]+/g) ?? [];
}
