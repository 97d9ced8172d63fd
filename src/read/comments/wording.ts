import { wordSet } from '../../base/text.ts';
import type { CommentLine } from './lines.ts';

// What a comment's words say of its purpose.

const LONGEST_TITLE = 8;
const LONGEST_CAPTION = 12;
/** Enough of a line or a comment to judge it by. */
const SAMPLE = 300;

/** Words of English that are no part of SML, and seldom name anything. */
const ENGLISH = wordSet(
  `the an is are was be been it its this that these those which to for from by on at as or we you not can
  will should must may has have does when whether iff than into but so each every returns return given`,
);
/** A heading has none of these. */
const SENTENCE_WORDS = wordSet(
  `is are be it its this that these which if iff when whether we you not can will should must may might has does
  same like return returns raise raises raised given true false see note nb todo fixme xxx used use only`,
);
const SEVERAL = /\b(?:these|following|below|functions|operations|operators|combinators|routines|versions)\b/i;
const RULE = /^[-*=#~_+ ]+$/;

/** Why the code under it is out of use; or, as in `(*MLton`, the switch that a preprocessor turns it on by. */
const DISUSE = /^(?:(?:TODO|FIXME|DEPRECATED|OBSOLETE|OLD|UNUSED|DEBUG)\W*|[A-Z]\w*[A-Z][a-z]\w*)$/;
/** How each kind of spec or declaration begins. */
const CODE_OPENINGS = [
  /^(?:val|and)\s+(?:op\s*|rec\s+)?(?:\S+?|\(.*\))\s*[:=]/,
  /^(?:eq|data)?type\s+(?:[('][^=]*\s)?\w+'*\s*=/,
  // But not "type definitions" or "type checking".
  /^(?:eq)?type\s+(?:[('].*\s)?\w+'*(?<!\w\w[^su]s|ing|ion);?$/,
  /^exception\s+[A-Z]\w*(?:\s+of\s|\s*=|;?$)/,
  /^(?:structure|signature|functor)\s+[A-Z]\w*\s*(?:[=(]|:>?\s*(?:[A-Z]\w*[A-Z_\d]|[A-Z]\w*$|sig\b|$))/,
  /^(?:include|open)\s+[A-Z][\w.]*(?:\s+where\b|;?$)/,
  /^(?:sharing|fun|where type)\s.*=|^sharing type\s/,
  /^fun\s+\S+\s+[({]/,
  /^\|\s*[A-Z]\w*(?:\s+of\s|$)/,
  /^(?:local(?:\s+open\s|$)|infixr?\s+\d)/,
  /^(?:use|load|require)\s+"|^app\s+(?:use|load)\s+\[/,
];

const OPENS_AS_CODE = /^(?:[^\p{L}]|(?:in|end|let|of|struct|sig|if|then|else|case)\b|[A-Z]\w* of )/u;
const HAS_CODE_SIGN = /=|::|\w \(\w+'*[,)]/;

/** A line for an editor, for Texinfo's indexes or for the C preprocessor. */
export function isDirective({ text }: CommentLine): boolean {
  return /^(?:vim?: *(?:set? |\w+=)|-\*-.*-\*-$|@[cfkptv]index |#(?:if|ifn?def|else|endif)\b)/.test(text);
}

/** Under code that is commented out line by line, such a line is more of it. */
export function isMoreCode({ text }: CommentLine): boolean {
  return (OPENS_AS_CODE.test(text) || HAS_CODE_SIGN.test(text)) && !isProse(text);
}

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

/** A few words with no sign of being a description, such as "Queries" or "Functions for switching lamps". */
export function isTitle(lines: readonly CommentLine[]): boolean {
  const text = lines.length === 1 ? (lines[0]?.text ?? '') : '';
  return (
    isShort(text, text.endsWith('.') ? 3 : LONGEST_TITLE) && isPhrase(text) && !/\b(?:the|an?)\b/i.test(text)
  );
}

/** A longer title, which only its place can show to be one: "Accessing the fields of a result". */
export function isCaption({ text }: CommentLine): boolean {
  return isShort(text, LONGEST_CAPTION) && isPhrase(text) && !/^(?:the|an?) |\.$/i.test(text);
}

export function isShort(text: string, words = LONGEST_TITLE): boolean {
  return text.length < SAMPLE && text.split(/ +/).length <= words;
}

/** Words with no verb of a sentence and no code. */
function isPhrase(text: string): boolean {
  if (!/^(?:\d+\. )?[\p{L}\d][\p{L}\d ,:/&'"()-]*\.?$/u.test(text)) return false;
  const hasVariable = /^[a-z]\w*\(|(?<![\w'/-])[b-z](?![\w/-])/.test(text);
  return !hasVariable && !wordsIn(text.toLowerCase()).some((word) => SENTENCE_WORDS.has(word));
}

/** A remark that says of itself that it is no description. */
export function isAside(text: string): boolean {
  return /^(?:note|n\.?b|todo|fixme|xxx|warning|caution|important)\b/i.test(text);
}

/** A remark that its author marked as work to do. */
export function isChore(text: string): boolean {
  return /^(?:TODO|FIXME|XXX|HACK|PERF|BUG)\b/.test(text);
}

/** Among code, a word or two only marks a section, and code or a remark in the first person is for its author. */
export function isForUsers(text: string): boolean {
  // A function that answers a question may be described by it.
  const stated = text.replace(/^((?:is|are|does|has|how many) (?!this )(?:the|an?|\w+s) [^?.]*)\?$/i, '$1');
  const isOwn = /^[A-Z]{4,}\b|\b(?:I|[Ww]e|TODO|FIXME|XXX|hack)\b|[!?;{]$/m.test(stated);
  return !isOwn && !isAside(text) && !speaksOfSeveral(text) && !isShort(text, 3);
}

/** Beside code that was commented out, such a remark says why, and does not describe it. */
export function givesReason(text: string): boolean {
  return (
    isAside(text) ||
    /\b(?:can't|cannot|because|since|no longer|not yet|removed|deprecated|instead)\b/i.test(text)
  );
}

/** Whether the first sentence is about several specs. */
export function speaksOfSeveral(text: string): boolean {
  return SEVERAL.test(text.slice(0, SAMPLE).split(/[.;]\s/)[0] ?? '');
}

/** Code that was commented out: it begins as a declaration does, and only its own comments hold much prose. */
export function isDeadCode(lines: readonly CommentLine[]): boolean {
  const [first = '', second = ''] = lines.slice(0, 2).map(({ text }) => text);
  const opening = DISUSE.test(first) ? second : first;
  if (!/^(?:[a-z|]|\(\*)/.test(opening)) return false;
  const all = withoutInnerComments(lines.map(({ text }) => text).join('\n')).split('\n');
  const code = all.slice(opening === first ? 0 : 1).filter((line) => line.trim() !== '');
  // The names in a fixity may be any words.
  const prose = code.filter((line) => isProse(line) && !/^\s*infixr?\s+\d/.test(line));
  return opensDeclaration(code[0]?.trim() ?? '') && prose.length * 10 < code.length;
}

export function opensDeclaration(text: string): boolean {
  return CODE_OPENINGS.some((form) => form.test(text.slice(0, SAMPLE)));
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
