const FILE_NAME = /^[\w./-]+\.(?:sml|sig|fun|ML)\b *(?:[-:]+ *)?/;
/** A line that begins a notice. */
const CREDIT =
  /^ *(?:copyright\b|\(c\)|©|spdx-|authors? *:|\$(?:Id|Log)\b|(?:19|20)\d\d +\S+ +\S+ +[(<]\S+@)/im;
const MENTION =
  /copyright\s+(?:\(c\)|©|\d{4})|(?:\(c\)|©) *\d{4}|all rights reserved|\blicen[cs]e[ds]?\b|see (?:the )?(?:file )?copy(?:ing|right)/i;
const LICENCE_TEXT = /warrant(?:y|ies)|permission (?:is|to)|redistribut|free software|licensed under/i;
/** The last clauses of a licence may hold no telling word. */
const CLAUSE = /^\s*(?:[-*]|\(?\w[.)]) /;

/** A file's opening comment without the file's name, copyright and licence. */
export function withoutLegalNotice(text: string): string {
  const tagged = text.search(/^@\w/m);
  const prose = tagged < 0 ? text : text.slice(0, tagged);
  const paragraphs = prose.replace(FILE_NAME, '').split(/\n\s*\n/);
  const legal = paragraphs.map((each) => [CREDIT, MENTION, LICENCE_TEXT].some((sign) => sign.test(each)));
  if (LICENCE_TEXT.test(prose)) {
    const last = legal.lastIndexOf(true);
    const end = paragraphs.findIndex((each, index) => index > last && !CLAUSE.test(each));
    legal.fill(true, legal.indexOf(true), end < 0 ? undefined : end);
  }
  const kept = paragraphs.map((each, index) => (legal[index] ? besideCredits(each) : each));
  return `${kept.filter((each) => each.trim()).join('\n\n')}\n${text.slice(prose.length)}`.trim();
}

/** The lines over a paragraph's credits, and any sentences under them. */
function besideCredits(paragraph: string): string {
  const lines = paragraph.split('\n');
  const first = lines.findIndex((line) => CREDIT.test(line));
  if (first < 0 || (lines.length > 1 && LICENCE_TEXT.test(paragraph))) return '';
  const last = lines.findLastIndex((line) => CREDIT.test(line) || MENTION.test(line));
  const under = lines.slice(last + 1).join('\n');
  // A notice that merely runs on to another line has no full stop before it, or is indented.
  const isSentence = /[.\d]$/.test(lines[last] ?? '') && /^[A-Z][a-z]* [a-z]/.test(under);
  return [lines.slice(0, first).join('\n'), isSentence ? under : '']
    .filter((part) => !MENTION.test(part))
    .join('\n')
    .trim()
    .replace(/^Title: */, '');
}
